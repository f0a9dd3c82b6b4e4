using ArmaGen.Pseudoinverse;

namespace ArmaGen.Algebra;

/// <summary>
/// Finds the compensators K that make a plant G behave as a model H. Each is a <see cref="MatrixEquation"/> in K, whose
/// <see cref="MatrixEquation.IsProper"/> and <see cref="MatrixEquation.IsStable"/> say whether K can run.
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

    /// <summary>
    /// Whether the unity feedback loop of G and K is internally stable: each response to a signal that is added before or after
    /// the plant is proper and stable. A K that matches the model by cancelling an unstable pole or zero of G is not enough.
    /// </summary>
    /// <exception cref="ArgumentException">The controller does not have the size of the plant's transpose.</exception>
    /// <inheritdoc cref="RationalMatrix.IsStable" path="/exception"/>
    public static bool Stabilizes(RationalMatrix plant, RationalMatrix controller, InverseOptions? options = null)
    {
        (int outputs, int inputs) = (plant.RowCount, plant.ColumnCount);
        if (controller.RowCount != inputs || controller.ColumnCount != outputs)
        {
            throw new ArgumentException(
                FormattableString.Invariant($"The controller must be {inputs}×{outputs}, not {controller.Numerator.Size}."),
                nameof(controller));
        }

        RationalMatrix loop =
            RationalMatrix.Identity(inputs).Beside(controller).Above((-plant).Beside(RationalMatrix.Identity(outputs)));
        return loop.Rank(options) == inputs + outputs
            && loop.Inverse(options) is var responses && responses.IsProper() && responses.IsStable();
    }
}
