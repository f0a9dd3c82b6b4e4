using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Planning;

namespace ArmaGen.Generator.Tests.Planning;

internal static class Planned
{
    public static SimulatorPlan Plan(this Declaration declaration, Host host = Host.Net9)
    {
        List<Finding> findings = [];
        SimulatorPlan? plan = Pipeline.Plan(declaration, host, findings, default);
        Assert.True(plan is not null, string.Join('\n', findings));
        return plan;
    }

    public static Declaration OnStruct(this Declaration declaration) =>
        declaration with { Target = new(null, new([new("struct", "S", default)])) };
}
