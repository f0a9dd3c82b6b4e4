using ArmaGen;
using ArmaGen.Algebra;

namespace Gallery.Papers;

/// <summary>Section 5 of Jones and Karampetakis. The inputs are the lines of their Maple transcripts, whose shift is s.</summary>
internal static class ArmaExamples
{
    private const string B = "> B:=matrix(3,1,[0,0,1]);";

    private static readonly ArmaModel Plant =
        ArmaModel.Parse("> A:=matrix(3,3,[s^2+5*s+6,s+1,0,2*s-5,3*s+2,1,0,-1,0]);", B, variable: "s");

    public static IEnumerable<Result> All() => [.. Forward(), .. Backward(), .. Symmetric()];

    private static IEnumerable<Result> Forward()
    {
        yield return new("(5.1)", Plant, ArmaModel.Parse("[σ² + 5σ + 6, σ + 1, 0; 2σ - 5, 3σ + 2, 1; 0, -1, 0]", "[0; 0; 1]"));
        yield return new("5.1, FORWARD", Plant.ForwardRecurrence().ToString(), Lines(
            "y1[k] = -5*y1[k-1] - 6*y1[k-2] - 5*y2[k-2] + u1[k-1] - 4*u1[k-2]",
            "y2[k] = -u1[k]",
            "y3[k] = -63*y1[k-1] - 90*y1[k-2] - 63*y2[k-2] + 3*u1[k+1] + 13*u1[k-1] - 48*u1[k-2]"));
        yield return Conditions(
            "5.1, FORADMISS",
            Plant.ForwardCompatibility(),
            [0, 1],
            "[0 -4 0 0 1 0; -5 2 1 2 3 0; 0 -1 0 0 0 0; 0 -6 0 0 1 0; -12 -10 0 -15 2 1; 0 0 0 0 -1 0]",
            [0, 1, 2, 3, 4],
            "[4 -1 0 0 0; 0 0 0 0 0; 1 0 0 0 0; 6 -1 0 0 0; 8 -2 3 0 0; 0 1 0 0 0]");
    }

    private static IEnumerable<Result> Backward()
    {
        // The section names (5.1), but its transcript enters another matrix.
        ArmaModel model = ArmaModel.Parse("> A:=matrix(3,3,[s^2+5*s,s+1,0,2*s,3*s,1,0,-1,0]);", B, variable: "s");
        yield return new("5.2, BACK", model.BackwardRecurrence().ToString(), Lines(
            "y1[k] = 0.04*y1[k+2] + 0.04*y2[k+1] + 0.16*u1[k] + 0.2*u1[k-1]",
            "y2[k] = -u1[k]",
            "y3[k] = 0.4*y1[k+2] - 2.6*y2[k+1] - 0.4*u1[k]"));
        yield return Conditions(
            "5.2, BACKADMISS",
            model.BackwardCompatibility(last: 10),
            [10, 9],
            "[1 0 0 5 1 0; 2/5 0 0 2 2/5 0; 0 0 0 0 0 0; 1/5 0 0 1 1/5 0; 0 0 0 0 0 0; 0 0 0 0 0 0]",
            [10, 9, 8],
            "[0 0 1; 0 0 2/5; 0 0 0; 0 0 1/5; 0 0 0; 0 0 0]");
    }

    private static IEnumerable<Result> Symmetric()
    {
        static Result At(int k, string y1, string y3) => new(
            $"5.3, SYMMETRIC at k = {k}",
            Plant.SymmetricSolution(k, last: 10).ToString(),
            Lines($"y1[{k}] = {y1}", $"y2[{k}] = -u1[{k}]", $"y3[{k}] = {y3}"));

        yield return At(
            2,
            "-5*y1[1] - 6*y1[0] - 5*y2[0] + u1[1] - 4*u1[0]",
            "-63*y1[1] - 90*y1[0] - 63*y2[0] + 3*u1[3] + 13*u1[1] - 48*u1[0]");
        yield return At(
            3,
            "19*y1[1] + 30*y1[0] + 19*y2[0] + u1[2] - 4*u1[1] + 14*u1[0]",
            "225*y1[1] + 378*y1[0] + 225*y2[0] + 3*u1[4] + 13*u1[2] - 48*u1[1] + 162*u1[0]");
        yield return At(
            7,
            "2059*y1[1] + 3990*y1[0] + 2059*y2[0] + u1[6] - 4*u1[5] + 14*u1[4] - 46*u1[3] + 146*u1[2] - 454*u1[1] + 1394*u1[0]",
            "22905*y1[1] + 44658*y1[0] + 22905*y2[0] + 3*u1[8] + 13*u1[6] - 48*u1[5] + 162*u1[4] - 522*u1[3] + 1638*u1[2]"
                + " - 5058*u1[1] + 15462*u1[0]");
        yield return At(
            8,
            "-6305*y1[1] - 12354*y1[0] - 6305*y2[0] + u1[7] - 4*u1[6] + 14*u1[5] - 46*u1[4] + 146*u1[3] - 454*u1[2]"
                + " + 1394*u1[1] - 4246*u1[0]",
            "-3*y2[9] - 69867*y1[1] - 137430*y1[0] - 69867*y2[0] + 13*u1[7] - 48*u1[6] + 162*u1[5] - 522*u1[4] + 1638*u1[3]"
                + " - 5058*u1[2] + 15462*u1[1] - 46962*u1[0]");
        yield return new("5.3, SYMADMISS, free parameters", Plant.BoundaryMapping(last: 10).AdmissibleBasis().ColumnCount, 17);
    }

    private static string Lines(params string[] lines) => string.Join("\n", lines);

    /// <summary>Compares conditions by their reduced row echelon forms, with the frames in the paper's order.</summary>
    private static Result Conditions(
        string name, BoundaryConditions found, int[] yFrames, string left, int[] uFrames, string right)
    {
        (List<int> outputFrames, List<int> inputFrames) = ([.. found.OutputFrames], [.. found.InputFrames]);
        IEnumerable<Rational> Row(int i) =>
        [
            .. yFrames.SelectMany(frame => Enumerable.Range(3 * outputFrames.IndexOf(frame), 3)).Select(j => found.Left[i, j]),
            .. uFrames.Select(frame => inputFrames.IndexOf(frame)).Select(j => j < 0 ? 0 : found.Right[i, j]),
        ];
        ConstantMatrix printed = ConstantMatrix.Parse($"[{left}, {right}]");
        Rational[] padded = new Rational[printed.RowCount * printed.ColumnCount];
        Enumerable.Range(0, found.Count).SelectMany(Row).ToArray().CopyTo(padded, 0);
        return new(
            name + ", reduced",
            new ConstantMatrix(printed.RowCount, printed.ColumnCount, padded).ReducedRowEchelonForm(),
            printed.ReducedRowEchelonForm());
    }
}
