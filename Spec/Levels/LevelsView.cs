namespace Dmpc.Spec.Levels;

/// <summary>Names one of a vertex's lists. Any other value ℓ, from −1 up, is In[ℓ].</summary>
internal enum ListId : sbyte
{
    None = -3,
    Out = -2,
}

/// <summary>An entry of a list, as the machine that stores it has it.</summary>
internal readonly record struct ListEntry(int Vertex, ListId List, int Neighbour);

/// <summary>The length that a vertex's home counts for a part of a list. Φ is a sum of these.</summary>
internal readonly record struct ListLength(int Vertex, ListId List, int Length);

internal enum Hold
{
    NextInLine,
    Held,

    /// <summary>Held, and inside set-level.</summary>
    Moving,
}

/// <summary>A vertex that a subscheduler believes to be its own.</summary>
internal readonly record struct Holding(JobId Job, int Vertex, Hold Hold)
{
    public override string ToString() => Hold == Hold.NextInLine ? $"next in line for {Job}" : $"held by {Job}";
}

/// <summary>The state of section 6's algorithm between two update cycles. <paramref name="Vertices"/> is indexed by id.</summary>
/// <param name="ActiveList">The paper's 𝒜, as the arbiter has it.</param>
/// <param name="Drained">Whether a drain has ended, with no update since.</param>
internal sealed record LevelsView(
    Tuning Tuning,
    IReadOnlyList<LevelVertex> Vertices,
    IReadOnlyList<LevelEdge> Filed,
    IReadOnlyList<ListEntry> Entries,
    IReadOnlyList<ListLength> Lengths,
    IReadOnlyList<Holding> Holdings,
    IReadOnlyList<int> ActiveList,
    bool Drained)
    : LeveledView(Tuning, Vertices, Filed)
{
    public const string CertifiedRatioKey = "certifiedRatio";

    /// <summary>The cover property gives OPT ≤ 2|M| + temporarily free, so OPT is at most this many times |M|. It is infinite if only M is empty.</summary>
    public double CertifiedRatio => UnsettledVertices is > 0 and var free ? 2 + (Math.Ceiling(1e4 * free / Solution.Count) / 1e4) : 2;

    public override IEnumerable<(string Key, double Value)> Figures =>
    [
        ("temporarilyFree", UnsettledVertices), (CertifiedRatioKey, Math.Round(CertifiedRatio, 4)),
        ("gamma", Tuning.Gamma), ("delta", Tuning.Delta), ("deltaPrime", Tuning.DeltaPrime),
    ];

    /// <summary>The vertices that are inside set-level.</summary>
    public override HashSet<int> Moving() => [.. Holdings.Where(holding => holding.Hold == Hold.Moving).Select(holding => holding.Vertex)];
}
