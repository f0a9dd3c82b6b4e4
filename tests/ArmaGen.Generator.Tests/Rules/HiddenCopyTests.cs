namespace ArmaGen.Generator.Tests.Rules;

public class HiddenCopyTests
{
    private const string Systems = """
        using System.Collections.Generic;
        [TransferFunction("a z^-1 / (z - 0.5)", Parameters = "a = 1")] partial struct S { }
        [TransferFunction("1 / (z - 0.5)")] partial class C { }
        [TransferFunction("2")] partial struct Stateless { }
        struct Holder { public S Inner = new(); public Holder() { } }

        """;

    [Theory]
    [InlineData("readonly S _s = new(); void M() => {|ARMA201:_s|}.Step(1);", "'_s' is readonly, so 'Step'", "Remove 'readonly'")]
    [InlineData("static readonly S s = new(); U() => {|ARMA201:s|}.Reset();", "'s' is readonly, so 'Reset'", "Remove 'readonly'")]
    [InlineData(
        "readonly S _s = new(); U() { Action a = () => {|ARMA201:_s|}.Tune(1); }",
        "'_s' is readonly, so 'Tune'",
        "Remove 'readonly'")]
    [InlineData(
        "readonly Holder _h = new(); void M() => {|ARMA201:_h.Inner|}.Step(1);",
        "'_h' is readonly, so 'Step'",
        "Remove 'readonly'")]
    [InlineData(
        "struct V { S _s; readonly void M() => {|ARMA201:_s|}.Step(1); }",
        "'M' is a readonly member, so 'Step'",
        "Remove 'readonly'")]
    [InlineData(
        "void M(in S s) => {|ARMA201:s|}.Process(default, default);",
        "'s' is passed read-only, so 'Process'",
        "Pass it by 'ref'")]
    [InlineData(
        "void M(S[] a) { ref readonly S s = ref a[0]; {|ARMA201:s|}.Step(1); }",
        "'s' is a readonly reference, so 'Step'",
        "Declare it 'ref'")]
    [InlineData(
        "void M(S[] a) { foreach (S s in a) {|ARMA201:s|}.Step(1); }",
        "'s' is a foreach variable, so 'Step'",
        "Index an array or a span")]
    [InlineData("S P { get; } void M() => {|ARMA201:P|}.Step(1);", "'P' is a property, so 'Step'", "Use a field")]
    [InlineData(
        "void M(List<S> a) => {|ARMA201:a[0]|}.Step(1);",
        "The indexer of 'List' gives no writable element, so 'Step'",
        "Use an array or a Span")]
    [InlineData(
        "void M(ReadOnlySpan<S> a) => {|ARMA201:a[0]|}.Step(1);",
        "The indexer of 'ReadOnlySpan' gives no writable element, so 'Step'",
        "Use an array or a Span")]
    [InlineData(
        "S _s; ref readonly S Get() => ref _s; void M() => {|ARMA201:Get()|}.Step(1);",
        "'Get' returns a readonly reference, so 'Step'",
        "Return it by 'ref'")]
    [InlineData(
        "void M(object o) => ({|ARMA201:(S)o|}).Step(1);",
        "This cast copies the struct, so 'Step'",
        "Call it on the variable itself")]
    [InlineData(
        "void M(S s) => ({|ARMA201:(ISimulator<double>)s|}).Reset();",
        "This cast copies the struct, so 'Reset'",
        "Call it on the variable itself")]
    [InlineData(
        "void M(S? s) => s?{|ARMA201:.Step(1)|};",
        "'?.' unwraps a nullable struct, so 'Step'",
        "Use a field that is not nullable")]
    public void A_call_on_a_hidden_copy_is_a_warning(string members, string cause, string advice) => Assert.Equal(
        $"{cause} changes a copy and the state is lost. {advice}, or make 'S' a class.",
        Expect.Diagnostics(Systems + $"class U {{ {members} }}").Messages());

    [Fact]
    public void A_call_on_the_variable_itself_is_not() => Expect.Diagnostics(Systems + """
        class U
        {
            static readonly S Shared = new();
            readonly S _fixed = new();
            readonly C _class = new();
            readonly Stateless _gain = new();
            readonly S[] _array = new S[1];
            readonly ISimulator<double> _boxed = new S();
            S _free;
            static U() => Shared.Step(1);
            U() => _fixed.Step(1);
            ref S Reference => ref _free;
            int Init { init => _fixed.Reset(); }
            void M(S value, ref S reference, Span<S> span, U? other, List<U> list)
            {
                _fixed.Peek(); _fixed.Copy().Step(1); _fixed.SaveState(default); _ = _fixed.A; new S().Step(1);
                _class.Step(1); _gain.Step(1); _array[0].Step(1); _boxed.Reset(); _free.Step(1); Reference.Step(1);
                value.Step(1); reference.Step(1); span[0].Step(1); other?._free.Step(1); list[0]._free.Step(1);
                foreach (ref S s in span) s.Step(1);
                foreach (U u in list) { u._free.Step(1); S local = new(); local.Step(1); }
            }
        }
        """).AssertCompiles();
}
