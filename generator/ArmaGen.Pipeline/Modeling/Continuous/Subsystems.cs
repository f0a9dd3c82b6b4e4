using ArmaGen.Algebra;
using ArmaGen.Generator.Declarations;
using ArmaGen.Generator.Diagnostics;
using ArmaGen.Generator.Numbers;
using ArmaGen.Systems;

namespace ArmaGen.Generator.Modeling;

/// <summary>Treats groups of states that do not touch each other one at a time, which keeps closed forms within reach.</summary>
internal static class Subsystems
{
    /// <summary>
    /// Joins the results of <paramref name="step"/>, which takes a group's A and B to the same two side by side.
    /// </summary>
    public static Matrix<Coefficient> Step(
        Matrix<Coefficient> a, Matrix<Coefficient> b, Func<Matrix<Coefficient>, Matrix<Coefficient>, Matrix<Coefficient>> step)
    {
        int size = a.Rows;
        Coefficient[][] rows = new Coefficient[size][];
        foreach (int[] group in StrongComponents.Of(
            size, i => Enumerable.Range(0, size).Where(j => !a[i, j].IsZero || !a[j, i].IsZero)))
        {
            RequireWithinLimit(group.Length);
            Matrix<Coefficient> result = step(a.Pick(group, group), b.Pick(group, [.. Enumerable.Range(0, b.Columns)]));
            for (int i = 0; i < group.Length; i++)
            {
                Coefficient[] row = [.. Enumerable.Repeat(Coefficient.Zero, size), .. result.Row(i).Skip(group.Length)];
                for (int j = 0; j < group.Length; j++)
                {
                    row[group[j]] = result[i, j];
                }

                rows[group[i]] = row;
            }
        }

        return new(size, size + b.Columns, (i, j) => rows[i][j]);
    }

    public static void RequireWithinLimit(int coupledStates)
    {
        if (coupledStates > Limits.CoupledStates)
        {
            throw Messages.TooLarge(
                $"The continuous model couples {coupledStates:N0} states, past the limit of {Limits.CoupledStates}.");
        }
    }
}
