using ArmaGen.Generator.Code;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>The block form: each input and state value is spread over the lanes, and times a column of weights.</summary>
internal sealed class BlockKernel(EmitContext context, BlockPlan plan) : RegisterKernel(context, plan)
{
    private const int LongestInputChain = 6;

    private readonly BlockForm _form = plan.Form;

    private int Width => Format.Width;

    private IEnumerable<int> Carriers => _form.Places.Select(place => place / Width).Distinct();

    protected override Member WriteMethod()
    {
        Member method = Signature(
            "ProcessBlocks",
            $"A block of {_form.Frames} frames is one matrix product, of its inputs and the state before it.",
            "A zero times a NaN would reach earlier frames, so a block that has one is left to the scalar loop.");
        using IDisposable body = Code.Define(method);
        LoadState();
        Code.Declare(Frame, 0);
        using (Code.For(Frame, null, Frame < Frames.As(Frame.Type), _form.Frames))
        {
            WriteBlock();
        }

        StoreState();
        Code.Return(Frame.As(Types.Int));
        return method;
    }

    private Variable State(int vector) => Local($"state{vector + 1}", Vector);

    private Variable Direct(int index) => new(Names.Local(_form.Direct[index].Wire, _form.Direct[index].Delay), Vector);

    private Variable Z(int index) => Local($"z{index + 1}", Format.State);

    private Expression Column(int column) =>
        column < _form.InputColumns ? Broadcast(At(U, (Inputs * Frame) + column), Vector)
        : column < _form.FirstDirect ? Broadcast(Format.StateOf(1), Vector)
        : column < _form.FirstCarried ? Direct(column - _form.FirstDirect)
        : Lane(_form.Places[column - _form.FirstCarried]);

    private Expression Lane(int place) => Shuffles.Spread(Shuffles.HalfOf(State(place / Width), place % Width), place % Width);

    // A value plus or minus its row of the basis times the earlier values of z.
    private Expression WithEarlier(Expression value, int index, int sign) => Enumerable.Range(0, index)
        .Where(earlier => _form.Basis[index, earlier] != 0).Aggregate(value, (sum, earlier) =>
            WeightedSums.Add(sum, Format.StateOf(sign * _form.Basis[index, earlier]), Z(earlier), fuses: true));

    private void LoadState()
    {
        _form.Carried.Indexed().ForEach(value => Code.Declare(Z(value.Index), WithEarlier(Slot(value.Item), value.Index, -1)));
        Dictionary<int, int> atPlace = _form.Places.Positions();
        Carriers.ForEach(vector => Code.Declare(State(vector), Pack(Enumerable.Range(vector * Width, Width)
            .Select(place => atPlace.TryGetValue(place, out int index) ? Z(index) : Format.StateOf(0)))));
        _form.Direct.Indexed().ForEach(value => Code.Declare(Direct(value.Index), Broadcast(Slot(value.Item), Vector)));
    }

    // A call that takes nothing leaves even the last bits alone, and an infinity where it is.
    private void StoreState()
    {
        using IDisposable any = Code.When(Frame > 0);
        foreach ((int index, int place) in _form.Places.Indexed())
        {
            Code.Assign(Z(index), State(place / Width)[place % Width]);
            Code.Assign(Slot(_form.Carried[index]), WithEarlier(Z(index), index, 1));
        }

        _form.Direct.Indexed().ForEach(value => Code.Assign(Slot(value.Item), Direct(value.Index)[0]));
    }

    private void WriteBlock()
    {
        Variable[] sums = WriteProduct();
        Code.If(Shuffles.AnyIsNaN(sums), new Break());
        foreach ((int index, double[] row) in _form.DirectRows.Indexed())
        {
            IEnumerable<int> used = Enumerable.Range(0, _form.FirstDirect).Where(column => row[column] != 0);
            Code.Assign(Direct(index), used.Any()
                ? WeightedSums.Of(used.Select(column => (Format.StateOf(row[column]), (Expression?)Column(column))))
                : new Literal(null, Vector));
        }

        Code.AddRange(sums.Take(_form.OutputRows / Width)
            .Select((sum, vector) => new Assign(At(Y, (Outputs * Frame) + (vector * Width), Vector), sum)));
        Carriers.ForEach(vector => Code.Assign(State(vector), _form.AddsChanges ? State(vector) + sums[vector] : sums[vector]));
    }

    // Column by column, so that each is used up while it is in a register. The next block waits for the state's columns alone.
    private Variable[] WriteProduct()
    {
        Dictionary<(int Vector, int Column), int> chainOf = [];
        List<Variable>[] chains = [.. Enumerable.Range(0, _form.Vectors).Select(_ => new List<Variable>())];
        foreach (int vector in Enumerable.Range(0, _form.Vectors))
        {
            ILookup<bool, int> byIsCarried = _form.Columns(vector).ToLookup(column => column >= _form.FirstCarried);
            int[][] early = [.. byIsCarried[false].InChunks(_form.Vectors > 2 ? int.MaxValue : LongestInputChain)];
            int[][] late = [.. byIsCarried[true].InChunks(Carriers.Contains(vector) ? BlockPlan.LongestStateChain : int.MaxValue)];
            early.Indexed().ForEach(chain => chain.Item.ForEach(column => chainOf[(vector, column)] = chain.Index));
            late.Indexed().ForEach(chain => chain.Item.ForEach(column => chainOf[(vector, column)] = chain.Index));
        }

        foreach (int column in chainOf.Keys.Select(key => key.Column).Distinct().OrderBy(column => column))
        {
            int[] readers = [.. Enumerable.Range(0, _form.Vectors).Where(vector => chainOf.ContainsKey((vector, column)))];
            Expression value = Column(column);
            value = readers.Length > 1 && value is not Variable ? Code.Declare(Local($"column{column + 1}", Vector), value) : value;
            foreach (int vector in readers)
            {
                (List<Variable> own, int chain) = (chains[vector], chainOf[(vector, column)]);
                Expression weights = Pack(_form.Weights(vector, column).Select(Format.StateOf));
                if (column >= _form.FirstCarried && own.Count > 1 && chain == 0 && Begins(vector, column))
                {
                    Code.Assign(own[0], WeightedSums.Total(own));
                    own.RemoveRange(1, own.Count - 1);
                }

                if (chain < own.Count)
                {
                    Code.Assign(own[chain], WeightedSums.Add(own[chain], weights, value, fuses: true));
                }
                else
                {
                    own.Add(Code.Declare(Local($"rows{(vector * Width) + 1}From{column + 1}", Vector), weights * value));
                }
            }
        }

        return [.. chains.Select((own, vector) => Code.Declare(Local($"rows{(vector * Width) + 1}", Vector), own is []
            ? new Literal(null, Vector)
            : WeightedSums.Total(own.InChunks(2).Select(WeightedSums.Total))))];

        bool Begins(int vector, int column) => _form.Columns(vector).First(other => other >= _form.FirstCarried) == column;
    }
}
