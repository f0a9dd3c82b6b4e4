using ArmaGen.Algebra;
using ArmaGen.Generator.Analysis;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Emit;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Planning.Forms;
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
                return new(findings, Build(declaration, host, model, findings));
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

    private static string Build(Declaration declaration, Host host, SystemModel model, List<Finding> findings)
    {
        SolvedSystem solved = Solve(model);
        Schedule schedule = new(solved);
        PlanChecks.RequireRunnable(declaration, solved, new(schedule.Ports, [.. schedule.Blocks.SelectMany(block => block)]));

        Spectrum spectrum = Spectrum.Of(model, solved.Blocks);
        SpectrumChecks.Report(model, solved.Blocks, spectrum, findings);
        findings.AddRange(SamplingChecks.Of(model, spectrum));
        PrintedDigits.Report(declaration, spectrum, findings);
        findings.AddRange(PlanChecks.Causality(solved));

        // A structure may run out of digits as late as in the weights of Settle.
        LimitExceededException? failure = null;
        foreach (Candidate candidate in new Candidate(solved, schedule, spectrum, declaration.SampleType).Ranked())
        {
            try
            {
                return Write(declaration, host, model, candidate, findings);
            }
            catch (LimitExceededException error) when (error.Budget is null)
            {
                failure ??= error;
            }
        }

        throw failure!;
    }

    private static string Write(
        Declaration declaration, Host host, SystemModel model, Candidate candidate, List<Finding> findings)
    {
        (SolvedSystem solved, FormChoice choice) = (candidate.Solved, candidate.Choice);
        SpanSizes.Require(declaration, solved, choice.Plan);
        Finding[] rounding = [.. RoundingChecks.Of(declaration, solved.Model, candidate.Schedule, choice)];
        Layout layout = new(choice.Plan, declaration, host, candidate.Spectrum.Stability);
        Blueprint blueprint =
            new(model, solved, candidate.Spectrum, candidate.Schedule, choice, layout, SteadyState.Of(solved.Model));
        string source = SimulatorFile.Write(declaration, host, blueprint);
        findings.AddRange(rounding);
        return source;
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
