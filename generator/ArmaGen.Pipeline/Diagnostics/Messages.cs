using ArmaGen.Algebra;
using ArmaGen.Generator.Declarations;
using ArmaGen.Notation;

namespace ArmaGen.Generator.Diagnostics;

/// <summary>Words the errors of a declaration, the same in every culture.</summary>
internal static class Messages
{
    public const string SeeInverses =
        "For least squares, declare pinv(A) * B in a [TransferFunction], or use MatrixEquation.Solve (docs/inverses.md).";

    public static FindingException At(this Rule rule, Place place, FormattableString message, string? fixHint = null) =>
        new(rule, FormattableString.Invariant(message), place, fixHint);

    /// <summary>A size that is past a limit, for whoever knows the place to report.</summary>
    public static LimitExceededException TooLarge(FormattableString message) => new(FormattableString.Invariant(message));

    public static Place At(this Argument argument, SourceSpan span) => new(argument.Name, span.Offset, span.Length);

    /// <summary>
    /// Runs a step that reads <paramref name="argument"/>, and turns the notation's errors into findings there.
    /// </summary>
    public static T Reading<T>(this Argument argument, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (NotationException error)
        {
            Rule rule = error.Fault switch
            {
                NotationFault.Size => Rule.SizeMismatch,
                NotationFault.Limit => Rule.Limit,
                _ => Rule.Syntax,
            };
            throw new FindingException(rule, error.Message, argument.At(error.Span));
        }
    }

    public static string Count(int count, string noun) => FormattableString.Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    public static string List(IEnumerable<string> names)
    {
        const int most = 8;
        string[] first = [.. names.Take(most + 1)];
        return string.Join(", ", first.Take(most)) + (first.Length > most ? ", …" : "");
    }
}

/// <summary>Ends a step that cannot go on because of a mistake that is already among the findings.</summary>
internal sealed class AlreadyReportedException : Exception;
