namespace Dmpc.Spec.Reduction;

/// <summary>Solomon's work: O(1) for an update, and O(3^ℓ) for each vertex that leaves or takes a mate at level ℓ.</summary>
internal sealed class SolomonAccount(Capacity capacity) : Account(Unit)
{
    private const int Unit = 24;

    /// <summary>Enough for the longest search of the edges' index.</summary>
    private const int UnitsPerOperation = 12;

    /// <summary>The mates that one update makes and breaks again show in no state. The constants cover them on average, and this in a single update.</summary>
    protected override long Owed(StateView state) => capacity.Vertices + state.Edges.Count;

    protected override Violation? Earn(StateView before, Posting posting, StateView after, out long units)
    {
        var (old, now) = ((OrientedView)before, (OrientedView)after);
        units = UnitsPerOperation * (1 + posting.Queries);
        for (var vertex = 0; vertex < now.Mates.Count; vertex++)
        {
            if (old.Mates[vertex] != now.Mates[vertex] || old.Levels[vertex] != now.Levels[vertex])
            {
                units += Math.Max(ReductionSpecifications.FreeLooks(capacity), (long)Math.Pow(3, 1 + Math.Max(old.Levels[vertex], now.Levels[vertex])));
            }
        }

        return Overstated(posting, posting.Deleted is { } edge && old.Mates[edge.U] == edge.V ? ReductionSpecifications.UpdatesInMatchedDeletion(old.Levels[edge.U]) : 1);
    }
}
