using System.Globalization;
using System.Numerics;
using ArmaGen.Sweep.Tests.Reference;

namespace ArmaGen.Sweep.Tests.Drawing;

/// <summary>
/// A coefficient, as its text in a declaration and as its value at a setting. Decimals are multiplied out exactly.
/// </summary>
internal sealed class Formula
{
    private readonly Func<double[], Quad> _value;
    private readonly Binding _binding;
    private readonly (BigInteger Digits, int Exponent)? _decimal;

    private Formula(string text, Binding binding, Func<double[], Quad> value) =>
        (Text, _binding, _value) = (text, binding, value);

    private Formula(BigInteger digits, int exponent)
    {
        for (exponent = digits.IsZero ? 0 : exponent; exponent < 0 && (digits % 10).IsZero; exponent++)
        {
            digits /= 10;
        }

        string plain = BigInteger.Abs(digits).ToString(CultureInfo.InvariantCulture).PadLeft(Math.Max(1 - exponent, 1), '0');
        Text = (digits.Sign < 0 ? "-" : "")
            + (exponent < 0 ? plain.Insert(plain.Length + exponent, ".") : plain + new string('0', exponent));
        (_decimal, _binding) = ((digits, exponent), digits.Sign < 0 ? Binding.Sum : Binding.Atom);
        Lazy<Quad> value = new(() => ToQuad(digits, exponent));
        _value = _ => value.Value;
    }

    private enum Binding
    {
        Sum,
        Product,
        Atom,
    }

    public static Formula Pi { get; } = new("pi", Binding.Atom, _ => Quad.Pi);

    public string Text { get; }

    public bool IsDecimal => _decimal is not null;

    public bool IsZero => Text == "0";

    /// <summary>The text, in brackets if it could not stand in a product.</summary>
    public string Factor => Bound(Binding.Product);

    public static implicit operator Formula(int value) => new(value, 0);

    public static Formula operator -(Formula x) => x._decimal is var (digits, exponent)
        ? new(-digits, exponent)
        : new("-" + x.Factor, Binding.Sum, at => -x.At(at));

    public static Formula operator +(Formula x, Formula y) => (x._decimal, y._decimal) switch
    {
        var ((a, m), (b, n)) => new((a * Ten(m - n)) + (b * Ten(n - m)), Math.Min(m, n)),
        _ when x.IsZero || y.IsZero => x.IsZero ? y : x,
        _ => new(Sum([x.Text, y.Text]), Binding.Sum, at => x.At(at) + y.At(at)),
    };

    public static Formula operator -(Formula x, Formula y) => x + -y;

    public static Formula operator *(Formula x, Formula y) => (x._decimal, y._decimal) switch
    {
        var ((a, m), (b, n)) => new(a * b, m + n),
        _ when x.IsZero || y.Text == "1" => x,
        _ when y.IsZero || x.Text == "1" => y,
        _ when x == y => new(x.Bound(Binding.Atom) + "^2", Binding.Product, at => x.At(at) * x.At(at)),
        _ => new($"{x.Factor}*{y.Factor}", Binding.Product, at => x.At(at) * y.At(at)),
    };

    public static Formula operator /(Formula x, Formula y) => x.IsZero || y.Text == "1"
        ? x
        : new($"{x.Factor}/{y.Bound(Binding.Atom)}", Binding.Product, at => x.At(at) / y.At(at));

    /// <summary>The nearest decimal with that many digits.</summary>
    public static Formula Round(double value, int digits = 3)
    {
        string[] parts = value.ToString($"e{digits - 1}", CultureInfo.InvariantCulture).Replace(".", "").Split('e');
        return new(
            BigInteger.Parse(parts[0], CultureInfo.InvariantCulture),
            int.Parse(parts[1], CultureInfo.InvariantCulture) - digits + 1);
    }

    public static Formula Named(string name, Func<double[], Quad> value) => new(name, Binding.Atom, value);

    /// <summary>Texts with a plus between them, unless they begin with a minus.</summary>
    public static string Sum(IEnumerable<string> terms) => string.Join(" + ", terms.DefaultIfEmpty("0")).Replace("+ -", "- ");

    public static string Matrix(IEnumerable<IEnumerable<object>> rows) =>
        $"[{string.Join("; ", rows.Select(row => string.Join(", ", row)))}]";

    public Formula Apply(string function, Func<Quad, Quad> value) => Named($"{function}({Text})", at => value(At(at)));

    /// <summary>The text of its product with a name or a power.</summary>
    public string Times(string symbol) =>
        symbol == "" ? Text : Text == "1" ? symbol : Text == "-1" ? "-" + symbol : $"{(IsDecimal ? Text : Factor)}*{symbol}";

    public Quad At(double[] setting) => _value(setting);

    public override string ToString() => Text;

    private static BigInteger Ten(int power) => BigInteger.Pow(10, Math.Max(power, 0));

    private static Quad ToQuad(BigInteger digits, int exponent)
    {
        (BigInteger above, BigInteger below) = (digits * Ten(exponent), Ten(-exponent));
        int shift = (int)(130 + below.GetBitLength() - above.GetBitLength());
        BigInteger scaled = (above << shift) / below;
        double high = (double)scaled;
        return ((Quad)high + (double)(scaled - new BigInteger(high))) * Math.ScaleB(1, -shift);
    }

    private string Bound(Binding least) => _binding >= least ? Text : $"({Text})";
}
