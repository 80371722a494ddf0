using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec;

namespace Dmpc.BatchMatching;

/// <summary>
/// The leader of a batch: p phases of greedy matching, and for the 3/2 ratio q phases of augmenting, in at most 5 + 3p + 4q rounds.
/// Whatever it decides it spreads at once, so it keeps no list across an exchange. docs/batches.md has the argument.
/// </summary>
internal sealed class Matchmaker(Machine self, MatchingLayout layout)
{
    public void Lead(ReadOnlySpan<BatchUpdate> batch)
    {
        NetEffects.SendHome(self, batch, layout.Placement, layout.BatchCap);
        AskForEnds(batch);
        var changes = TakeEffects(self.Exchange(), out var freeEnd);
        Settle(changes, mayHaveFreeEdges: changes.Exists(change => change.Mate == MateStore.Free), mayHavePaths: freeEnd || changes.Count > 0);
    }

    /// <param name="changes">New mates that the machines have not been told.</param>
    public void Settle(List<Mated> changes, bool mayHaveFreeEdges, bool mayHavePaths)
    {
        using var kept = self.Keep(changes);
        while (mayHaveFreeEdges)
        {
            Spread(Then.OfferFreeEdges, changes);
            mayHaveFreeEdges = MatchGreedily(self.Exchange(), changes);
        }

        // Augmenting frees no vertex, and each edge that it matches has an end without free neighbours. So it makes no new path.
        while (mayHavePaths && layout.Augments)
        {
            Spread(Then.OfferNeighbours, changes);
            mayHavePaths = Paths.Augment(self, self.Exchange(), changes, most: layout.MachineWords / 8);
        }

        if (changes.Count > 0)
        {
            Spread(Then.Rest, changes);
        }
    }

    private void Spread(Then then, List<Mated> changes)
    {
        new Spread<Then, Mated>(self, layout.MachineWords).Send(then, CollectionsMarshal.AsSpan(changes));
        changes.Clear();
    }

    [MethodImpl(Hot.Path)]
    private void AskForEnds(ReadOnlySpan<BatchUpdate> batch)
    {
        HashSet<int> ends = new(batch.Length);
        foreach (var update in batch)
        {
            if (!update.Deletes)
            {
                ends.Add(update.Edge.U);
                ends.Add(update.Edge.V);
            }
        }

        self.Scatter<AskMates, int>(default, [.. ends], layout.Placement.HomeOf);
    }

    /// <summary>Frees the ends of the deleted matched edges, matches the new edges that it can, and sends those to their homes.</summary>
    /// <param name="freeEnd">Whether a new edge has an end that is still free.</param>
    [MethodImpl(Hot.Path)]
    private List<Mated> TakeEffects(Inbox replies, out bool freeEnd)
    {
        var mates = new Dictionary<int, int>(replies.CountItems<Mates, Mated>());
        replies.Gather<Mates, Mated>().ForEach(end => mates.Add(end.Vertex, end.Mate));
        var edges = replies.Gather<Insertions, WeightedEdge>().ConvertAll(edge => new NewEdge(edge, mates[edge.Edge.U], mates[edge.Edge.V]));
        self.Scatter<NewEdges, NewEdge>(default, CollectionsMarshal.AsSpan(edges), edge => layout.Placement.HomeOf(edge.Edge.Edge));

        List<int> freed = [.. replies.Gather<Unmatched, Edge>().SelectMany(edge => new[] { edge.U, edge.V })];
        freed.ForEach(vertex => mates[vertex] = MateStore.Free);
        List<Edge> matched = [];
        freeEnd = false;
        foreach (var ((edge, _), _, _) in edges)
        {
            var (uIsFree, vIsFree) = (mates[edge.U] == MateStore.Free, mates[edge.V] == MateStore.Free);
            freeEnd |= uIsFree != vIsFree;
            if (uIsFree && vIsFree)
            {
                (mates[edge.U], mates[edge.V]) = (edge.V, edge.U);
                matched.Add(edge);
            }
        }

        self.OutputAny<AllMatched, Edge>(matched);
        return [.. matched.Select(edge => new Mated(edge.U, edge.V)), .. freed.Where(vertex => mates[vertex] == MateStore.Free).Select(vertex => new Mated(vertex, MateStore.Free))];
    }

    /// <returns>Whether an edge with two free ends may be left.</returns>
    [MethodImpl(Hot.Path)]
    private bool MatchGreedily(Inbox offers, List<Mated> changes)
    {
        // An edge costs a word to spread and one to report. Only a starting graph has this many.
        var (most, again, taken, matched) = (layout.MachineWords / 3, false, new HashSet<int>(), new List<Edge>());
        foreach (var offer in offers)
        {
            if (offer.As<FreeEdges>().Sampled)
            {
                self.Observe(MatchingBatchCases.Sampled);
                again = true;
            }

            foreach (var edge in offer.Items<FreeEdges, Edge>())
            {
                var contested = taken.Contains(edge.U) || taken.Contains(edge.V);
                self.Observe(contested ? MatchingBatchCases.Contested : MatchingBatchCases.Rematched);
                again |= !contested && matched.Count == most;
                if (!contested && matched.Count < most)
                {
                    taken.Add(edge.U);
                    taken.Add(edge.V);
                    matched.Add(edge);
                    changes.Add(new(edge.U, edge.V));
                }
            }
        }

        self.OutputAny<AllMatched, Edge>(matched);
        return again;
    }
}
