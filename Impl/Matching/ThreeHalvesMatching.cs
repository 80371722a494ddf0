using Dmpc.Matching.Storage;
using Dmpc.Model;
using static Dmpc.Spec.Matching.MatchingInvariants;

namespace Dmpc.Matching;

/// <summary>
/// Section 4: section 3 with free-neighbour counters, and no augmenting path of length 3. O(1) rounds, O(n/√N) machines and
/// O(√N) words a round. The counters leave out pending vertices (errata C1–C3), and a vertex becomes free only if no such path starts at it.
/// </summary>
internal sealed class ThreeHalvesMatching(Machine coordinator, EdgeStorage storage) : MaximalMatching(coordinator, storage)
{
    /// <summary>The counters leave out the vertices that the preprocessing has left pending, until these are settled (errata C8).</summary>
    public override void SettleStartingGraph()
    {
        base.SettleStartingGraph();
        foreach (var vertex in Storage.Statistics.PendingVertices())
        {
            SettleAtStart(vertex);
        }
    }

    protected override void Withdraw(in VertexState vertex)
    {
        if (vertex.Mate == Free)
        {
            TellNeighbours(vertex, change: -1);
        }
    }

    protected override void GainedMatchedNeighbour(in VertexState vertex) => SettleAlone(vertex, Cause.Insertion);

    protected override void LostNeighbour(in VertexState vertex, in VertexState neighbour)
    {
        if (neighbour.Mate == Free)
        {
            Storage.Statistics.AdjustCounter(vertex.Vertex, change: -1);
        }
    }

    /// <summary>A heavy vertex steals only if it has no free neighbour at all, suspended ones included (errata C6, C7).</summary>
    protected override Partner? FindPartner(in VertexState vertex)
    {
        var alive = base.FindPartner(vertex);
        if (alive is { Mate: Free } || !Storage.IsHeavy(vertex) || Storage.Stacks.SearchSuspended(vertex.Vertex) is not { } suspended)
        {
            return alive;
        }

        Coordinator.Observe(MatchingCases.SuspendedFreeNeighbour);
        return suspended;
    }

    protected override void Take(int vertex, int free)
    {
        base.Take(vertex, free);
        TellNeighbours(Storage.Statistics.Read(free), change: -1);
    }

    protected override void SettleAlone(in VertexState vertex, Cause cause)
    {
        if (FindAugmentingPath(vertex) is not { } middle)
        {
            base.SettleAlone(vertex, cause);
            TellNeighbours(vertex, change: +1);
            return;
        }

        Coordinator.Observe(cause switch
        {
            Cause.Insertion => MatchingCases.AugmentAfterInsertion,
            Cause.Deletion => MatchingCases.AugmentAfterDeletion,
            Cause.Steal => MatchingCases.AugmentAfterSteal,
            _ => MatchingCases.AugmentAtStart,
        });
        var mate = Displace(vertex.Vertex, middle);
        if (Storage.IsHeavy(mate))
        {
            Coordinator.Observe(MatchingCases.AugmentThroughHeavy);
        }

        Take(mate.Vertex, FindPartner(mate) is { Mate: Free } last
            ? last.Neighbour
            : throw new InvalidOperationException($"The counter of vertex {mate.Vertex} promises a free neighbour that it does not have."));
    }

    /// <summary>A neighbour whose mate has a free neighbour.</summary>
    private Partner? FindAugmentingPath(in VertexState vertex)
    {
        if (vertex.Degree == 0)
        {
            return null;
        }

        Storage.Pool.Send(vertex.Machine, new FindAugmentingPath(vertex.Vertex));
        return Partner.LeastOf(Coordinator.Exchange());
    }

    /// <summary>Only light vertices are ever free, so one machine has all the neighbours.</summary>
    private void TellNeighbours(in VertexState vertex, int change)
    {
        if (vertex.Degree > 0)
        {
            Storage.Pool.Send(vertex.Machine, new TellNeighbours(vertex.Vertex, change));
            Coordinator.Exchange();
        }
    }
}
