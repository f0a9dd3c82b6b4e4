using ArmaGen.Algebra;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Numbers;
using ArmaGen.Realization;
using static ArmaGen.Generator.Numbers.Rings;

namespace ArmaGen.Generator.Modeling;

/// <summary>Lowers <c>[ImpulseResponse(samples)]</c> to the row-reduced equations of a minimal realization.</summary>
internal static class ImpulseResponseLowering
{
    private static readonly RowArithmetic<CoefficientField, Coefficient> s_arithmetic = new(default);

    public static Place Samples => new("samples");

    public static SystemModel Lower(LoweringContext context)
    {
        context.RequireDiscrete();
        Series<Coefficient> samples = Read(context);
        ModelBuilder builder = new(context, samples.Columns, samples.Rows, Samples);

        Matrix<Coefficient> feedthrough = new(samples.Rows, samples.Columns, (i, j) => samples[0, i, j]);
        Series<Coefficient> terms = new(samples.Count - 1, samples.Rows, samples.Columns, (k, i, j) => samples[k + 1, i, j]);
        (Matrix<Laurent<Coefficient>> a, Matrix<Laurent<Coefficient>> b, KroneckerIndices indices) =
            terms.Entries.All(term => term.Exact is not null)
                ? OfFractions(context, terms.Map(term => term.Exact!.Value), feedthrough)
                : OfCoefficients(context, terms, feedthrough);

        SignalSum[] left = SignalSum.Product(a, [.. Enumerable.Range(0, a.Columns).Select(SignalSum.Of)]);
        SignalSum[] right = SignalSum.Product(b, [.. Enumerable.Range(0, b.Columns).Select(ModelBuilder.Input)]);
        for (int row = 0; row < a.Rows; row++)
        {
            builder.SetEquation(row, left[row] - right[row]);
        }

        SystemModel model = builder.Build([], ArmaSystemLowering.HistoryLength(a.Entries, Samples), indices.Order);
        string title = $"{(indices.IsUnique ? "The" : "A")} smallest system that fits {Messages.Count(samples.Count, "sample")}:";
        return model with
        {
            Description = [title, .. Enumerable.Range(0, a.Rows).Select(row => ModelText.Equation(model, row))],
            OffersResume = true,
        };
    }

    private static Series<Coefficient> Read(LoweringContext context)
    {
        (int? outputs, int? inputs) = (context.OutputNames?.Count, context.InputNames?.Count);
        if (outputs == 0 || inputs == 0)
        {
            throw Rule.SizeMismatch.At(new(inputs == 0 ? "Inputs" : "Outputs"), $"A response needs an input and an output.");
        }

        int named = (outputs ?? 1) * (inputs ?? 1);
        Matrix<Coefficient> table = context.Matrix(
            "samples", matrix => matrix.Columns == named || (named == 1 && ArgumentValue.IsVector(matrix)));
        if (table.Entries.Count == 0)
        {
            table = Zeros(1, named);
        }

        // Where only one side is named, the width of a table tells the other.
        table = named == 1 && table.Rows == 1 ? table.Transpose() : table;
        int rest = table.Rows > 1 && (outputs is null) != (inputs is null) ? Math.Max(1, table.Columns / named) : 1;
        (int rows, int columns) = (outputs ?? rest, inputs ?? rest);
        if (table.Columns != rows * columns)
        {
            string size =
                ModelText.Size(table), signals = $"{Messages.Count(rows, "output")} and {Messages.Count(columns, "input")}";
            throw outputs is null && inputs is null
                ? Rule.SizeMismatch.At(
                    Samples, $"The samples are {size}. Name Inputs and Outputs to say what matrix each row holds.")
                : Rule.SizeMismatch.At(
                    Samples, $"The samples are {size}, but {signals} take one row of {rows * columns} per sample.");
        }

        ArmaSystemLowering.RequireFewEquations(rows, Samples);
        return new(table.Rows, rows, columns, (k, i, j) => table[k, (i * columns) + j]);
    }

    private static (Matrix<Laurent<Coefficient>>, Matrix<Laurent<Coefficient>>, KroneckerIndices) OfFractions(
        LoweringContext context, Series<Rational> terms, Matrix<Coefficient> feedthrough)
    {
        // One prime shows a model that is too large, in a small part of the time that its digits would take.
        Basis<ulong> estimate = new ModularLift(terms).Estimate();
        if (estimate.Indices.Order > Limits.CoupledStates && !estimate.Indices.IsConfirmed
            && estimate.Live.Sum(row => row.Values.ToArray().Count(value => value != 0)) > Limits.CoupledStates)
        {
            throw ImpulseResponseChecks.TooLarge(estimate.Indices);
        }

        Sequence<RationalField, Rational> sequence = RationalSequences.Instance.Create(terms);
        Basis<Rational> basis = sequence.Canonical;
        ImpulseResponseChecks.WarnIfUndetermined(context, basis.Indices, ImpulseResponseChecks.LooksMeasured(terms, basis));
        Matrix<Laurent<Coefficient>> a = default(RationalField).Denominator(basis)
            .Map(entry => entry.Convert(value => (Coefficient)value));
        return (a, Scalars.Numerator(a, terms.Map(term => (Coefficient)term), feedthrough), basis.Indices);
    }

    /// <summary>Irrational or tunable samples: the same algorithm, on the model's own scalars.</summary>
    private static (Matrix<Laurent<Coefficient>>, Matrix<Laurent<Coefficient>>, KroneckerIndices) OfCoefficients(
        LoweringContext context, Series<Coefficient> terms, Matrix<Coefficient> feedthrough)
    {
        Basis<Coefficient> basis = s_arithmetic.Canonical(
            BerlekampMassey<CoefficientField, Coefficient>.Start(s_arithmetic, terms).Finish(terms).Essentials);
        ImpulseResponseChecks.WarnIfUndetermined(context, basis.Indices, looksMeasured: false);
        Matrix<Laurent<Coefficient>> a = Scalars.Denominator(basis);
        return (a, Scalars.Numerator(a, terms, feedthrough), basis.Indices);
    }
}
