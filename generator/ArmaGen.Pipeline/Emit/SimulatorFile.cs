using ArmaGen.Generator.Code;
using ArmaGen.Generator.Planning;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// The generated file: the public members in the order in which a reader wants them, and then the private ones.
/// </summary>
internal static class SimulatorFile
{
    public static CodeFile Of(SimulatorPlan plan)
    {
        EmitContext context = new(plan);
        ProcessMember process = new(context);
        context.Code.Members.AddRange(plan.Surface.Constants);
        new StepMembers(context).Write();
        process.Write();
        new StateMembers(context).Write();
        new SettleMember(context).Write();
        new ResumeMember(context).Write();
        new StateVectorMembers(context).Write();
        new TuningMembers(context).Write();
        new ResponseMembers(context).Write();
        new OutputFrame(context).Write();
        new SolverMembers(context).Write();
        context.Code.Members.AddRange(plan.Surface.ContractProperties);
        context.Flush.WriteMethod();
        context.Tables.Write();

        IEnumerable<Member> members = context.Code.Members.OrderBy(member => member.IsVisible ? -1 : (int)member.Kind);
        return new(plan.Declaration.Target, plan.Surface.Contract, new Overview(context).Lines(), [.. members])
        {
            Host = plan.Host,
            IsReproducible = plan.Declaration.Reproducible,
            Preamble = plan.Derivation,
            Display = context.Display.Text(),
            Names = context.Names.All,
        };
    }
}
