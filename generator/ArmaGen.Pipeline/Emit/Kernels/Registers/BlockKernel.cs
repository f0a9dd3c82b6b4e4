using ArmaGen.Generator.Code;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>The block form: each input and state value is spread over the lanes, and times a column of weights.</summary>
internal sealed class BlockKernel(EmitContext context, BlockPlan plan) : RegisterKernel(context, plan)
{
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
        : Carried(column - _form.FirstCarried);

    private Expression Carried(int index) => _form.AddsChanges
        ? Lane(_form.Places[index])
        : WithEarlier(Lane(_form.Places[index]), index, -1, earlier => Spread(_form.FirstCarried + earlier));

    private Variable Spread(int column) => Local($"column{column + 1}", Vector);

    private Expression Lane(int place) => Shuffles.Spread(Shuffles.HalfOf(State(place / Width), place % Width), place % Width);

    // A value plus or minus its row of the basis times the earlier values of z.
    private Expression WithEarlier(Expression value, int index, int sign, Func<int, Expression> z) => Enumerable.Range(0, index)
        .Where(earlier => _form.Basis[index, earlier] != 0).Aggregate(value, (sum, earlier) =>
            WeightedSums.Add(sum, Format.StateOf(sign * _form.Basis[index, earlier]), z(earlier), fuses: true));

    private void LoadState()
    {
        _form.Carried.Indexed().ForEach(
            value => Code.Declare(Z(value.Index), WithEarlier(Slot(value.Item), _form.AddsChanges ? value.Index : 0, -1, Z)));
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
            Code.Assign(Slot(_form.Carried[index]), WithEarlier(Z(index), _form.AddsChanges ? index : 0, 1, Z));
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

    // Column by column, so that each is used up while it is in a register. Each vector has several chains of products, which keep
    // the processor busy. The next block waits for the state's columns alone, so before those the spare chains are added up.
    private Variable[] WriteProduct()
    {
        int chains = _form.Vectors > 2 ? 2 : 3, columns = _form.FirstCarried + _form.Carried.Count;
        int lateChains = Math.Min(chains, (_form.Carried.Count + BlockPlan.LongestStateChain - 1) / BlockPlan.LongestStateChain);
        (List<Variable> Chains, HashSet<int> Columns)[] sums =
            [.. Enumerable.Range(0, _form.Vectors)
                .Select(vector => (new List<Variable>(), new HashSet<int>(_form.Columns(vector))))];
        for (int column = 0; column < columns; column++)
        {
            bool isLate = column >= _form.FirstCarried;
            foreach (List<Variable> own in sums.Select(sum => sum.Chains)
                .Where(own => column == _form.FirstCarried && own.Count > lateChains))
            {
                Code.Assign(own[0], WeightedSums.Total([own[0], .. own.Skip(lateChains)]));
                own.RemoveRange(lateChains, own.Count - lateChains);
            }

            Expression value = Column(column);
            value = value is not Variable && (isLate || sums.Any(sum => sum.Columns.Contains(column)))
                ? Code.Declare(Spread(column), value)
                : value;
            foreach ((int vector, (List<Variable> own, _)) in sums.Indexed().Where(sum => sum.Item.Columns.Contains(column)))
            {
                // Inputs go in pairs, or an alternating one would pile up in each chain.
                int chain = Math.Min(isLate ? column % lateChains : column / 2 % chains, own.Count);
                Expression weights = Pack(_form.Weights(vector, column).Select(Format.StateOf));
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

        return [.. sums.Select((sum, vector) => Code.Declare(
            Local($"rows{(vector * Width) + 1}", Vector),
            sum.Chains is [] ? new Literal(null, Vector) : WeightedSums.Total(sum.Chains)))];
    }
}
