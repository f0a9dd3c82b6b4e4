using ArmaGen.Generator.Modeling;
using ArmaGen.Generator.Numbers;
using ArmaGen.Generator.Utilities;

namespace ArmaGen.Generator.Planning;

/// <summary>
/// The table of a <see cref="Modeling.Reconstruction"/>. It has a row per frame and unknown, and is stored by columns: first what
/// the inputs give, and then what each seed adds. Once the outputs are imposed, the first column holds the values. A large one
/// has that column alone.
/// </summary>
internal sealed class ReconstructionPlan(Reconstruction reconstruction, int lookahead)
{
    private const int MostOnStack = 1024;

    private readonly Dictionary<int, int> _places = reconstruction.Steps.Select(step => step.Unknown).Positions();

    public Reconstruction Reconstruction => reconstruction;

    public int OldestAge { get; } = reconstruction.OldestAge;

    public bool IsDense { get; } = reconstruction.IsSmall;

    public IEnumerable<Coefficient> Weights => reconstruction.Steps.SelectMany(step => step.Sum, (_, tap) => tap.Weight);

    public int Frames => OldestAge + lookahead;

    public int RowsPerFrame => _places.Count;

    public int Rows => Frames * RowsPerFrame;

    public int Columns => IsDense ? reconstruction.Seeds.Count + 1 : 1;

    public bool FitsStack => IsDense && Rows * Columns <= MostOnStack;

    public bool Holds(int signal) => _places.ContainsKey(signal);

    /// <summary>The row of a signal's value, from the first row of a frame so many later.</summary>
    public int Offset(int signal, int delay) => _places[signal] - (delay * RowsPerFrame);

    public int Row(PastValue past) => Offset(past.Signal, past.Age - OldestAge);

    /// <summary>A signal's value that many frames before the next input.</summary>
    public Operand Value(int signal, int delay) => delay <= Frames
        ? new(Area.Reconstructed, Offset(signal, delay - Frames), Table: this)
        : throw new InvalidOperationException("The simulator stores more of the past than Resume reconstructs.");

    /// <summary>A step runs only in the frames for which <c>Resume</c> is given all the inputs that it reads.</summary>
    public (int First, int End) FramesOf(ReconstructionStep step) =>
        (OldestAge - step.OldestAge, Frames + (step.Sum.Min(tap => (int?)tap.Delay) ?? 0));
}
