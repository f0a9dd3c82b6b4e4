using ArmaGen.Sweep.Tests.Reference;

namespace ArmaGen.Sweep.Tests.Drawing;

/// <summary>A y = B u + c in the delay. No equation reads the present value of a later unknown.</summary>
internal sealed record Equations(Polynomial[][] A, Polynomial[][] B, Formula[] Offsets)
{
    public int Unknowns => A.Length;

    public int Inputs => B[0].Length;

    /// <summary>Adds the signal y with own(y) = others, where the first of its own terms has no delay.</summary>
    public static int Solve(Network network, IEnumerable<Term> others, IEnumerable<Term> own)
    {
        Quad leading = own.First().Weight;
        return network.Add(
            others.Concat(own.Skip(1).Select(Negated)).Select(term => term with { Weight = term.Weight / leading }));
    }

    /// <summary>Each section is an equation, driven by the one before.</summary>
    public static Equations OfCascade(IReadOnlyList<Section> sections) => new(
        Table(sections.Count, sections.Count, (i, j) => i == j ? sections[i].Denominator
            : i == j + 1 ? Polynomial.Monomial(-1) * sections[i].Numerator
            : new([])),
        Table(sections.Count, 1, (i, _) => i == 0 ? sections[0].Numerator : new([])),
        [.. sections.Select(_ => (Formula)0)]);

    /// <summary>
    /// Coupled equations, dense or sparse, which are stable because the feedback into each adds up to less than 1.
    /// </summary>
    public static Equations Coupled(Draw draw, int inputs, bool hasLongDelays)
    {
        int count = draw.Between(1, Math.Min(draw.States, hasLongDelays ? 4 : draw.OneOf(3, 16))), order = draw.States / count;
        double density = hasLongDelays ? 1 : draw.OneOf(1, 2.0 / draw.States), loop = 1 - draw.LogUniform(0.002, 0.5);
        (bool isPositive, int first) = (draw.Chance(0.4), draw.Between(0, 1));
        int[] lengths = [.. Enumerable.Range(0, count).Select(_ => (int)draw.LogUniform(10, 1500))];
        Formula scale = draw.BelowOne("r", 0.01, 0.7, movesGain: true), gain = draw.Gain();
        return new([.. Enumerable.Range(0, count).Select(Row)], Table(count, inputs, Feed), [.. lengths.Select(_ => (Formula)0)]);

        Polynomial Feed(int row, int input) => row == input % count || draw.Chance(density)
            ? new(Enumerable.Range(first, draw.Between(1, 3)).Select(delay => (delay, (input == 0 ? gain : 1) * draw.Signed())))
            : new([]);

        Polynomial[] Row(int row)
        {
            (int Source, int Delay, double Share)[] taps =
            [
                .. from source in Enumerable.Range(0, count)
                   from delay in hasLongDelays
                       ? [lengths[source]]
                       : Enumerable.Range(source < row ? 0 : 1, order + (source < row ? 1 : 0))
                   where (source == (row + 1) % count && delay == order) || draw.Chance(density)
                   select (source, delay, draw.Uniform(0.1, 1)),
            ];
            (double total, Formula factor) = (taps.Sum(tap => tap.Share), draw.Chance(0.5) ? scale : 1);
            return
            [
                .. Enumerable.Range(0, count).Select(source => Polynomial.Monomial(source == row ? 1 : 0) + new Polynomial(
                    from tap in taps
                    where tap.Source == source
                    select (tap.Delay,
                        Formula.Round((isPositive ? -1 : draw.OneOf(-1, 1)) * loop * tap.Share / total, 4) * factor))),
            ];
        }
    }

    public static T[][] Table<T>(int rows, int columns, Func<int, int, T> entry) =>
        [.. Enumerable.Range(0, rows).Select(row => Enumerable.Range(0, columns).Select(column => entry(row, column)).ToArray())];

    /// <summary>The same solutions from rest, after adding a multiple of one equation to another.</summary>
    public Equations Mixed(int target, int source, Polynomial factor)
    {
        Polynomial[][] Mix(Polynomial[][] rows) =>
            Table(Unknowns, rows[0].Length, (i, j) => i == target ? rows[i][j] + (factor * rows[source][j]) : rows[i][j]);
        return this with { A = Mix(A), B = Mix(B) };
    }

    public Network At(double[] setting, IEnumerable<int> outputs)
    {
        Network network = new(Inputs);
        int first = network.Next;
        for (int row = 0; row < Unknowns; row++)
        {
            Solve(
                network,
                [
                    new(Offsets[row].At(setting), network.One),
                    .. B[row].SelectMany((entry, input) => entry.Of(input, setting)),
                    .. A[row].SelectMany((entry, other) => other == row ? [] : entry.Of(first + other, setting).Select(Negated)),
                ],
                A[row][row].Of(first + row, setting));
        }

        network.Outputs.AddRange(outputs.Select(output => first + output));
        return network;
    }

    private static Term Negated(Term term) => term with { Weight = -term.Weight };
}
