namespace ArmaGen.Algebra;

/// <summary>
/// Finds the compensators K that make a plant G behave as a model H. Each is a <see cref="MatrixEquation"/> in K.
/// </summary>
public static class ModelMatching
{
    /// <summary>K goes before the plant: GK = H. A diagonal H makes it a decoupler.</summary>
    /// <exception cref="ArgumentException">Plant and model differ in their number of outputs.</exception>
    public static MatrixEquation Precompensator(
        RationalMatrix plant, RationalMatrix model, Adjoint adjoint = Adjoint.Transpose, InverseOptions? options = null) =>
        MatrixEquation.Solve(plant, model, adjoint, options);

    /// <summary>K is the controller of a unity feedback loop: (I + GK)⁻¹GK = H, which is GK(I − H) = H.</summary>
    /// <exception cref="ArgumentException">The model is not square, with a row for each output of the plant.</exception>
    public static MatrixEquation Feedback(
        RationalMatrix plant, RationalMatrix model, Adjoint adjoint = Adjoint.Transpose, InverseOptions? options = null) =>
        model.RowCount == plant.RowCount && model.ColumnCount == plant.RowCount
            ? MatrixEquation.Solve(plant, RationalMatrix.Identity(model.RowCount) - model, model, adjoint, options)
            : throw new ArgumentException(
                FormattableString.Invariant(
                    $"A loop around this plant is {plant.RowCount}×{plant.RowCount}, but the model is {model.Numerator.Size}."),
                nameof(model));
}
