using ArmaGen.Generator.Code;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Printing;
using CsCheck;
using Microsoft.CodeAnalysis.CSharp;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Tests.Output;

/// <summary>The pipeline has its own knowledge of C#, which is held to the compiler's.</summary>
public class PrinterTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Printed_arithmetic_keeps_the_structure_of_its_tree(bool isReproducible)
    {
        PCG random = new(7, 7);
        (Expression Tree, float Value)[] cases = [.. Enumerable.Range(0, 300).Select(_ => Draw(random, depth: 5))];
        Return all = new(Filled(Types.Single.Array, cases.Select(item => item.Tree)));

        Build build = Build.Of($"static class P {{ {Printed.Method("static float[] Run(float x)", [all], isReproducible)} }}");

        Assert.Equal(cases.Select(item => item.Value), build.Call<float[]>("P", "Run", 0.7f));
    }

    [Fact]
    public void Offsets_of_a_single_channel_fold_away()
    {
        Variable k = new("k", Types.Int);

        Assert.Equal("M => k;", Show((1 * k) + 0));
        Assert.Equal("M => 3 * k - 2;", Show((3 * k) + ((Expression)2 * -1)));
        Assert.Equal("M => 5;", Show((0 * k) + 5));

        static string Show(Expression value) => Printed.Method("M", [new Return(value)]).Trim();
    }

    [Fact]
    public void Every_keyword_is_escaped() => Assert.All(
        SyntaxFacts.GetKeywordKinds().Select(SyntaxFacts.GetText)
            .Where(word => word is not ("elif" or "endif" or "region" or "endregion"
            or "define" or "undef" or "warning" or "error" or "line" or "pragma" or "hidden" or "checksum" or "disable"
                or "restore"
            or "r" or "load" or "nullable" or "enable" or "warnings" or "annotations")),
        word => Assert.Equal("@" + word, CSharp.Identifier(word)));

    [Fact]
    public void An_identifier_is_what_the_compiler_takes_for_one_without_its_invisible_characters() =>
        Assert.DoesNotContain(Enumerable.Range(0, char.MaxValue).SelectMany(c => new[] { $"{(char)c}", $"a{(char)c}" }), name =>
            Names.IsIdentifier(name) != (SyntaxFacts.IsValidIdentifier(name)
                && char.GetUnicodeCategory(name[^1]) != System.Globalization.UnicodeCategory.Format));

    [Fact]
    public void Any_text_reads_back_from_its_literal()
    {
        string text = new([.. Enumerable.Range(0, char.MaxValue + 1).Select(c => (char)c)]);

        Assert.Equal(text, SyntaxFactory.ParseToken(CSharp.Literal(text)).ValueText);
    }

    // Each operation is done here on floats as the tree is built.
    private static (Expression Tree, float Value) Draw(PCG random, int depth)
    {
        if (depth == 0 || random.Next(6) == 0)
        {
            float number = ((int)random.Next(40) - 19.5f) / 7;
            return random.Next(2) == 0
                ? (new Variable("x", Types.Single), 0.7f)
                : (new Literal((double)number, Types.Single), number);
        }

        ((Expression a, float x), (Expression b, float y)) = (Draw(random, depth - 1), Draw(random, depth - 1));
        return random.Next(7) switch
        {
            0 => (a + b, x + y),
            1 => (a - b, x - y),
            2 => (a * b, x * y),
            3 => (a / b, x / y),
            4 => (-a, -x),
            5 => (Abs(a), Math.Abs(x)),
            _ => (Choose(!(a < -b), a, b), !(x < -y) ? x : y),
        };
    }
}
