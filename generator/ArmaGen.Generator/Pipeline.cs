using ArmaGen.Algebra;
using ArmaGen.Generator.Analysis;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Emit;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Planning;
using ArmaGen.Systems;

namespace ArmaGen.Generator;

/// <summary>From a declaration to its findings and its code: model, analysis, plan, text. A pure function.</summary>
internal static class Pipeline
{
    // Some tens of seconds of one core. Only a system near the other limits comes close.
    private const long Budget = 20_000_000_000;

    public static Outcome Run(Declaration declaration, Host host, CancellationToken cancellation)
    {
        List<Finding> findings = [];
        using WorkBudget budget = WorkBudget.Enter(Budget, cancellation);
        try
        {
            if (Lowering.Lower(declaration, findings) is { } model)
            {
                return new(findings, SimulatorFile.Write(declaration, host, Design(declaration, host, model, findings)));
            }
        }
        catch (FindingException error)
        {
            findings.Add(error.Finding);
        }
        catch (LimitExceededException error)
        {
            findings.Add(new(Rule.Limit, error.Message, Place.Attribute));
        }

        // Warnings about a system that cannot be built would only distract from the error.
        return new([.. findings.Where(finding => finding.IsError)], null);
    }

    private static Blueprint Design(Declaration declaration, Host host, SystemModel model, List<Finding> findings)
    {
        SolvedSystem solved = Solve(model);
        Schedule schedule = new(solved);
        PlanChecks.RequireRunnable(declaration, solved, new(schedule.Ports, [.. schedule.Blocks.SelectMany(block => block)]));

        Spectrum spectrum = Spectrum.Of(model, solved.Blocks);
        SpectrumChecks.Report(model, solved.Blocks, spectrum, findings);
        findings.AddRange(SamplingChecks.Of(model, spectrum));
        PrintedDigits.Report(declaration, spectrum, findings);
        findings.AddRange(PlanChecks.Causality(solved));

        Candidate best = new Candidate(solved, schedule, spectrum, declaration.SampleType).OrAsWritten();
        SpanSizes.Require(declaration, best.Solved, best.Choice.Plan);
        findings.AddRange(RoundingChecks.Of(declaration, best.Solved.Model, best.Schedule, best.Choice));
        Layout layout = new(best.Choice.Plan, declaration, host);
        return new(model, best.Solved, best.Spectrum, best.Schedule, best.Choice, layout, SteadyState.Of(best.Solved.Model));
    }

    private static SolvedSystem Solve(SystemModel model)
    {
        try
        {
            return new(model);
        }
        catch (SingularSystemException error)
        {
            throw new FindingException(PlanChecks.Singular(model, error));
        }
    }
}
