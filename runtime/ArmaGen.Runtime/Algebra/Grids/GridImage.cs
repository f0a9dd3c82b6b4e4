using System.Runtime.CompilerServices;
using ArmaGen.Kernels;

namespace ArmaGen.Algebra;

/// <summary>
/// A <see cref="GridProblem"/> modulo one prime, with one square root of −1 for i: a row of residues for each input and output.
/// The grid's roots of unity are scaled by a random point, since 1 and −1 are so often zeros of a determinant.
/// </summary>
internal sealed class GridImage
{
    private readonly Grid _grid;
    private readonly ulong _unit;
    private readonly NumberTheoreticTransform _transform;
    private readonly ulong[] _reciprocals;
    private readonly ulong[][] _inputs;
    private readonly ulong[][] _outputs;

    public GridImage(Grid grid, RandomPoint point, bool negatesUnit, int inputCount, int outputCount)
    {
        (_grid, Point, _unit) = (grid, point, negatesUnit ? point.Field.Negate(point.ImaginaryUnit) : point.ImaginaryUnit);
        (_transform, _reciprocals) = (new(point.Field, grid.Length), grid.Reciprocals(point));
        (_inputs, _outputs) = (new ulong[inputCount][], new ulong[outputCount][]);
    }

    public RandomPoint Point { get; }

    /// <summary>Fills an input's row with its values. A constant keeps one value for all points.</summary>
    public void Evaluate(int index, MultivariatePolynomial input)
    {
        PrimeField field = Point.Field;
        ulong[] row = _inputs[index] = new ulong[input.IsConstant ? 1 : _grid.Length], terms = Point.TermValues(input, _unit);
        for (int term = 0; term < terms.Length; term++)
        {
            ref ulong sum = ref row[_grid.IndexOf(input.Terms[term].Monomial)];
            sum = field.Add(sum, terms[term]);
        }

        if (row.Length > 1)
        {
            _transform.Forward(row);
        }
    }

    /// <summary>
    /// Gives each output a row. It takes over an input's if it can, as each point is read before it is written.
    /// </summary>
    public void PlaceOutputs()
    {
        Queue<ulong[]> spare = new(_inputs.Where(row => row.Length == _grid.Length));
        for (int output = 0; output < _outputs.Length; output++)
        {
            _outputs[output] = spare.Count > 0 ? spare.Dequeue() : new ulong[_grid.Length];
        }
    }

    /// <summary>Applies the formula to a run of points. False if it refuses one.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public bool Apply(PointFormula formula, int first, int count)
    {
        (ulong[][] inputs, ulong[][] outputs) = (_inputs, _outputs);
        ulong[] given = new ulong[inputs.Length], found = new ulong[outputs.Length];
        for (int point = first; point < first + count; point++)
        {
            for (int index = 0; index < given.Length; index++)
            {
                given[index] = inputs[index][point & (inputs[index].Length - 1)];
            }

            if (!formula(given, found))
            {
                return false;
            }

            for (int index = 0; index < found.Length; index++)
            {
                outputs[index][point] = found[index];
            }
        }

        return true;
    }

    public void ReleaseInputs() => Array.Clear(_inputs, 0, _inputs.Length);

    /// <summary>Hands over an output's coefficients, in the order of the grid's monomials.</summary>
    public ulong[] Interpolate(int output)
    {
        ulong[] row = Interlocked.Exchange(ref _outputs[output], []);
        _transform.Inverse(row);
        Point.Field.MultiplyPointwise(row, _reciprocals);
        return row;
    }
}
