using System.Runtime.CompilerServices;
using ArmaGen.Realization;
using static System.FormattableString;

namespace ArmaGen.Algebra;

/// <summary>The checks that the public types of this folder share.</summary>
internal static class Arguments
{
    private const long MostMatrixEntries = 4096 * 4096;

    public static T NotNull<T>(T? value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class => value ?? throw new ArgumentNullException(name);

    /// <summary>
    /// Checks a number of terms that are to follow <paramref name="existing"/> ones of the same size as <paramref name="like"/>.
    /// </summary>
    public static void RequireCount(int count, int existing, Sequence like)
    {
        long most = (int.MaxValue / like.Rows / like.Columns) - existing;
        if (count < 0 || count > most)
        {
            throw new ArgumentOutOfRangeException(
                nameof(count), Invariant($"The number of terms must be from 0 to {most}, not {count}."));
        }
    }

    public static Rational[] Parameters(Rational[] values, int count) => NotNull(values).Length == count
        ? values
        : throw new ArgumentException(
            Invariant($"There are {count} free parameters, but {values.Length} values were given."), nameof(values));

    public static void RequireDenseMatrix(long rows, long columns)
    {
        if (rows * columns > MostMatrixEntries)
        {
            throw new LimitExceededException(Invariant(
                $"A {rows}×{columns} matrix is past the limit of 4096² entries. A generator says the same in less space."));
        }
    }
}
