using System.Runtime.InteropServices;
using Dmpc.Matching.Storage;
using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec;
using Dmpc.Spec.Matching;

namespace Dmpc.Matching.Loading;

/// <summary>A machine's share of the starting graph, until the preprocessing sends the edges to their lists.</summary>
internal sealed class InputShare(StorageSizes sizes, HashPlacement homes)
{
    private readonly List<WeightedEdge> _edges = [];

    /// <summary>The edges with two free ends, and in the search for paths, those that may have one.</summary>
    private readonly List<Edge> _uncovered = [];

    /// <summary>The heavy vertices among the ends, sorted.</summary>
    private readonly List<int> _heavy = [];

    public int Words => Archive.WordsOf(_edges) + Archive.WordsOf(_uncovered) + Archive.WordsOf(_heavy);

    /// <summary>Handles a round of the preprocessing, and tells whether it was one for the holders of edges.</summary>
    public bool Receive(Machine self, Inbox inbox)
    {
        var first = inbox[0];
        if (first.Is(out StartingEdges _, out ReadOnlySpan<WeightedEdge> edges))
        {
            _edges.AddRange(edges);
            _uncovered.AddRange(_edges.Select(edge => edge.Edge));
        }
        else if (first.Is<CountDegrees>())
        {
            var shares = EndsOf(_uncovered, (vertex, _) => vertex).CountBy(vertex => vertex).Select(count => new DegreeShare(count.Key, count.Value));
            SendHome<DegreeShares, DegreeShare>(self, [.. shares], share => share.Vertex);
        }
        else if (first.Is<HeavyEnds>())
        {
            _heavy.AddRange(inbox.Gather<HeavyEnds, int>().Order());
        }
        else if (first.Is(out DrawLots draw))
        {
            DrawLots(self, draw.AtHeavyOnly);
        }
        else if (first.Is<WinningBids>())
        {
            MatchWinners(self, inbox.Gather<WinningBids, Bid>().ToDictionary(bid => bid.Vertex, bid => bid.Neighbour));
        }
        else if (first.Is<DropCoveredEdges>())
        {
            SendHome<AskMatched, int>(self, EndsOf(_uncovered, (vertex, _) => vertex).Distinct().ToArray(), vertex => vertex);
        }
        else if (first.Is<MatchedEnds>())
        {
            var matched = inbox.Gather<MatchedEnds, int>().ToHashSet();
            _uncovered.RemoveAll(edge => matched.Contains(edge.U) || matched.Contains(edge.V));
        }
        else if (first.Is(out SeekPaths search))
        {
            // The maximal matching has left none. Later phases go on with those that had a free end.
            _uncovered.AddRange(_uncovered.Count == 0 ? _edges.Select(edge => edge.Edge) : []);
            SendHome<AskFree, int>(self, EndsOf(_uncovered, (vertex, _) => vertex).Distinct().ToArray(), vertex => vertex, new(search.Counting));
        }
        else if (first.Is(out FreeEnds answer))
        {
            var free = inbox.Gather<FreeEnds, int>().ToHashSet();
            _uncovered.RemoveAll(edge => !free.Contains(edge.U) && !free.Contains(edge.V));
            new ShortPaths(self, sizes, homes).Offer(_uncovered, free, answer.Counting);
        }
        else if (first.Is<DistributeEdges>())
        {
            ClaimPlaces(self);
        }
        else if (first.Is<Places>())
        {
            Distribute(self, inbox.Gather<Places, Place>());
        }
        else
        {
            return false;
        }

        return true;
    }

    public void Transfer(Archive archive)
    {
        archive.List(_edges);
        archive.List(_uncovered);
        archive.List(_heavy);
    }

    /// <summary>An item for each end of each edge, made from that vertex and its neighbour.</summary>
    private static List<T> EndsOf<T>(List<Edge> edges, Func<int, int, T> itemOf)
    {
        List<T> items = new(2 * edges.Count);
        foreach (var edge in edges)
        {
            items.Add(itemOf(edge.U, edge.V));
            items.Add(itemOf(edge.V, edge.U));
        }

        return items;
    }

    private bool IsHeavy(int vertex) => _heavy.BinarySearch(vertex) >= 0;

    private void SendHome<T, TItem>(Machine self, ReadOnlySpan<TItem> items, Func<TItem, int> vertexOf, T message = default)
        where T : unmanaged, IMessage<TItem>
        where TItem : unmanaged =>
        self.Scatter(message, items, item => sizes.FirstEdgeMachine + homes.HomeOf(vertexOf(item)));

    private void DrawLots(Machine self, bool atHeavyOnly)
    {
        List<Bid> bids = [];
        foreach (var edge in _uncovered.Where(edge => !atHeavyOnly || IsHeavy(edge.U) || IsHeavy(edge.V)))
        {
            var lot = self.Draw(int.MaxValue);
            bids.AddRange(new Bid(edge.U, edge.V, lot), new Bid(edge.V, edge.U, lot));
        }

        if (bids.Count > 0)
        {
            self.Reply(new Drawn());
            SendHome<Bids, Bid>(self, bids.Combine(bid => bid.Vertex, Bid.Lower), bid => bid.Vertex);
        }
    }

    private void MatchWinners(Machine self, Dictionary<int, int> choices)
    {
        var winners = _uncovered.FindAll(edge => choices.GetValueOrDefault(edge.U, StorageSizes.None) == edge.V && choices.GetValueOrDefault(edge.V, StorageSizes.None) == edge.U);
        winners.ForEach(edge => self.Output(new Entered(edge)));
        SendHome<NewMates, SetMate>(self, [.. EndsOf(winners, (vertex, mate) => new SetMate(vertex, mate))], match => match.Vertex);
    }

    private void ClaimPlaces(Machine self)
    {
        var claims = EndsOf(_edges.ConvertAll(edge => edge.Edge), (vertex, neighbour) => IsHeavy(neighbour) ? new Claim(vertex, 1, 0) : new Claim(vertex, 0, 1))
            .Combine(claim => claim.Vertex, (first, second) => new Claim(first.Vertex, first.ToHeavy + second.ToHeavy, first.ToLight + second.ToLight));
        SendHome<Claims, Claim>(self, claims, claim => claim.Vertex);
    }

    private void Distribute(Machine self, List<Place> places)
    {
        var indexes = new Dictionary<int, int>(places.Count);
        places.ForEach(place => indexes.Add(place.Vertex, indexes.Count));
        ref Place PlaceOf(int vertex) => ref CollectionsMarshal.AsSpan(places)[indexes[vertex]];

        // Scatter asks for each arc's machine once, in order, so the ranks can be handed out as it goes.
        int MachineOf(Arc arc)
        {
            ref var place = ref PlaceOf(arc.Vertex);
            var toHeavy = IsHeavy(arc.Neighbour);
            var suspended = (toHeavy ? place.HeavyRank : place.LightRank) - sizes.Thresholds.Alive;
            place = toHeavy ? place with { HeavyRank = place.HeavyRank + 1 } : place with { LightRank = place.LightRank + 1 };
            return suspended < 0 || !IsHeavy(arc.Vertex) ? place.Machine : place.FirstStackMachine + (suspended / sizes.StackEdges);
        }

        var arcs = new Arc[2 * _edges.Count];
        foreach (var (index, (edge, weight)) in _edges.Index())
        {
            arcs[2 * index] = new Arc(edge.U, edge.V, PlaceOf(edge.V).Mate, weight);
            arcs[(2 * index) + 1] = new Arc(edge.V, edge.U, PlaceOf(edge.U).Mate, weight);
        }

        self.Scatter<StartingArcs, Arc>(default, arcs, MachineOf);
        _edges.Clear();
        _heavy.Clear();
        _uncovered.Clear();
        (_edges.Capacity, _uncovered.Capacity) = (0, 0);
    }
}
