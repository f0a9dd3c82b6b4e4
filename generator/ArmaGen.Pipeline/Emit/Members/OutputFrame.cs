using ArmaGen.Generator.Code;
using ArmaGen.Generator.Surface;
using ArmaGen.Generator.Utilities;
using static ArmaGen.Generator.Code.Expressions;

namespace ArmaGen.Generator.Emit;

/// <summary>The struct in which a step returns several outputs.</summary>
internal sealed class OutputFrame(EmitContext context) : Emitter(context)
{
    public void Write()
    {
        if (Surface.OutputFrame is not { Fields: var fields, Indexer: { Parameters: [var name] } indexer } frame)
        {
            return;
        }

        // Adding zero prints a negative zero as 0.
        Expression text = Listing("(", fields.Select(output => (output.Name, OfThis(output) + Format.StateOf(0))), ")");
        Member[] members =
        [
            .. fields.Select(output => output.Documented(Summary(output))),
            .. frame.Properties.Select(pair => pair.Property.Documented(Summary(pair.Field)).Returning(OfThis(pair.Field))),
            indexer.Documented("The output of that name, as it is declared. Visual Basic reads it as <c>frame!name</c>.") with
            {
                Body =
                [
                    .. fields.Select(output => new If(name.Is(output.Name), [new Return(OfThis(output))], [])),
                    new Throw(RuntimeCall("Refusals.NoSuchOutput", Types.Void, name)),
                ],
            },
            frame.Constructor.Documented("A frame of these values.") with
            {
                Body = [.. fields.Zip(frame.Constructor.Parameters, (output, value) => new Assign(OfThis(output), value))],
            },
            frame.Deconstruct.Documented("The outputs, in order.") with
            {
                Body = [.. fields.Zip(frame.Deconstruct.Parameters, (output, target) => new Assign(target, OfThis(output)))],
            },
            OutputFrameSurface.Text.Documented("Each output's name and value.").Returning(text),
        ];
        Context.Add(frame.Type.Documented("The outputs of one frame.") with { Members = members });

        static string Summary(Member output) => $"The output <c>{Escapes.Xml(output.Name)}</c>.";
    }
}
