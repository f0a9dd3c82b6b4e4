namespace ArmaGen.Algebra;

/// <summary>How the coefficients of a <see cref="ShiftRegister"/> act on terms of size p×m.</summary>
public enum RegisterKind
{
    /// <summary>p×p matrices, from the left.</summary>
    Left,

    /// <summary>m×m matrices, from the right.</summary>
    Right,

    /// <summary>Numbers, on every entry alike.</summary>
    Scalar,
}
