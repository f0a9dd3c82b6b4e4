using ArmaGen.Algebra;
using ArmaGen.Systems;

namespace ArmaGen.Kernels;

/// <summary>
/// Which entries of a trajectory the known ones leave open. Rounding cannot decide that: a mode that decays to 2⁻¹⁰⁰ looks like
/// none, and an exact cancellation like a small pivot. So the equations are eliminated exactly, modulo a prime.
/// </summary>
internal static class Determinacy
{
    // A rank drops modulo this prime by a chance of about 1e-18. Half of it is prime too, so no pole's powers repeat early.
    private static readonly PrimeField Field = new(3_141_592_653_589_794_659);

    /// <summary>Entries of the outputs that, if they were known too, would determine the rest. None is redundant.</summary>
    public static List<int> OpenEntries(EquationSet equations, UnknownEntries unknowns)
    {
        (int Signal, int Frame, ulong Weight)[][] residues =
            [.. equations.Relations.Select(relation => Residues(relation, equations))];
        int width = equations.BandWidth;

        // The echelon form's rows, of which only those that a later equation can reach are kept.
        ulong[] ring = new ulong[width * width];
        bool[] hasPivot = new bool[unknowns.Count];
        ulong[] buffer = new ulong[width];
        foreach ((int k, int equation) in unknowns.Rows())
        {
            (int first, int count) = unknowns.Band(k);
            Array.Clear(buffer, 0, width);
            foreach ((int signal, int frame, ulong weight) in residues[equation])
            {
                if (unknowns.Column(signal, k + frame) is int column)
                {
                    buffer[column - first] = weight;
                }
            }

            Eliminate(buffer.AsSpan(0, count), first, ring, width, hasPivot);
        }

        return [.. unknowns.Entries.Where((_, column) => !hasPivot[column])];
    }

    private static (int, int, ulong)[] Residues(Relation relation, EquationSet equations) =>
    [
        .. RelationText.Terms(relation.Exact.Take(equations.Layout.Outputs), equations.Layout.Outputs)
            .Select(term => (term.Signal, term.Frame, Field.FromRational(term.Weight).GetValueOrDefault())),
    ];

    private static void Eliminate(Span<ulong> row, int first, ulong[] ring, int width, bool[] hasPivot)
    {
        for (int lead = 0; lead < row.Length; lead++)
        {
            if (row[lead] == 0)
            {
                continue;
            }

            Span<ulong> pivotRow = ring.AsSpan((first + lead) % width * width, width);
            if (!hasPivot[first + lead])
            {
                hasPivot[first + lead] = true;
                pivotRow.Clear();
                row[lead..].CopyTo(pivotRow);
                return;
            }

            for (int index = lead + 1; index < row.Length; index++)
            {
                row[index] =
                    Field.Subtract(Field.Multiply(row[index], pivotRow[0]), Field.Multiply(pivotRow[index - lead], row[lead]));
            }
        }
    }
}
