namespace ArmaGen.Kernels;

/// <summary>Exact operations on the parts of a double.</summary>
internal static class Binary64
{
    public static bool IsFinite(double value) => Math.Abs(value) <= double.MaxValue;

    /// <summary>The power of two at or below the magnitude of a normal value.</summary>
    public static int Exponent(double value) => (int)((BitConverter.DoubleToInt64Bits(value) >> 52) & 0x7FF) - 1023;

    /// <summary>Two to a power from −1022 to 1023.</summary>
    public static double PowerOfTwo(int exponent) => BitConverter.Int64BitsToDouble((long)(exponent + 1023) << 52);

    /// <summary>The product with two to a power from −2044 to 2046.</summary>
    public static double Scale(double value, int exponent) =>
        value * PowerOfTwo(exponent / 2) * PowerOfTwo(exponent - (exponent / 2));

    public static double Nearest(double value) => Math.Floor(value + 0.5);
}
