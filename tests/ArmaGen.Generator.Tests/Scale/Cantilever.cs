using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Complex = System.Numerics.Complex;

namespace ArmaGen.Generator.Tests.Scale;

/// <summary>
/// A steel strip of Euler–Bernoulli elements with Rayleigh damping, clamped at one end and pushed at the other. Its frequencies
/// span five decades.
/// </summary>
internal sealed class Cantilever
{
    /// <summary>The tip's deflection under a unit force, which cubic elements give exactly.</summary>
    public const double StaticDeflection = 1 / (3 * Rigidity);

    private const double SampleTime = 0.001;
    private const double Rigidity = 175;
    private const double MassPerLength = 0.785;
    private const double MassDamping = 0.5;

    private readonly Matrix<double> _mass;
    private readonly Matrix<double> _stiffness;
    private readonly double _stiffnessDamping;

    public Cantilever(int elements, double stiffnessDamping)
    {
        double h = 1.0 / elements;
        double[,] bending = { { 12, 6, -12, 6 }, { 6, 4, -6, 2 }, { -12, -6, 12, -6 }, { 6, 2, -6, 4 } };
        double[,] inertia = { { 156, 22, 54, -13 }, { 22, 4, 13, -3 }, { 54, 13, 156, -22 }, { -13, -3, -22, 4 } };
        (_stiffness, _mass) = (Assemble(bending, Rigidity / (h * h * h)), Assemble(inertia, MassPerLength * h / 420));
        _stiffnessDamping = stiffnessDamping;

        // Each node has a deflection and a slope, and the first is clamped.
        Matrix<double> Assemble(double[,] element, double factor) => CreateMatrix.Dense(2 * elements, 2 * elements, (i, j) =>
            factor * Math.Pow(h, (i % 2) + (j % 2)) * Enumerable.Range(0, elements).Select(index => (2 * index) - 2)
                .Where(first => Math.Min(i, j) >= first && Math.Max(i, j) < first + 4)
                .Sum(first => element[i - first, j - first]));
    }

    private int Size => _mass.RowCount;

    private int Tip => Size - 2;

    /// <summary>The attribute, with the mass matrix as E or else multiplied in.</summary>
    public string Attribute(bool withMassMatrix)
    {
        MatrixBuilder<double> build = Matrix<double>.Build;
        (Matrix<double> zero, Matrix<double> one) = (build.Dense(Size, Size), build.DenseIdentity(Size));
        Matrix<double> damping = (MassDamping * _mass) + (_stiffnessDamping * _stiffness);
        Matrix<double> e = build.DenseOfMatrixArray(new[,] { { one, zero }, { zero, _mass } });
        Matrix<double> a = build.DenseOfMatrixArray(new[,] { { zero, one }, { -_stiffness, -damping } });
        Matrix<double> b = build.Dense(2 * Size, 1, (i, _) => i == Size + Tip ? 1 : 0);
        string c = Text(build.Dense(1, 2 * Size, (_, j) => j == Tip ? 1 : 0));
        string matrices =
            withMassMatrix ? $"{Text(a)}, {Text(b)}, {c}, E = {Text(e)}" : $"{Text(e.Solve(a))}, {Text(e.Solve(b))}, {c}";
        return $"StateSpace({matrices}, Discretization = Discretization.ZeroOrderHold, SampleTime = 0.001)";

        static string Text(Matrix<double> matrix) => "\"[" + string.Join("; ", matrix.ToRowArrays().Select(row =>
            string.Join(", ", row.Select(entry => entry.ToString("R", CultureInfo.InvariantCulture))))) + "]\"";
    }

    /// <summary>The tip's deflection under a unit force from time 0, as the sum of the modes' closed forms.</summary>
    public double[] StepResponse(int frames)
    {
        // The eigenvalues of the flexibility are 1/ω², so the slow modes, which matter most, are the most accurate.
        Matrix<double> root = _mass.Cholesky().Factor;
        Matrix<double> flexibility = root.Transpose() * _stiffness.Cholesky().Solve(root);
        Evd<double> modes = ((flexibility + flexibility.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        Vector<double> atTip = root.Transpose().Solve(modes.EigenVectors).Row(Tip);
        return [.. Enumerable.Range(0, frames).Select(k => Enumerable.Range(0, Size).Sum(mode => Mode(mode, k * SampleTime)))];

        double Mode(int mode, double time)
        {
            double square = 1 / modes.EigenValues[mode].Real, decay = (MassDamping + (_stiffnessDamping * square)) / 2;
            Complex fast = -decay - Complex.Sqrt((decay * decay) - square), slow = square / fast;
            Complex free =
                ((fast * Complex.Exp(slow * time)) - (slow * Complex.Exp(fast * time))) / (fast - slow);
            return atTip[mode] * atTip[mode] / square * (1 - free.Real);
        }
    }
}
