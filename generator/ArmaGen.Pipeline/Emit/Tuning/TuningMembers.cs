using ArmaGen.Generator.Code;
using ArmaGen.Generator.Utilities;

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
        new ParameterProperties(Context, Throws).Write();
        WriteTune(tune, Surface.TryTune, OfAll, Tuning.Apply.Call(arguments));
        if (Surface.TuneChannel is { } ofChannel)
        {
            WriteTune(ofChannel, Surface.TryTuneChannel, " of one channel", _apply.ToChannel(true, arguments));
        }

        Surface.RampTo.IfAny().ForEach(WriteRamp);
        _apply.Write();
        Context.Glide.WriteMethods();
        if (Surface.IsStable is { } isStable)
        {
            WriteIsStable(isStable, properties);
            _stability.Write();
        }
    }

    private void WriteTune(Member tune, Member? tryTune, string whose, Expression apply)
    {
        bool isOfChannel = tune.Parameters.Length > Surface.Arguments.Length;
        using (Code.Define(tune.Documented($"Sets all parameters{whose} at once, and keeps the state.", Throws)))
        {
            WritePrologue();
            _apply.Require(apply, null, Surface.Arguments);
            Code.AddRange(Ending());
        }

        if (tryTune is not null)
        {
            using IDisposable body = Code.Define(tryTune.Documented(
                $"Does what <c>{tune.Name}</c> does, unless that would throw or put a pole outside the unit circle."));
            WritePrologue();
            Expression tunes = _stability.Locate(Surface.Arguments).IsNot(StabilityCheck.Place("Outside"))
                & _apply.InRange(apply, Surface.Arguments);
            Code.AddRange(Ending() is [_, ..] ending
                ? [new If(!tunes, [new Return(false)], []), .. ending, new Return(true)]
                : [new Return(tunes)]);
        }

        void WritePrologue()
        {
            if (isOfChannel)
            {
                Buffers.RequireChannel();
                Tuning.EnsureSet();
            }
        }

        IReadOnlyList<Instruction> Ending() => isOfChannel ? Code.Record(() => Context.Glide.End(ofChannel: true)) : [];
    }

    private void WriteRamp(Member ramp)
    {
        Variable frames = ramp.Parameters[^1];
        using IDisposable body = Code.Define(ramp.Documented(
            $"Glides to these values{OfAll} by equal steps over the next frames, of which the last has them. "
            + "Properties read them at once.",
            Throws));
        Code.CallRuntime("Glides.RequireFrames", frames, frames.Name);
        Tuning.EnsureSet();
        Context.Glide.WriteRamp(frames, () => _apply.Require(Tuning.Apply.Call(Surface.Arguments), null, Surface.Arguments));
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
