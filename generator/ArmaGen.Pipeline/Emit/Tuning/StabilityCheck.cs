using ArmaGen.Generator.Code;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Planning;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>The method with which a tunable system finds where its poles lie.</summary>
internal sealed class StabilityCheck(EmitContext context) : Emitter(context)
{
    private static readonly CodeType s_place = Types.Kernel("PolePlace");

    private StabilityPlan Own => Plan.Tuning!.Stability!;

    // A class may evaluate a table in its own workspace.
    private Member LocatePoles =>
        Method("LocatePoles", s_place, Surface.Arguments).With(Traits.Static, Own.Values.Table is null || IsStruct);

    public static Expression Place(string name) => new TypeName(s_place).Get(name, s_place);

    public Expression Locate(Expression[] parameters) => LocatePoles.Call(parameters);

    public void Write()
    {
        // What is fixed and undecided is not known to be stable, but is no reason to refuse a value.
        using IDisposable body = Code.Define(LocatePoles);
        Expression place =
            Place(Own.FixedPart switch { Stability.Stable => "Inside", Stability.Unstable => "Outside", _ => "On" });
        if (Own.Tests.Count > 0)
        {
            place = Code.Declare(Names.Private("worst"), place);
            (Own.Values.Table is null ? (Action<Expression>)WriteTests : WriteTestsFromTable)(place);
        }

        Code.Return(place);
    }

    private void WriteTests(Expression worst)
    {
        Queue<Expression> values = new(Context.Formulas.Evaluate(Own.Values, Surface.Arguments));
        Variable space = Code.Declare(
            Names.Private("values"), new New(Types.Double.Span, Own.Tests.Max(test => test.Values.Count + test.Scratch)));
        Variable powers = Local("powers", Types.Int.Span);
        int mostPowers = Own.Tests.Max(test => test.Powers.Count);
        Code.AddRange(new Declare(powers, new New(powers.Type, mostPowers)).OnlyIf(mostPowers > 0));
        WriteEach(worst, test =>
        {
            // An initializer with constants in it would allocate in unoptimised code.
            Code.AddRange(test.Powers.Select((power, index) => new Assign(powers[index], power)));
            Code.AddRange(test.Values.Select((_, index) => new Assign(space[index], values.Dequeue())));
            int count = test.Values.Count;
            return Test(test, powers.Slice(0, count), space.Slice(0, count), space.Slice(count));
        });
    }

    private void WriteTestsFromTable(Expression worst)
    {
        Expression cells = Context.Formulas.Evaluate(Own.Values.Table!, Surface.Arguments);
        int first = Own.Values.First, end = first + Own.Values.Values.Count;
        WriteEach(worst, test =>
        {
            Expression? powers = test.Powers.Count > 0 ? Context.Tables.Numbers("Powers", test.Powers) : null;
            first += test.Values.Count;
            return Test(test, powers, cells.Slice(first - test.Values.Count, test.Values.Count), cells.Slice(end));
        });
    }

    private void WriteEach(Expression worst, Func<StabilityTest, Expression> prepare)
    {
        for (int next = 0; next < Own.Tests.Count; next++)
        {
            using IDisposable? isOpen = Own.Tests[next].IsShortcut ? Code.When(!prepare(Own.Tests[next++])) : null;
            Code.Assign(worst, RuntimeCall("UnitCircle.Worse", s_place, worst, prepare(Own.Tests[next])));
        }
    }

    private static Call Test(StabilityTest test, Expression? powers, Expression values, Expression scratch) => test switch
    {
        { IsShortcut: true, MatrixSize: int size } => RuntimeCall("SmallGain.OfTaps", Types.Bool, values, size, scratch),
        { HasDelays: true } => RuntimeCall("UnitCircle.OfDelays", s_place, values, scratch),
        { Powers.Count: > 0 } => RuntimeCall("UnitCircle.OfSparsePolynomial", s_place, powers!, values),
        { MatrixSize: int size } => RuntimeCall("UnitCircle.OfMatrix", s_place, values, size, scratch),
        _ => RuntimeCall("UnitCircle.OfPolynomial", s_place, values, scratch),
    };
}
