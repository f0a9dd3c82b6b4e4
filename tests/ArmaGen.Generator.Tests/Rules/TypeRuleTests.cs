using Microsoft.CodeAnalysis.CSharp;

namespace ArmaGen.Generator.Tests.Rules;

/// <summary>
/// ARMA001, and ARMA009 for the user's own names. The compiler must have no error of its own, which would hide these.
/// </summary>
public class TypeRuleTests
{
    private const string System = """[TransferFunction("gain * [1; z] / (z - 0.5)", Parameters = "gain = 1")]""";

    [Theory]
    [InlineData("# class {|ARMA001:S|} { }", "'S' must be partial, so that the simulator can be added to it.")]
    [InlineData(
        "class {|ARMA001:Outer|} { # partial class S { } }",
        "'Outer' must be partial, so that the simulator can be added to 'S'.")]
    [InlineData(
        "# {|ARMA001:file|} partial class S { }",
        "'S' is local to this file, so the simulator cannot be added to it. Make it internal.")]
    [InlineData(
        "# {|ARMA001:static|} partial class S { }",
        "'S' is static, but a simulator keeps its state in an instance. Remove 'static'.")]
    [InlineData(
        "# {|ARMA001:readonly|} partial struct S { void Use() => Step(1); }",
        "'S' is readonly, but each step changes a simulator's state. Remove 'readonly'.")]
    [InlineData("# {|ARMA001:ref|} partial struct S { }", "'S' is a ref struct, which cannot be an ISimulator. Remove 'ref'.")]
    [InlineData(
        """# [{|ARMA001:ArmaSystem("z")|}] partial record S(int X) { }""",
        "'S' already declares a system. Put this one on a type of its own.")]
    [InlineData(
        "# partial class B { } # partial class {|ARMA001:S|} : B { }",
        "'S' derives from 'B', which is a system already. Keep a 'B' in a field instead.")]
    [InlineData(
        "using System.Runtime.InteropServices; # [{|ARMA001:StructLayout(LayoutKind.Explicit)|}] partial struct S { }",
        "'S' has an explicit layout, which leaves no place for the simulator's state. Remove it.")]
    [InlineData(
        "# partial class S { public void {|ARMA009:Reset|}() { } }",
        "The simulator has a member 'Reset' of its own. Rename or remove this one.")]
    [InlineData(
        "# partial class S { public int {|ARMA009:Step|} = 1; }",
        "The simulator has a member 'Step' of its own. Rename or remove this one.")]
    [InlineData(
        "# partial class S { void {|ARMA009:Order|}(int n) { } }",
        "The simulator has a member 'Order' of its own. Rename or remove this one.")]
    [InlineData(
        "# partial class S { int {|ARMA009:Step|}(double x) => 0; }",
        "The simulator has a member 'Step' of its own. Rename or remove this one.")]
    [InlineData(
        "# partial record S(double {|ARMA009:Gain|});",
        "The simulator has a member 'Gain' of its own. Rename or remove this one.")]
    [InlineData(
        "# partial class S { class {|ARMA009:OutputFrame|} { } }",
        "The simulator has a member 'OutputFrame' of its own. Rename or remove this one.")]
    [InlineData(
        "# partial class S { } partial class S { void {|ARMA009:Process|}(ReadOnlySpan<Double> a, Span<double> b) { } }",
        "The simulator has a member 'Process' of its own. Rename or remove this one.")]
    [InlineData("# partial class S<{|ARMA009:Order|}> { }", "The simulator has a member 'Order'. Rename this type parameter.")]
    [InlineData(
        "# partial class {|ARMA009:Gain|} { }",
        "The simulator has a member 'Gain', and C# allows no member with the name of its type. Rename the type.")]
    [InlineData(
        "class B { protected void Reset() { } } # partial class {|ARMA009:S|} : B { }",
        "The simulator has a member 'Reset', which would hide the inherited one. Rename that one, "
        + "or keep the simulator in a field.")]
    public void An_unsuitable_type_gets_one_error(string source, string message)
    {
        Build build = Expect.Diagnostics(source.Replace("#", System));

        Assert.Equal(message, build.Messages());
        build.AssertCompiles();
    }

    [Theory]
    [InlineData("[#] partial struct {|ARMA001:S|} { }", "is a struct")]
    [InlineData(
        "class B { public B(int x) { } } [{|ARMA001:#|}] partial class S : B { {|ARMA001:S|}() : base(0) { } }",
        "without arguments")]
    [InlineData("[#] partial class S { {|ARMA001:S|}(string name) { } }", "': this(channels)'")]
    [InlineData("[#] partial class S { {|ARMA001:S|}(int count) { } }", "other parameters")]
    [InlineData("[#] partial record S{|ARMA001:(int X)|};", "S(int channels)")]
    [InlineData("[#] partial class S { public S(string name) : this(name.Length) { } }", "")]
    public void A_bank_of_any_size_needs_its_constructor(string source, string message)
    {
        const string bank = """TransferFunction("1/(z - 0.5)", DynamicChannels = true)""";
        Build build = Expect.Diagnostics(source.Replace("#", bank));

        Assert.Contains(message, build.Messages());
        build.AssertCompiles();
    }

    [Fact]
    public void Names_that_only_resemble_generated_ones_are_no_clash() => Expect.Diagnostics($$"""
        {{System}} partial class S
        {
            void Step(float u) { } void Step(ref double u) { } void Step<T>(double u) { }
            void Reset(bool hard) { } void Process(double[] u) { }
            int gain => 0; int Model => 0; void SetState() { } public override string ToString() => "";
        }
        """).AssertCompiles();

    [Fact]
    public void Independent_mistakes_are_all_shown() => Expect.Diagnostics("""
        class {|ARMA001:Outer|} { [ArmaSystem("z - {|ARMA006:a|}", "{|ARMA006:b|}")] {|ARMA001:static|} class {|ARMA001:S|} { } }
        """);

    [Fact]
    public void A_struct_holds_64_state_values_and_no_more()
    {
        Build build = Expect.Diagnostics("""
            [TransferFunction("z^-64")] partial struct Small { }
            [TransferFunction("z^-65")] partial struct {|ARMA001:Large|} { double Use() => Step(1); }
            """);

        Assert.Matches("65.*class", build.Messages());
        build.AssertCompiles();
    }

    [Fact]
    public void Before_CSharp_11_a_structs_constructor_must_set_the_state()
    {
        var project = new TestProject($$"""
            {{System}} partial struct Plain { public {|ARMA001:Plain|}(int x) { } }
            {{System}} partial struct Chained
            {
                public Chained(int x) : this() { } public Chained(long x) { this = default; } static Chained() { }
            }
            {{System}} partial record struct Primary{|ARMA001:(int X)|};
            """) { Language = LanguageVersion.CSharp10 };

        Build build = Expect.Diagnostics(project);

        Assert.Equal(
            "Before C# 11, this constructor must also set the state of 'Plain'. Start it with 'this = default;'.\n"
            + "Before C# 11, a primary constructor cannot set the simulator's state. Remove it, or make 'Primary' a class.",
            build.Messages());
        build.AssertCompiles();
    }
}
