using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// A section and a channel in each lane. Values flow from the upper lanes to the lower, so the output leaves from the lowest. At
/// either end of a call only some sections have a frame, and a mask holds the others still.
/// </summary>
internal sealed class WavefrontKernel(EmitContext context, WavefrontPlan plan) : RegisterKernel(context, plan)
{
    private readonly SectionPattern _pattern = plan.Pattern;
    private readonly int _channels = context.Plan.Declaration.FixedChannels!.Value;
    private readonly Dictionary<(int Vector, EquatableArray<Coefficient> Weights), Expression> _weights = [];

    private IEnumerable<int> Vectors => Enumerable.Range(0, plan.Vectors);

    private IEnumerable<int> Sections => Enumerable.Range(0, _pattern.Sections);

    private IEnumerable<LaneWire> Wires => _pattern.Imports.Concat(_pattern.Sums);

    private IEnumerable<LaneWire> Handed => _pattern.Imports.Where(import => import.Origin is not null);

    private Variable End => new("end", Frame.Type);

    public override Expression WriteGlide(Expression done) => WriteCalls(done, WriteMethod("GlideWavefront", glides: true), true);

    protected override Member WriteMethod() => WriteMethod("ProcessWavefront", glides: false);

    private static char Letter(int vector) => (char)('a' + vector);

    private Member WriteMethod(string name, bool glides)
    {
        Member method = Signature(
            name, $"Each lane holds a section{(Buffers.IsBank ? " of a channel" : "")}, {plan.Skew} frames behind the one before.");
        using IDisposable body = Code.Define(method);
        _weights.Clear();
        Vectors.ForEach(vector => LoadVector(vector, glides));
        Code.Declare(End, Frames.As(Frame.Type));
        WriteLoops(glides);

        foreach (StoredValue value in Graph.StoredValues)
        {
            (LaneWire lanes, int section) = _pattern.PlaceOf(value)!.Value;
            Code.Add(Shuffles.Extract(Value(lanes, value.Delay, VectorOf(section)), GroupOf(section), _channels, Slot(value)));
        }

        Code.Return(Frames);
        return method;
    }

    private void WriteLoops(bool glides)
    {
        Code.Declare(Frame, 0);
        using IDisposable? frames = plan.Lag == 0 ? null : Code.While(Frame < End + plan.Lag);
        using (plan.Lag == 0 ? null : Code.When(Frame.Is(plan.Lag) & Frame < End))
        using (Code.For(Frame, null, Frame < End))
        {
            WriteFrame(glides, isMasked: false);
        }

        if (plan.Lag > 0)
        {
            using IDisposable otherwise = Code.Otherwise();
            WriteFrame(glides, isMasked: true);
            Code.Assign(Frame, Frame + 1);
        }
    }

    private int VectorOf(int section) => (_pattern.Sections - 1 - section) % plan.Vectors;

    private int GroupOf(int section) => (_pattern.Sections - 1 - section) / plan.Vectors;

    private Variable Value(LaneWire lanes, int delay, int vector) => lanes.Wires.OfType<Wire>().FirstOrDefault() is { } wire
        ? new($"{Names.Local(wire, delay)}{(_pattern.Imports.Contains(lanes) ? "In" : "")}{Letter(vector)}", Vector)
        : Local($"unread{Letter(vector)}", Vector);

    // What a section has handed on, so many frames before the next takes it.
    private Variable Waiting(LaneWire import, int frames, int vector) =>
        Local($"handed{_pattern.Imports.IndexOf(import) + 1}In{frames}{Letter(vector)}", Vector);

    private Variable Position(int vector) => Local($"frame{Letter(vector)}", Vector);

    // Each section's group of lanes has a number, or the values of its channels from a variable on.
    private Expression Gather(int vector, Func<int, Expression> ofSection)
    {
        Dictionary<int, Expression> groups = Sections.Where(section => VectorOf(section) == vector).ToDictionary(GroupOf, ofSection);
        Expression[] numbers =
        [
            .. Enumerable.Range(0, Format.Width).Select(lane =>
                groups.TryGetValue(lane / _channels, out Expression? value) && value is Literal ? value : Format.StateOf(0)),
        ];
        return groups.Where(group => group.Value is not Literal).Aggregate(
            numbers.Distinct().Count() == 1 ? Broadcast(numbers[0], Vector) : Pack(numbers),
            (lanes, group) => Shuffles.Insert(lanes, group.Key, _channels, group.Value));
    }

    private void LoadVector(int vector, bool glides)
    {
        Code.AddRange(new Declare(Position(vector), Gather(vector, section => Format.StateOf(-section * plan.Skew))).OnlyIf(glides || plan.Lag > 0));
        Variable? left = glides ? Local("leftAtFirst", Vector) : null;
        Code.AddRange(left is null || vector > 0 ? [] : [new Declare(left, Broadcast(Context.Glide.Left.As(Format.State), Vector))]);
        foreach (LaneTerm term in _pattern.Sums.SelectMany(sum => sum.Terms))
        {
            Coefficient[] own = [.. Sections.Select(section => VectorOf(section) == vector ? term.Weights[section] : 0)];
            if (!term.IsUniform && !_weights.ContainsKey((vector, new(term.Weights))))
            {
                string name = $"weights{_weights.Keys.Count(key => key.Vector == vector) + 1}{Letter(vector)}";
                Expression weights = Load(name, weight => glides ? Context.Glide.Target(weight, 0) : Tuning.Weight(weight, 0), Format.WeightOf);
                _weights[(vector, new(term.Weights))] = left is null || own.All(weight => weight.IsConstant) ? weights : new Primitive(
                    Operator.MultiplyAdd,
                    Vector,
                    Load(name + "Step", weight => Context.Glide.Step(weight, 0), _ => Format.StateOf(0)),
                    Local($"left{Letter(vector)}", Vector),
                    weights);
            }

            Variable Load(string name, Func<Coefficient, Expression> tuned, Func<Coefficient, Expression> constant) =>
                Code.Declare(Local(name, Vector), Gather(vector, section => own[section].IsConstant ? constant(own[section]) : tuned(own[section])));
        }

        foreach ((LaneWire lanes, int delay) in Wires.SelectMany(lanes => Enumerable.Range(1, lanes.Depth), ValueTuple.Create))
        {
            Code.Declare(Value(lanes, delay, vector), Gather(vector, section =>
                lanes.Wires[section] is { } wire && delay <= Graph.Depth(wire) ? Slot(new(wire, delay)) : Format.StateOf(0)));
        }

        Code.AddRange(Handed.SelectMany(
            _ => Enumerable.Range(1, plan.Skew), (import, frames) => new Declare(Waiting(import, frames, vector), new Literal(null, Vector))));
    }

    private void WriteFrame(bool glides, bool isMasked)
    {
        Variable now = Local("iteration", Vector);
        Code.AddRange(new Declare(now, Broadcast(Frame.As(Types.Int).As(Format.State), Vector)).OnlyIf(glides || isMasked));
        Vectors.ForEach(vector => WriteVector(vector, glides ? now : null, isMasked));
        Code.Blank();
        foreach ((LaneWire import, int vector) in Handed.SelectMany(_ => Vectors, ValueTuple.Create))
        {
            Expression value = Value(import.Origin!, 0, (vector + 1) % plan.Vectors);
            Code.Shift(
            [
                vector == plan.Vectors - 1 ? Shuffles.Lower(value, _channels) : value,
                .. Enumerable.Range(1, plan.Skew).Reverse().Select(frames => Waiting(import, frames, vector)),
            ]);
        }

        using (isMasked ? Code.When(Frame >= plan.Lag) : null)
        {
            Code.Add(Shuffles.Extract(Value(_pattern.Output, 0, 0), 0, _channels, At(Y, _channels * (Frame - plan.Lag))));
        }

        Vectors.ForEach(vector => WriteShifts(vector, isMasked ? now : null));
    }

    private void WriteVector(int vector, Variable? now, bool isMasked)
    {
        Code.Blank();
        if (now is not null)
        {
            Code.Declare(Local($"left{Letter(vector)}", Vector), Local("leftAtFirst", Vector) - (now + Position(vector)));
        }

        foreach (LaneWire import in _pattern.Imports)
        {
            Expression handed = import.Origin is null ? new Literal(null, Vector) : Waiting(import, 1, vector);
            Expression input = At(U, _channels * (isMasked ? Choose(Frame < End, Frame, 0) : Frame));
            bool takesInput = import == _pattern.Imports[0] && vector == VectorOf(0);
            Code.Declare(Value(import, 0, vector), takesInput ? Shuffles.Insert(handed, GroupOf(0), _channels, input) : handed);
        }

        foreach (LaneWire sum in _pattern.Sums)
        {
            Variable total = Value(sum, 0, vector);
            foreach ((int index, LaneTerm term) in sum.Terms.Indexed())
            {
                Expression weight = term.IsUniform ? Format.WeightOf(term.Weights[0]) : _weights[(vector, new(term.Weights))];
                Expression value = Value(term.Source, term.Delay, vector);
                value = term.Partner is int partner ? value + Value(term.Source, partner, vector) : value;
                Code.Add(index == 0
                    ? new Declare(total, WeightedSums.Add(null, weight, value))
                    : new Assign(total, WeightedSums.Add(total, weight, value, fuses: true)));
            }

            Code.AddRange(new Declare(total, new Literal(null, Vector)).OnlyIf(sum.Terms is []));
        }
    }

    private void WriteShifts(int vector, Variable? now)
    {
        Variable? active = null;
        if (now is not null)
        {
            Expression frame = now + Position(vector), last = Broadcast((Frames - 1).As(Format.State), Vector);
            active = Code.Declare(Local($"active{Letter(vector)}", Vector), Shuffles.IsWithin(frame, last));
        }

        foreach ((LaneWire lanes, int delay) in Wires.SelectMany(lanes => Enumerable.Range(1, lanes.Depth).Reverse(), ValueTuple.Create))
        {
            (Variable old, Variable next) = (Value(lanes, delay, vector), Value(lanes, delay - 1, vector));
            Code.Assign(old, active is null ? next : Shuffles.Where(active, next, old));
        }
    }
}
