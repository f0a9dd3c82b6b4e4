using System.Globalization;
using ArmaGen.Algebra;

namespace ArmaGen.Generator.Utilities;

/// <summary>Numbers as text, the same in every culture and on every runtime.</summary>
internal static class Decimals
{
    public static string Of(int value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>The shortest decimal that reads back as the finite <paramref name="value"/> in that type.</summary>
    public static string Of(double value, SampleType type = SampleType.Double)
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
            string[] parts = Math.Abs(value).ToString("E" + Of(length - 1), CultureInfo.InvariantCulture).Split('E');
            string digits = parts[0].Replace(".", "");
            int exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
            if (length == (single ? 9 : 17) || ReadsBack(digits, exponent, Math.Abs(value), single))
            {
                return (value < 0 ? "-" : "") + PlacePoint(digits.TrimEnd('0'), exponent);
            }
        }
    }

    private static bool ReadsBack(string digits, int exponent, double value, bool single)
    {
        int scale = exponent - digits.Length + 1;
        bool near = double.TryParse(
            $"{digits}e{Of(scale)}", NumberStyles.Float, CultureInfo.InvariantCulture, out double rough)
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
        < -5 or > 14 => (digits.Length > 1 ? digits.Insert(1, ".") : digits) + "e" + Of(exponent),
        < 0 => "0." + new string('0', -exponent - 1) + digits,
        _ => digits.Length > exponent + 1 ? digits.Insert(exponent + 1, ".") : digits.PadRight(exponent + 1, '0'),
    };
}
