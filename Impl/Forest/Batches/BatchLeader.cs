using System.Runtime.InteropServices;
using Dmpc.Forest.Positions;
using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec;

namespace Dmpc.Forest.Batches;

/// <summary>An edge that may enter the forest, with the places of its ends before the batch.</summary>
internal readonly record struct Candidate(WeightedEdge Edge, Place U, Place V);

/// <summary>
/// Many updates of a forest at once, on section 5's layout, in 7 + d rounds, or 11 + d for the minimum forest. d is the depth of
/// <see cref="Spec.Forest.MergeTree"/>. The deleted tree edges cut the tours into pieces, the leader picks links among the machines'
/// replacements and the new edges, and one map moves every position. docs/batches.md has the argument.
/// </summary>
internal sealed class BatchLeader(Machine self, ForestLayout layout)
{
    private readonly List<TreeCut> _cuts = [];

    /// <summary>The new edges, and after them the replacements.</summary>
    private readonly List<Candidate> _candidates = [];

    /// <summary>The tours that the batch touches, each as its last position.</summary>
    private readonly List<Place> _tours = [];
    private bool _leading;

    public int Words => _leading ? Archive.WordsOf(_cuts) + Archive.WordsOf(_candidates) + Archive.WordsOf(_tours) : 0;

    public void Lead(ReadOnlySpan<BatchUpdate> batch)
    {
        _leading = true;
        FetchEffects(batch);
        var insertions = _candidates.Count;
        if (_cuts.Count > 0)
        {
            FetchReplacements();
        }

        var links = LinkPieces(out var closesCycle);
        if (layout.Minimum && closesCycle)
        {
            Displace(insertions);
        }
        else
        {
            Publish(links, insertions, displaced: []);
        }

        _leading = false;
        _cuts.Clear();
        _candidates.Clear();
        _tours.Clear();
        (_cuts.Capacity, _candidates.Capacity, _tours.Capacity) = (0, 0, 0);
    }

    /// <summary>Between batches it holds nothing, and only then is a machine loaded.</summary>
    public void Transfer(Archive archive)
    {
        if (_leading)
        {
            archive.List(_cuts);
            archive.List(_candidates);
            archive.List(_tours);
        }
    }

    private void FetchEffects(ReadOnlySpan<BatchUpdate> batch)
    {
        // A deletion needs only its tour's length, which one end knows.
        HashSet<int> ends = new(2 * batch.Length);
        foreach (var update in batch)
        {
            ends.Add(update.Edge.U);
            ends.Add(update.Deletes ? update.Edge.U : update.Edge.V);
        }

        NetEffects.SendHome(self, batch, layout.Placement, layout.BatchCap);
        self.Scatter<LocateEnds, int>(default, [.. ends], layout.Placement.HomeOf);
        var replies = self.Exchange();
        var (places, lengths) = (new Dictionary<int, Place>(replies.CountItems<Ends, Located>()), new Dictionary<int, int>());
        foreach (var (vertex, root, anchor, length) in replies.Gather<Ends, Located>())
        {
            (places[vertex], lengths[root]) = (new(root, anchor), length);
        }

        _tours.AddRange(lengths.Select(tour => new Place(tour.Key, tour.Value)));
        _candidates.AddRange(replies.Gather<Insertions, WeightedEdge>().ConvertAll(edge => new Candidate(edge, places[edge.Edge.U], places[edge.Edge.V])));
        _cuts.AddRange(replies.Gather<Cuts, TreeCut>().OrderBy(cut => Keys.Of(cut.Subtree.Root, cut.Subtree.First)));
    }

    private Subtree[] Subtrees() => [.. _cuts.Select(cut => cut.Subtree)];

    private void FetchReplacements()
    {
        new Spread<Topic, Subtree>(self, layout.MachineWords).Send(Topic.Cuts, Subtrees());
        var forest = BatchHome.Merged(self.Exchange(), _cuts.Count, layout.Minimum);
        var pieces = new Pieces(Subtrees());
        foreach (var (edge, atU, atV, piece, _) in forest)
        {
            _candidates.Add(new(edge, new(pieces.RootOf(piece), atU), new(pieces.RootOf(piece), atV)));
        }

        if (pieces.Nested)
        {
            self.Observe(ForestBatchCases.NestedCuts);
        }
    }

    /// <summary>Which candidates make a spanning forest of the pieces.</summary>
    private bool[] LinkPieces(out bool closesCycle)
    {
        var (pieces, whole) = (_cuts.Count > 0 ? new Pieces(Subtrees()) : null, new Dictionary<int, int>());
        var cutPieces = pieces?.Count ?? 0;
        int PieceOf(Place place) => pieces?.Finder.PieceOf(place.Key) is { } piece and not Ruler.None ? piece
            : whole.TryAdd(place.Root, cutPieces + whole.Count) ? cutPieces + whole.Count - 1 : whole[place.Root];

        var partition = new Partition(cutPieces + _tours.Count);
        bool[] links = [.. _candidates.Select(candidate => partition.Join(PieceOf(candidate.U), PieceOf(candidate.V)))];
        closesCycle = links.Contains(false);
        return links;
    }

    private List<PathEdge> FetchPaths()
    {
        var terminals = CompressedForest.TerminalsOf(_candidates);
        if (terminals.Length == 0)
        {
            return [];
        }

        new Spread<Topic, Place>(self, layout.MachineWords).Send(Topic.Terminals, terminals);
        return self.Exchange().Gather<PathEdges, PathEdge>();
    }

    /// <summary>Publishes the candidates that are in the minimum forest. The tree edges that they displace join the cuts.</summary>
    private void Displace(int insertions)
    {
        var paths = FetchPaths();
        List<Candidate> displaced = [];
        var links = new CompressedForest(self, CompressedForest.TerminalsOf(_candidates), paths, Subtrees()).Kruskal(_candidates, displaced);
        _cuts.AddRange(displaced.Select(edge => TreeCut.Of(edge.Edge.Edge, edge.U.Root, edge.U.At, edge.V.At)));
        if (links.AsSpan(insertions).Contains(false))
        {
            self.Observe(ForestBatchCases.BeatenReplacement);
        }

        Publish(links, insertions, displaced);
    }

    private void Publish(bool[] links, int insertions, List<Candidate> displaced)
    {
        List<Candidate> entering = [.. _candidates.Where((_, index) => links[index])];
        List<Candidate> others = [.. _candidates.Take(insertions).Where((_, index) => !links[index]), .. displaced];
        var (segments, arrivals) = entering.Count + _cuts.Count > 0 ? new Rewiring(self, _tours, _cuts, entering).Walk() : ([], []);
        var map = segments.Length > 0 ? new SegmentMap(segments) : default;
        foreach (var (edge, u, v) in others)
        {
            var (atU, atV) = segments.Length > 0 ? (Place.Of(map.Apply(u.Key)), Place.Of(map.Apply(v.Key))) : (u, v);
            arrivals.Add(new(edge, atU.Root, atU.At, atV.At, Table.Others));
        }

        self.Scatter<Arrivals, Arrival>(new(AfterMap: segments.Length > 0), CollectionsMarshal.AsSpan(arrivals), arrival => layout.Placement.HomeOf(arrival.Edge.Edge));
        if (segments.Length > 0)
        {
            new Spread<Topic, Segment>(self, layout.MachineWords).Send(Topic.Map, segments);
        }

        self.OutputAny<AllLeft, Edge>(displaced.ConvertAll(edge => edge.Edge.Edge));
        self.OutputAny<AllEntered, WeightedEdge>(entering.ConvertAll(edge => edge.Edge));
    }
}
