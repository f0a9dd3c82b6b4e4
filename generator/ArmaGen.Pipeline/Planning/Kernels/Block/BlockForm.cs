using ArmaGen.Algebra;
using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Utilities;
using ArmaGen.Kernels;

namespace ArmaGen.Generator.Planning;

/// <summary>
/// What a block takes of the stored values x, and gives to the next. Each is dearer than the last, and more accurate.
/// </summary>
internal enum Carrying
{
    /// <summary>It takes x and gives x.</summary>
    Plain,

    /// <summary>It takes z = L⁻¹ x, and gives x.</summary>
    Decorrelated,

    /// <summary>It takes z, and gives the change of z.</summary>
    Changes,
}

/// <summary>
/// A fixed system over a block of frames at once: y = O z + T u and z′ = Aᴸ z + R u (Burrus, "Block realization of digital
/// filters", 1972). The weights are rounded once, from the exact ones. The columns are the block's inputs, the constant, the
/// direct values and then the carried ones.
/// </summary>
internal sealed class BlockForm
{
    private const int MostDirectTerms = 3;

    private readonly FlowGraph _graph;
    private readonly TrialPoint _point;
    private readonly NumberFormat _format;

    /// <param name="graph">The statements.</param>
    /// <param name="point">Their weights.</param>
    /// <param name="format">The numbers.</param>
    /// <param name="frames">The length of a block. Its outputs fill whole vectors.</param>
    /// <param name="carrying">How the state goes from block to block.</param>
    public BlockForm(FlowGraph graph, TrialPoint point, NumberFormat format, int frames, Carrying carrying)
    {
        (_graph, _point, _format, Frames, AddsChanges) = (graph, point, format, frames, carrying == Carrying.Changes);
        StoredValue[] stored = [.. graph.StoredValues];
        Func<Wire, int, DoubleDouble[]> plain = Run(stored, (row, column) => row == column ? 1 : 0);
        ILookup<bool, StoredValue> byIsDirect = stored.ToLookup(value => After(plain, value) is var row
            && row.Skip(FirstDirect).All(weight => weight.High == 0) && row.Count(weight => weight.High != 0) <= MostDirectTerms);
        (Direct, Carried) = ([.. byIsDirect[true]], [.. byIsDirect[false]]);
        Basis = new double[Carried.Count, Carried.Count];
        if (carrying != Carrying.Plain)
        {
            Dictionary<StoredValue, int> columns = stored.Positions();
            Basis = StateBasis.Of(
                graph, Carried, (row, column) => After(plain, row)[FirstDirect + columns[column]].High, Round);
        }

        int direct = Direct.Count;
        Func<Wire, int, DoubleDouble[]> values = Run([.. Direct, .. Carried], (row, column) =>
            row == column ? 1 : Math.Min(row, column) < direct ? 0 : Basis[row - direct, column - direct]);
        DirectRows = [.. Direct.Select(value => Rounded(After(values, value)))];
        List<DoubleDouble[]> rows = [.. Enumerable.Range(0, frames).SelectMany(_ => graph.Ports.Outputs, (k, y) => values(y, k))];
        Dictionary<Wire, int> outputs = graph.Ports.Outputs.Distinct().ToDictionary(y => y, graph.Ports.Outputs.ToList().IndexOf);

        // The last outputs of a block may be all the state that it needs.
        bool reuses = !AddsChanges && Carried.All(value => outputs.ContainsKey(value.Wire) && value.Delay <= frames);
        OutputRows = rows.Count;
        Places = [.. Carried.Select((value, index) =>
            reuses ? ((frames - value.Delay) * graph.Ports.Outputs.Count) + outputs[value.Wire] : OutputRows + index)];
        rows.AddRange(reuses ? [] : StateRows(values));
        Rows = [.. rows.Select(Rounded)];
    }

    public int Frames { get; }

    /// <summary>The stored values that follow from the last few inputs of a block alone.</summary>
    public IReadOnlyList<StoredValue> Direct { get; }

    public IReadOnlyList<double[]> DirectRows { get; }

    /// <summary>The other stored values x, which go from block to block as z.</summary>
    public IReadOnlyList<StoredValue> Carried { get; }

    /// <summary>L without its diagonal of ones, where x = L z.</summary>
    public double[,] Basis { get; }

    /// <summary>Whether the rows of the state give the change of z, which keeps the digits of slow poles, or else x.</summary>
    public bool AddsChanges { get; }

    /// <summary>The weights of each output of the block, and then those of the state. Each vector lane takes a row.</summary>
    public IReadOnlyList<double[]> Rows { get; }

    public int OutputRows { get; }

    /// <summary>The row of each carried value.</summary>
    public IReadOnlyList<int> Places { get; }

    public int InputColumns => Frames * _graph.Ports.Inputs.Count;

    public int FirstDirect => InputColumns + (_graph.Constant is null ? 0 : 1);

    public int FirstCarried => FirstDirect + Direct.Count;

    public int Vectors => (Rows.Count + _format.Width - 1) / _format.Width;

    /// <summary>The weights of a vector of rows on one column.</summary>
    public double[] Weights(int vector, int column) =>
        [.. Enumerable.Range(vector * _format.Width, _format.Width).Select(row => row < Rows.Count ? Rows[row][column] : 0)];

    /// <summary>The columns on which a vector has any weight.</summary>
    public IEnumerable<int> Columns(int vector) =>
        Enumerable.Range(0, FirstCarried + Carried.Count).Where(column => Weights(vector, column).Any(weight => weight != 0));

    public double Round(double value) => _format.Rounding == SampleType.Single ? (float)value : value;

    private static void AddMultiple(DoubleDouble[] sum, DoubleDouble weight, DoubleDouble[] row)
    {
        for (int column = 0; column < sum.Length; column++)
        {
            sum[column] = row[column].High == 0 ? sum[column] : sum[column] + (weight * row[column]);
        }
    }

    private DoubleDouble[] After(Func<Wire, int, DoubleDouble[]> values, StoredValue value) =>
        values(value.Wire, Frames - value.Delay);

    // A subnormal weight would be slow, and has too few digits.
    private double[] Rounded(DoubleDouble[] row) =>
        [.. row.Select(weight => Math.Abs(weight.High) < _format.Least ? 0 : Round(weight.High))];

    // Each wire in each frame, as a row of weights. The state starts as a matrix times the last columns.
    private Func<Wire, int, DoubleDouble[]> Run(StoredValue[] stored, Func<int, int, double> start)
    {
        int columns = FirstDirect + stored.Length, inputs = _graph.Ports.Inputs.Count;
        WorkBudget.Charge(20L * Frames * columns * _graph.Terms.Count());
        Dictionary<(Wire, int), DoubleDouble[]> rows = stored.Indexed().ToDictionary(
            value => (value.Item.Wire, -value.Item.Delay),
            value => Row(column => column < FirstDirect ? 0 : start(value.Index, column - FirstDirect)));
        for (int k = 0; k < Frames; k++)
        {
            foreach ((int index, Wire wire) in _graph.Wires.Take(_graph.Wires.Count - _graph.Statements.Count).Indexed())
            {
                rows[(wire, k)] = Row(column => column == (index < inputs ? (k * inputs) + index : InputColumns) ? 1 : 0);
            }

            foreach ((Wire target, IReadOnlyList<WireTerm> terms) in _graph.Statements)
            {
                DoubleDouble[] sum = rows[(target, k)] = new DoubleDouble[columns];
                terms.ForEach(term => AddMultiple(sum, _point.Weigh(term.Weight).Exact, rows[(term.Source, k - term.Delay)]));
            }
        }

        return (wire, k) => rows[(wire, k)];

        DoubleDouble[] Row(Func<int, double> weight) => [.. Enumerable.Range(0, columns).Select(n => (DoubleDouble)weight(n))];
    }

    private DoubleDouble[][] StateRows(Func<Wire, int, DoubleDouble[]> values)
    {
        DoubleDouble[][] rows = [.. Carried.Select(value => (DoubleDouble[])After(values, value).Clone())];
        for (int row = 0; row < rows.Length && AddsChanges; row++)
        {
            Enumerable.Range(0, row).ForEach(earlier => AddMultiple(rows[row], -Basis[row, earlier], rows[earlier]));
        }

        for (int row = 0; row < rows.Length && AddsChanges; row++)
        {
            rows[row][FirstCarried + row] -= 1;
        }

        return rows;
    }
}
