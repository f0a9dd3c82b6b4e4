namespace ArmaGen.Kernels;

/// <summary>
/// What a step of a table of <c>Formulas</c> does. An operand is two numbers, of a constant and of a cell, and stands for
/// their product. Compiled libraries hold these values, so new ones go at the end.
/// </summary>
internal enum FormulaStep
{
    /// <summary>A count and so many operands, which it appends.</summary>
    Copy,
    Add,
    Multiply,
    Pow,
    Reciprocal,
    Sqrt,
    Exp,
    Exprel,
    Log,
    Sin,
    Cos,
    Tan,

    /// <summary>Two operands, and two results.</summary>
    ExponentialDifferences,

    /// <summary>A size. The last cells hold a matrix, which becomes its exponential.</summary>
    MatrixExponential,

    /// <summary>A size and a width. The last cells hold A beside B, and B becomes A⁻¹ B.</summary>
    LinearSolve,

    /// <summary>A count and so many terms, each an operand and a cell. A cell that is zero always adds nothing.</summary>
    Sum,

    /// <summary>The same, in twice the precision of a double.</summary>
    PreciseSum,

    /// <summary>The same, of the terms' magnitudes.</summary>
    SumOfSizes,
    Abs,
    Min,
    Max,
    Round,
    Floor,
    Ceil,
    Log10,
    Log2,
    Atan2,
    Sinh,
    Cosh,
    Tanh,
}
