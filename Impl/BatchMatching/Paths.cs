using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec;

namespace Dmpc.BatchMatching;

/// <summary>One phase of removing the augmenting paths of length 3 from a maximal matching, in its three steps.</summary>
internal static class Paths
{
    private const int WordsPerOffer = 2;
    private const int MostAlternatives = 8;

    /// <summary>Every machine: two free neighbours of a vertex are enough to tell a path from a triangle.</summary>
    [MethodImpl(Hot.Path)]
    public static void SendNeighbours(Machine self, MateStore store, HashPlacement placement)
    {
        var ends = store.Ends;
        var mates = store.Mates;
        var (found, counts) = (new List<FreeNeighbour>(), new Dictionary<int, int>());
        for (var end = 0; mates[end..].IndexOf(MateStore.Free) is var skipped and >= 0; end++)
        {
            end += skipped;
            if (++CollectionsMarshal.GetValueRefOrAddDefault(counts, ends[end ^ 1], out _) <= 2)
            {
                found.Add(new(ends[end ^ 1], mates[end ^ 1], ends[end]));
            }
        }

        // Not to the matched edge's own home: the greedy phases prefer the edges of the first machines, which would get nearly all.
        self.Scatter<FreeNeighbours, FreeNeighbour>(default, CollectionsMarshal.AsSpan(found), neighbour => placement.HomeOf(neighbour.Matched.U));
    }

    /// <summary>The home of matched edges' lower ends: offers the edges with a path, and fills its quota with random alternatives.</summary>
    public static void Offer(Machine self, List<FreeNeighbour> neighbours, MatchingLayout layout)
    {
        var known = neighbours.Select(neighbour => neighbour.Vertex).ToHashSet();
        List<(Edge Matched, int[] AtU, int[] AtV)> open = [];
        foreach (var ofEdge in neighbours.Where(neighbour => known.Contains(neighbour.Mate)).GroupBy(neighbour => neighbour.Matched))
        {
            int[] At(int vertex) => [.. ofEdge.Where(neighbour => neighbour.Vertex == vertex).Select(neighbour => neighbour.Free)];
            var (atU, atV) = (At(ofEdge.Key.U), At(ofEdge.Key.V));
            if (atU is [var only] && atV is [var same] && only == same)
            {
                self.Observe(MatchingBatchCases.Triangle);
            }
            else
            {
                open.Add((ofEdge.Key, atU, atV));
            }
        }

        var quota = layout.Quota / WordsPerOffer;
        List<PathOffer> offers = [];
        foreach (var (matched, allAtU, allAtV) in self.Sample(CollectionsMarshal.AsSpan(open), quota))
        {
            var alternatives = Math.Clamp(quota / open.Count, 1, MostAlternatives);
            var atU = self.Sample(allAtU.AsSpan(), Math.Max(2, alternatives));
            var atV = self.Sample(allAtV.AsSpan(), Math.Max(2, alternatives));
            if (atU[0] == atV[0])
            {
                (atU.Length > 1 ? atU : atV).Reverse();
            }

            for (var index = 0; index < Math.Min(alternatives, Math.Max(atU.Length, atV.Length)); index++)
            {
                offers.Add(new(matched, atU[index % atU.Length], atV[index % atV.Length]));
            }
        }

        if (offers.Count > 0)
        {
            self.Reply<PathOffers, PathOffer>(new(Sampled: open.Count > quota), CollectionsMarshal.AsSpan(offers));
        }
    }

    /// <summary>The leader: augments along at most <paramref name="most"/> disjoint paths.</summary>
    /// <returns>Whether a path may be left.</returns>
    public static bool Augment(Machine leader, Inbox replies, List<Mated> changes, int most)
    {
        var (again, taken) = (false, new HashSet<int>());
        List<Edge> left = [], entered = [];
        foreach (var reply in replies)
        {
            again |= reply.As<PathOffers>().Sampled;
            foreach (var offers in reply.Items<PathOffers, PathOffer>().ToArray().GroupBy(offer => offer.Matched))
            {
                var path = (
                    from first in offers
                    from last in offers
                    where first.BeforeU != last.AfterV && !taken.Contains(first.BeforeU) && !taken.Contains(last.AfterV)
                    select (PathOffer?)(first with { AfterV = last.AfterV })).FirstOrDefault();
                leader.Observe(path is null ? MatchingBatchCases.Exhausted : MatchingBatchCases.Augmented);
                if (path is not var (matched, before, after) || left.Count == most)
                {
                    again = true;
                    continue;
                }

                taken.UnionWith([before, after]);
                left.Add(matched);
                entered.AddRange(new Edge(before, matched.U), new Edge(matched.V, after));
                changes.AddRange(new Mated(before, matched.U), new Mated(matched.V, after));
            }
        }

        leader.OutputAny<AllLeft, Edge>(left);
        leader.OutputAny<AllMatched, Edge>(entered);
        return again;
    }
}
