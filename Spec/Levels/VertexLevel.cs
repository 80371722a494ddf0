namespace Dmpc.Spec.Levels;

/// <summary>What section 6 keeps for a vertex, for <see cref="Snapshot{TVertex}.WithLevels"/>.</summary>
/// <param name="level">From −1, the level of free vertices.</param>
public sealed class VertexLevel(int level)
{
    /// <summary>From −1, the level of free vertices.</summary>
    public int Level => level;

    /// <summary>Whether it is unmatched and still awaits its turn, in a queue or with a subscheduler. That exempts it from (c), (d) and (f).</summary>
    public bool TemporarilyFree { get; init; }

    /// <summary>How many edges are left of the sample that its matched edge was drawn from. For (e), one end of each matched edge has to give it.</summary>
    public int? Support { get; init; }

    /// <summary>The level at which it got its mate, if that is on record. Without it, (b) compares only the present levels of mates.</summary>
    public int? MatchedAt { get; init; }
}
