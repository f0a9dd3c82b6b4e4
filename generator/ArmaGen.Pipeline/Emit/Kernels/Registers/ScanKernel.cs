using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>The statements with consecutive frames in the lanes. The runtime's <c>LoopScan</c> solves each loop.</summary>
internal sealed class ScanKernel(EmitContext context, ScanPlan plan) : RegisterKernel(context, plan)
{
    private readonly ScanLoop[] _loops = [.. plan.Stages.Select(stage => stage.Loop).OfType<ScanLoop>()];

    private IEnumerable<Wire> Shifted => Graph.StoredWires.Where(wire => wire.ResidueOf is null);

    protected override Member WriteMethod()
    {
        Member method = Signature("ProcessByScan", "Each lane holds a frame. It takes none where a scan would lose accuracy.");
        using IDisposable body = Code.Define(method);
        FrameCode frame = Sums(0, (wire, delay) => delay == 0 ? null : Shuffles.Earlier(Before(wire), Current(wire), delay));
        Array.ForEach(_loops, WriteTables);
        Array.ForEach(_loops, LoadStarts);
        Shifted.ForEach(wire => Code.Declare(Before(wire), Pack(Enumerable.Range(1, Format.Width).Reverse()
            .Select(delay => delay <= Graph.Depth(wire) ? Slot(new(wire, delay)) : Format.StateOf(0)))));
        IEnumerable<SumPlan> sums = plan.Stages.SelectMany(stage => stage.Loop?.Drive ?? [stage.Sum!]);
        Code.AddRange(sums.SelectMany(sum => sum.Chains).SelectMany(chain => chain, (_, product) => product.Term.Weight)
            .Where(weight => !weight.IsConstant).Distinct()
            .Select(weight => new Declare((Variable)frame.Tuned(weight), Broadcast(Tuning.Weight(weight), Vector))));
        using (Code.For(Frame, 0, Frame < Frames.As(Frame.Type), Format.Width))
        {
            WriteFrames(frame);
        }

        Code.AddRange(
            Graph.StoredValues.Select(value => new Assign(Slot(value), Before(value.Wire)[Format.Width - value.Delay])));
        Code.Return(Frames);
        return method;
    }

    private FrameCode Sums(int stream, Func<Wire, int, Expression?> source) => new(Context, new(Vector, Fusion.All), stream)
    {
        Source = source,
        Tuned = weight => Local($"weight{Tuning.IndexOf(weight)}", Vector),
    };

    private Variable Current(Wire wire) => new(Names.Local(wire, 0), Vector);

    private Variable Before(Wire wire) => new(Names.Local(wire, 1) + "AndEarlier", Vector);

    private Variable Scan(ScanLoop loop) =>
        Local($"scan{Array.IndexOf(_loops, loop) + 1}", Types.Kernel("LoopScan", Format.State));

    private Variable[] Pair(ScanLoop loop, string what) =>
        [.. Enumerable.Range(1, loop.Order).Select(n => Local($"{Scan(loop).Name}{what}{n}", Vector))];

    private void WriteTables(ScanLoop loop)
    {
        Code.Declare(Scan(loop), new Literal(null, Scan(loop).Type));
        Code.If(!Scan(loop).Invoke("TrySet", Types.Bool, [.. loop.Changes.Select(Entry)]), new Return(0));

        Expression Entry(Monomial[] terms) => WeightedSums.Of(terms.Select(term => ((Expression)term.Factor, term.Weights
            .Select(weight => Tuning.Weight(weight).As(Types.Double))
            .Aggregate((Expression?)null, (x, y) => x is null ? y : x * y))));
    }

    private void LoadStarts(ScanLoop loop)
    {
        Expression[] newest = [.. loop.Wires.Select(wire => Slot(new(wire, 1)))];
        Expression[] starts = newest.Length == loop.Order ? newest : [newest[0], newest[0] - Slot(new(loop.Wires[0], 2))];
        Code.AddRange(Pair(loop, "Start").Zip(starts, (start, value) => new Declare(start, Broadcast(value, Vector))));
        loop.Residues.ForEach(wire => Code.Declare(Before(wire), Broadcast(Slot(new(wire, 1)), Vector)));
    }

    private void WriteFrames(FrameCode frame)
    {
        Code.Declare(Current(Graph.Ports.Inputs[0]), At(U, Frame, Vector));
        Code.AddRange(Graph.Constant.IfAny().Select(one => new Declare(Current(one), Broadcast(Format.StateOf(1), Vector))));
        foreach ((ScanLoop? loop, SumPlan? sum) in plan.Stages)
        {
            Code.AddRange(loop is null ? frame.Sum(sum!, []) : Code.Record(() => WriteLoop(loop, frame)));
        }

        Code.Assign(At(Y, Frame, Vector), Current(Graph.Ports.Outputs[0]));
        Shifted.ForEach(wire => Code.Assign(Before(wire), Current(wire)));
    }

    private void WriteLoop(ScanLoop loop, FrameCode outside)
    {
        FrameCode drive = Sums(1, (wire, delay) => loop.Drive.Any(sum => sum.Target == wire) ? null : outside.Value(wire, delay));
        (Variable[] changes, Variable[] starts) = (Pair(loop, "Change"), Pair(loop, "Start"));
        Code.AddRange(loop.Drive.SelectMany(sum => drive.Sum(sum, [])));
        Code.AddRange(changes.Select((change, n) => new Declare(change, drive.Local(loop.Wires[n % loop.Wires.Count], 0))));
        Code.Invoke(Scan(loop), "Solve", [.. changes.Select(ByReference), .. starts]);
        foreach ((int n, Variable start) in starts.Indexed())
        {
            Wire? residue = loop.Residues.FirstOrDefault(wire => n < loop.Wires.Count && wire.ResidueOf == loop.Wires[n]);
            Code.AddRange(residue.IfAny().Select(lost => new Assign(changes[n], changes[n] + Before(lost))));
            Expression value =
                n < loop.Wires.Count ? Code.Declare(Current(loop.Wires[n]), start + changes[n]) : start + changes[n];
            Code.AddRange(residue.IfAny().Select(lost => new Assign(Before(lost), Shuffles.Last(changes[n] - (value - start)))));
            Code.Assign(start, Shuffles.Last(value));
        }
    }
}
