using ArmaGen.Generator.Code;
using ArmaGen.Generator.Dataflow;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>
/// A section and a channel in each lane. Values flow from the upper lanes to the lower, so the output leaves from the lowest. At
/// either end of a call some sections run on frames that are not there. So each gets its state just before its first frame, and
/// gives it back just after its last.
/// </summary>
internal sealed class WavefrontKernel(EmitContext context, WavefrontPlan plan) : RegisterKernel(context, plan)
{
    private readonly SectionPattern _pattern = plan.Pattern;
    private readonly int _channels = context.Plan.Declaration.FixedChannels!.Value;
    private readonly Dictionary<(int Vector, EquatableArray<Coefficient> Weights), Expression> _weights = [];
    private readonly Dictionary<Expression, Variable> _arrays = [];

    private IEnumerable<int> Vectors => Enumerable.Range(0, plan.Vectors);

    private int Sections => _pattern.Sections;

    /// <summary>The past values, oldest first within each wire.</summary>
    private IEnumerable<(LaneWire Lanes, int Delay, int Vector)> Past =>
        from vector in Vectors
        from lanes in _pattern.Imports.Concat(_pattern.Sums)
        from delay in Enumerable.Range(1, lanes.Depth).Reverse()
        select (lanes, delay, vector);

    private IEnumerable<(LaneWire Import, int Vector)> Handed =>
        _pattern.Imports.Where(import => import.Origin is not null).SelectMany(_ => Vectors, ValueTuple.Create);

    public override Expression WriteGlide(Expression done) => WriteCalls(done, WriteMethod("GlideWavefront", glides: true), true);

    protected override Member WriteMethod() => WriteMethod("ProcessWavefront", glides: false);

    private static char Letter(int vector) => (char)('a' + vector);

    private static Variable Kept(Variable past) => past with { Name = past.Name + "Kept" };

    private Member WriteMethod(string name, bool glides)
    {
        Member method = Signature(
            name,
            $"Each lane holds a section{(Buffers.IsBank ? " of a channel" : "")}, {plan.Skew} frames behind the one before.");
        using IDisposable body = Code.Define(method);
        _weights.Clear();
        _arrays.Clear();
        Vectors.ForEach(vector => LoadWeights(vector, glides));
        foreach ((LaneWire lanes, int delay, int vector) in Past)
        {
            Variable past = Code.Declare(Value(lanes, delay, vector), Gather(vector, section =>
                lanes.Wires[section] is { } wire && delay <= Graph.Depth(wire) ? Slot(new(wire, delay)) : Format.StateOf(0)));
            Code.AddRange(new Declare(Kept(past), past).OnlyIf(Sections > 1));
        }

        Code.AddRange(Handed.SelectMany(
            _ => Enumerable.Range(1, plan.Skew),
            (item, frames) => new Declare(Waiting(item.Import, frames, item.Vector), new Literal(null, Vector))));
        WriteLoops(glides);
        foreach (StoredValue value in Graph.StoredValues)
        {
            (LaneWire lanes, int section) = _pattern.PlaceOf(value)!.Value;
            Variable past = Value(lanes, value.Delay, VectorOf(section));
            Code.Add(Shuffles.Extract(Sections > 1 ? Kept(past) : past, GroupOf(section), _channels, Unchecked(Slot(value))));
        }

        Code.Return(Frames);
        return method;
    }

    private int VectorOf(int section) => (Sections - 1 - section) % plan.Vectors;

    private int GroupOf(int section) => (Sections - 1 - section) / plan.Vectors;

    private Variable Value(LaneWire lanes, int delay, int vector) => lanes.Wires.OfType<Wire>().FirstOrDefault() is { } wire
        ? new($"{Names.Local(wire, delay)}{(_pattern.Imports.Contains(lanes) ? "In" : "")}{Letter(vector)}", Vector)
        : Local($"unread{Letter(vector)}", Vector);

    // What a section has handed on, so many frames before the next takes it.
    private Variable Waiting(LaneWire import, int frames, int vector) =>
        Local($"handed{_pattern.Imports.IndexOf(import) + 1}In{frames}{Letter(vector)}", Vector);

    private Variable Left(int vector) => Local($"left{Letter(vector)}", Vector);

    private Expression Unchecked(Expression element) => element is not Primitive(Operator.Index, _, [Member array, var index])
        ? element
        : At(
            _arrays.TryGetValue(array, out Variable? first) ? first : _arrays[array] =
                Code.Declare(
                    new Variable(Names.Private(array.Name.TrimStart('_') + "Start"), element.Type, Passing.Reference), array[0]),
            index);

    // Each section's group of lanes has a number, or the values of its channels from a variable on.
    private Expression Gather(int vector, Func<int, Expression> ofSection)
    {
        Dictionary<int, Expression> groups =
            Enumerable.Range(0, Sections).Where(section => VectorOf(section) == vector).ToDictionary(GroupOf, ofSection);
        Expression[] numbers =
        [
            .. Enumerable.Range(0, Format.Width).Select(lane =>
                groups.TryGetValue(lane / _channels, out Expression? value) && value is Literal ? value : Format.StateOf(0)),
        ];
        return groups.Where(group => group.Value is not Literal).Aggregate(
            numbers.Distinct().Count() == 1 ? Broadcast(numbers[0], Vector) : Pack(numbers),
            (lanes, group) => Shuffles.Insert(lanes, group.Key, _channels, Unchecked(group.Value)));
    }

    private void LoadWeights(int vector, bool glides)
    {
        if (glides)
        {
            Expression lags = Gather(vector, section => Format.StateOf(section * plan.Skew));
            Code.Declare(Left(vector), Broadcast(Context.Glide.Left.As(Format.State), Vector) + lags);
        }

        foreach ((int number, EquatableArray<Coefficient> weights) in _pattern.Sums.SelectMany(sum => sum.Terms)
            .Where(term => !term.IsUniform).Select(term => new EquatableArray<Coefficient>(term.Weights)).Distinct().Indexed())
        {
            Variable values =
                Load("", weight => glides ? Context.Glide.Target(weight, 0) : Tuning.Weight(weight, 0), Format.WeightOf);
            _weights[(vector, weights)] = glides
                && weights.Indexed().Any(item => VectorOf(item.Index) == vector && !item.Item.IsConstant)
                ? WeightedSums.Add(
                    values, Load("Step", weight => Context.Glide.Step(weight, 0), _ => Format.StateOf(0)), Left(vector), true)
                : values;

            Variable Load(string suffix, Func<Coefficient, Expression> tuned, Func<Coefficient, Expression> constant) =>
                Code.Declare(
                Local($"weights{number + 1}{Letter(vector)}{suffix}", Vector),
                Gather(vector, section => (weights[section].IsConstant ? constant : tuned)(weights[section])));
        }
    }

    // In the first turns the sections start one by one, and in the others they end. Until the last has started, its outputs go to
    // the first frame, and once the first has ended, it reads its last input again.
    private void WriteLoops(bool glides)
    {
        (Variable turn, Variable input, Variable output) =
            (Local("turn", Types.Int), Local("input", Types.Offset), Local("output", Types.Offset));
        if (Sections == 1)
        {
            using IDisposable frames = Code.For(input, 0, input < _channels * Frames.As(input.Type), _channels);
            WriteFrame(input, input, glides);
            return;
        }

        Code.Declare(input, -_channels);
        Code.Declare(output, 0);
        using IDisposable turns = Code.For(turn, 1, turn < 2 * Sections);
        Variable inputStep = Code.Declare(Local("inputStep", input.Type), Choose(turn <= Sections, _channels, 0));
        Variable outputStep = Code.Declare(Local("outputStep", input.Type), Choose(turn >= Sections, _channels, 0));
        Variable count = Local("remaining", Types.Int);
        using (Code.For(count, Choose(turn.Is(Sections), Frames - plan.Lag, plan.Skew), count > 0, -1))
        {
            Code.Assign(input, input + inputStep);
            WriteFrame(input, output, glides);
            Code.Assign(output, output + outputStep);
        }

        Variable due = Code.Declare(
            Local("due", Vector), Broadcast(Choose(turn < Sections, turn, turn - Sections).As(Format.State), Vector));
        Variable[] masks = [.. Vectors.Select(vector => Code.Declare(
            Local($"isDue{Letter(vector)}", Vector),
            Shuffles.AreEqual(due, Gather(vector, section => Format.StateOf(section)))))];
        (Variable Now, Variable Mask)[] past =
            [.. Past.Select(item => (Value(item.Lanes, item.Delay, item.Vector), masks[item.Vector]))];
        using (Code.When(turn < Sections))
        {
            past.ForEach(item => Code.Assign(item.Now, Shuffles.Where(item.Mask, Kept(item.Now), item.Now)));
        }

        using IDisposable otherwise = Code.Otherwise();
        past.ForEach(item => Code.Assign(Kept(item.Now), Shuffles.Where(item.Mask, item.Now, Kept(item.Now))));
    }

    private void WriteFrame(Variable input, Variable output, bool glides)
    {
        Vectors.ForEach(vector => WriteVector(vector, input));
        Code.Blank();
        foreach ((LaneWire import, int vector) in Handed)
        {
            Expression value = Value(import.Origin!, 0, (vector + 1) % plan.Vectors);
            Code.Shift(
            [
                vector == plan.Vectors - 1 ? Shuffles.Lower(value, _channels) : value,
                .. Enumerable.Range(1, plan.Skew).Reverse().Select(frames => Waiting(import, frames, vector)),
            ]);
        }

        Code.Add(Shuffles.Extract(Value(_pattern.Output, 0, 0), 0, _channels, At(Y, output)));
        Past.ForEach(
            item => Code.Assign(Value(item.Lanes, item.Delay, item.Vector), Value(item.Lanes, item.Delay - 1, item.Vector)));
        Vectors.Where(_ => glides).Select(Left).ForEach(left => Code.Assign(left, left - Broadcast(Format.StateOf(1), Vector)));
    }

    private void WriteVector(int vector, Variable input)
    {
        Code.Blank();
        foreach (LaneWire import in _pattern.Imports)
        {
            Expression handed = import.Origin is null ? new Literal(null, Vector) : Waiting(import, 1, vector);
            bool takesInput = import == _pattern.Imports[0] && vector == VectorOf(0);
            Code.Declare(
                Value(import, 0, vector), takesInput ? Shuffles.Insert(handed, GroupOf(0), _channels, At(U, input)) : handed);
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
}
