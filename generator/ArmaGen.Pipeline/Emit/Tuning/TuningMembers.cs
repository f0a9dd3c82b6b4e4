using ArmaGen.Generator.Code;
using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>A property per parameter, <c>Tune</c> and its kin, and <c>IsStable</c>.</summary>
internal sealed class TuningMembers(EmitContext context) : Emitter(context)
{
    private readonly ApplyMethods _apply = new(context);
    private readonly StabilityCheck _stability = new(context);

    private string Throws => "<exception cref=\"global::System.ArgumentOutOfRangeException\">"
        + (Plan.Tuning!.ChecksRanges ? "A parameter would be outside its range, a" : "A")
        + " coefficient would not be finite, or the order or the look-ahead would change. Nothing is changed then.</exception>";

    private string OfAll => Buffers.IsBank ? " of every channel" : "";

    public void Write()
    {
        if (Surface.Tune is not { Parameters: var arguments } tune)
        {
            return;
        }

        Member[] properties = [.. Surface.Properties];
        properties.Indexed().ForEach(property => WriteProperty(properties, property.Index));
        WriteTune(tune, Surface.TryTune, OfAll, Tuning.Apply.Call(arguments));
        if (Surface.TuneChannel is { } ofChannel)
        {
            WriteTune(ofChannel, Surface.TryTuneChannel, " of one channel", _apply.ToChannel(true, arguments));
        }

        _apply.Write();
        if (Surface.IsStable is { } isStable)
        {
            WriteIsStable(isStable, properties);
            _stability.Write();
        }
    }

    private void WriteProperty(Member[] properties, int index)
    {
        Parameter parameter = Plan.Model.Parameters[index];
        string summary = $"The parameter <c>{Escapes.Xml(parameter.Name)}</c>, at first {Decimals.Of(parameter.Default)}. "
            + (parameter.Range is { } range ? $"Its range is <c>{Escapes.Xml(range.Text)}</c>. " : "")
            + "Setting it keeps the state."
            + (Buffers.IsBank ? " It is set for every channel, and read from the first." : "");
        Expression[] values = Buffers.IsBank ? Tuning.Parameters() : [.. properties];
        values[index] = new Variable("value", Types.Double);
        Member property = properties[index].Documented(summary, Throws)
            .Returning(Choose(Tuning.IsSet, Tuning.Parameters(0)[index], parameter.Default));
        Context.Add(property with { Setter = Code.Record(() => _apply.TuneEachChannel("value", values)) });
    }

    private void WriteTune(Member tune, Member? tryTune, string whose, Expression apply)
    {
        using (Code.Define(tune.Documented($"Sets all parameters{whose} at once, and keeps the state.", Throws)))
        {
            WritePrologue();
            _apply.Require(apply, null, Surface.Arguments);
        }

        if (tryTune is not null)
        {
            using IDisposable body = Code.Define(tryTune.Documented(
                $"Does what <c>{tune.Name}</c> does, unless that would throw or put a pole outside the unit circle."));
            WritePrologue();
            Code.Return(_stability.Locate(Surface.Arguments).IsNot(StabilityCheck.Place("Outside"))
                & _apply.InRange(apply, Surface.Arguments));
        }

        void WritePrologue()
        {
            if (tune.Parameters.Length > Surface.Arguments.Length)
            {
                Buffers.RequireChannel();
                Tuning.EnsureSet();
            }
        }
    }

    private void WriteIsStable(Member isStable, Member[] properties)
    {
        using IDisposable body = Code.Define(
            isStable.Documented($"Whether, at the current parameters, every pole{OfAll} lies inside the unit circle."));
        if (!Buffers.IsBank)
        {
            Code.Return(_stability.Locate(properties).Is(StabilityCheck.Place("Inside")));
            return;
        }

        Tuning.EnsureSet();
        using (Buffers.PerChannel())
        {
            Code.If(_stability.Locate(Tuning.Parameters()).IsNot(StabilityCheck.Place("Inside")), new Return(false));
        }

        Code.Return(true);
    }
}
