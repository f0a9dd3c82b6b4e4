using System.Globalization;
using ArmaGen.Algebra;
using Microsoft.CodeAnalysis.CSharp;

namespace ArmaGen.Generator.Printing;

/// <summary>Values and users' text as C# writes them, the same in every culture and on every runtime.</summary>
internal static class CSharp
{
    public static string Keyword(SampleType type) => type == SampleType.Single ? "float" : "double";

    /// <summary>Contextual keywords are escaped too, since each version of C# finds new places for them.</summary>
    public static string Identifier(string name) =>
        (SyntaxFacts.GetKeywordKind(name), SyntaxFacts.GetContextualKeywordKind(name)) is (SyntaxKind.None, SyntaxKind.None)
            ? name
            : "@" + name;

    public static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    public static string Literal(int value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>The shortest literal that reads back as the finite <paramref name="value"/> in that type.</summary>
    public static string Literal(double value, SampleType type = SampleType.Double)
    {
        string digits = Digits(value, type);
        return type == SampleType.Single ? digits + "f" : digits.IndexOfAny(['.', 'e']) < 0 ? digits + ".0" : digits;
    }

    /// <summary>A double that may be infinite.</summary>
    public static string AnyDouble(double value) =>
        double.IsInfinity(value) ? $"{(value < 0 ? "-" : "")}double.PositiveInfinity" : Literal(value);

    /// <summary>The shortest decimal that reads back as the finite <paramref name="value"/> in that type.</summary>
    public static string Digits(double value, SampleType type = SampleType.Double)
    {
        bool single = type == SampleType.Single;
        value = single ? (float)value : value;
        if (value == 0)
        {
            return "0";
        }

        // The compiler may run on a runtime whose own round trip is neither shortest nor exact, so each try is checked.
        for (int length = 1; ; length++)
        {
            string[] parts = Math.Abs(value).ToString("E" + Literal(length - 1), CultureInfo.InvariantCulture).Split('E');
            string digits = parts[0].Replace(".", "");
            int exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
            if (length == (single ? 9 : 17) || ReadsBack(digits, exponent, Math.Abs(value), single))
            {
                return (value < 0 ? "-" : "") + PlacePoint(digits.TrimEnd('0'), exponent);
            }
        }
    }

    /// <summary>Text with everything that could end a comment line, or hide in one, replaced by a space.</summary>
    public static string OneLine(string text) =>
        new([.. text.Select(c =>
            char.IsControl(c) || char.IsSurrogate(c) || c is '\u2028' or '\u2029' or >= '\uFFFE' ? ' ' : c)]);

    public static string XmlText(string text) => OneLine(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    private static bool ReadsBack(string digits, int exponent, double value, bool single)
    {
        int scale = exponent - digits.Length + 1;
        bool near = double.TryParse(
            $"{digits}e{Literal(scale)}", NumberStyles.Float, CultureInfo.InvariantCulture, out double rough)
            && Math.Abs(rough - value) <= value * (single ? 1e-6 : 1e-15);
        if (!near)
        {
            return false;
        }

        Rational exact = long.Parse(digits, CultureInfo.InvariantCulture) * ((Rational)10).Pow(scale);
        return (single ? exact.ToSingle() : exact.ToDouble()) == value;
    }

    private static string PlacePoint(string digits, int exponent) => exponent switch
    {
        < -5 or > 14 => (digits.Length > 1 ? digits.Insert(1, ".") : digits) + "e" + Literal(exponent),
        < 0 => "0." + new string('0', -exponent - 1) + digits,
        _ => digits.Length > exponent + 1 ? digits.Insert(exponent + 1, ".") : digits.PadRight(exponent + 1, '0'),
    };
}
