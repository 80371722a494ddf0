using System.Runtime.InteropServices;
using Dmpc.Matching.Storage;
using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec;
using Dmpc.Spec.Matching;

namespace Dmpc.Matching.Loading;

/// <summary>
/// One phase of removing the augmenting paths of length 3 from the maximal matching of a starting graph, all at once. Each matched edge
/// with such a path picks one and draws a lot for it. A path wins if it has the lowest lot at both its free ends, so the lowest of all does.
/// Augmenting frees no vertex, and each edge that it matches has an end without free neighbours, so it makes no new path.
/// </summary>
internal sealed class ShortPaths(Machine self, StorageSizes sizes, HashPlacement homes)
{
    /// <summary>A holder of edges: offers each matched end some of its free neighbours, or tells how many it has.</summary>
    /// <param name="edges">Each has one free end.</param>
    public void Offer(List<Edge> edges, HashSet<int> free, bool counting)
    {
        var bids = edges.ConvertAll(edge => free.Contains(edge.U) ? new Bid(edge.V, edge.U, 0) : new Bid(edge.U, edge.V, 0));
        if (counting)
        {
            SendHome<FreeShares, DegreeShare>([.. bids.CountBy(bid => bid.Vertex).Select(count => new DegreeShare(count.Key, count.Value))], share => share.Vertex);
        }
        else
        {
            SendHome<FreeNeighbours, Bid>(TwoLowest(bids.ConvertAll(bid => bid with { Lot = self.Draw(int.MaxValue) })), bid => bid.Vertex);
        }
    }

    /// <summary>A home: handles a round of the phase, and tells whether it was one.</summary>
    public bool Receive(Inbox inbox, Func<int, int> mateOf)
    {
        var first = inbox[0];
        if (first.Is<FreeNeighbours>())
        {
            var ends = TwoLowest(inbox.Gather<FreeNeighbours, Bid>()).ConvertAll(bid => new PathEnd(bid.Vertex, mateOf(bid.Vertex), bid.Neighbour));
            SendHome<PathEnds, PathEnd>(ends, end => Math.Min(end.Vertex, end.Mate));
        }
        else if (first.Is<PathEnds>())
        {
            Propose(inbox.Gather<PathEnds, PathEnd>());
        }
        else if (first.Is<PathBids>())
        {
            SendHome<PathGrants, ShortPath>([.. Lowest(inbox.Gather<PathBids, PathBid>()).Select(bid => bid.Path)], path => path.Matched.U);
        }
        else if (first.Is<PathGrants>())
        {
            Augment([.. inbox.Gather<PathGrants, ShortPath>().CountBy(path => path).Where(grants => grants.Value == 2).Select(grants => grants.Key).OrderBy(path => path.Matched)]);
        }
        else if (first.Is<FreeShares>())
        {
            var counts = inbox.Gather<FreeShares, DegreeShare>().Combine(share => share.Vertex, (one, other) => one with { Edges = one.Edges + other.Edges });
            self.Scatter<StartingCounters, DegreeShare>(default, counts, count => sizes.StatisticsMachineOf(count.Vertex));
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <summary>Two free neighbours of a vertex are enough to tell a path from a triangle.</summary>
    private static List<Bid> TwoLowest(List<Bid> bids)
    {
        bids.Sort((one, other) => (one.Vertex, one.Lot, one.Neighbour).CompareTo((other.Vertex, other.Lot, other.Neighbour)));
        return [.. bids.Where((bid, index) => index < 2 || bids[index - 2].Vertex != bid.Vertex)];
    }

    private static PathBid[] Lowest(List<PathBid> bids) =>
        bids.Combine(bid => bid.Free, (one, other) => (one.Path.Lot, one.Path.Matched).CompareTo((other.Path.Lot, other.Path.Matched)) < 0 ? one : other);

    private void Propose(List<PathEnd> ends)
    {
        List<PathBid> bids = [];
        foreach (var ofEdge in ends.GroupBy(end => new Edge(end.Vertex, end.Mate)).OrderBy(ofEdge => ofEdge.Key))
        {
            var paths =
                from before in ofEdge
                from after in ofEdge
                where before.Vertex < after.Vertex && before.Free != after.Free
                select new ShortPath(ofEdge.Key, before.Free, after.Free, Lot: 0);
            foreach (var found in paths.Take(1))
            {
                var path = found with { Lot = self.Draw(int.MaxValue) };
                bids.AddRange(new PathBid(path.BeforeU, path), new PathBid(path.AfterV, path));
            }
        }

        if (bids.Count > 0)
        {
            self.Reply(new Drawn());
            SendHome<PathBids, PathBid>([.. Lowest(bids)], bid => bid.Free);
        }
    }

    private void Augment(List<ShortPath> winners)
    {
        List<Edge> entered = [.. winners.SelectMany(path => (Edge[])[new(path.BeforeU, path.Matched.U), new(path.Matched.V, path.AfterV)])];
        winners.ForEach(_ => self.Observe(MatchingCases.AugmentAtStart));
        self.OutputAny<AllLeft, Edge>(winners.ConvertAll(path => path.Matched));
        self.OutputAny<AllMatched, Edge>(entered);
        SendHome<NewMates, SetMate>([.. entered.SelectMany(edge => (SetMate[])[new(edge.U, edge.V), new(edge.V, edge.U)])], match => match.Vertex);
    }

    private void SendHome<T, TItem>(List<TItem> items, Func<TItem, int> vertexOf)
        where T : unmanaged, IMessage<TItem>
        where TItem : unmanaged =>
        self.Scatter<T, TItem>(default, CollectionsMarshal.AsSpan(items), item => sizes.FirstEdgeMachine + homes.HomeOf(vertexOf(item)));
}
