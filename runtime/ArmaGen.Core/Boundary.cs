namespace ArmaGen;

/// <summary>The end of a trajectory at which frames are given.</summary>
public enum Boundary
{
    /// <summary>The first <c>HistoryLength</c> frames, as <c>SolveForward</c> takes them.</summary>
    Initial,

    /// <summary>The last <c>HistoryLength</c> frames, as <c>SolveBackward</c> takes them.</summary>
    Final,

    /// <summary>The frames at both ends, as <c>SolveSymmetric</c> takes them.</summary>
    Both,
}
