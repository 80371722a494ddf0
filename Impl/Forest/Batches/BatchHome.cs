using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec;
using Dmpc.Spec.Forest;

namespace Dmpc.Forest.Batches;

/// <summary>What every machine does in a batch, with the records that live on it. <see cref="BatchLeader"/> has the order of the steps.</summary>
internal sealed class BatchHome(Machine self, TourStore store, ForestLayout layout)
{
    /// <summary>New records come a round before a relayed map, and wait for it here.</summary>
    private readonly List<Arrival> _arrivals = [];

    public int Words => _arrivals.Count == 0 ? 0 : Archive.WordsOf(_arrivals);

    /// <summary>Handles a round of a batch, and tells whether it was one.</summary>
    public bool Receive(Inbox inbox)
    {
        var first = inbox[0];
        if (first.Is<Updates>() || first.Is<LocateEnds>())
        {
            foreach (var message in inbox)
            {
                Begin(message);
            }
        }
        else if (Spread<Topic, Subtree>.Owns(first))
        {
            if (new Spread<Topic, Subtree>(self, layout.MachineWords).Receive(inbox, out _, out var cuts))
            {
                OfferReplacements(cuts);
            }
        }
        else if (first.Is(out Replacements level))
        {
            PassUp(level with { Senders = new MergeTree(layout.MachineWords, level.Cuts).Parents(level.Senders) }, Merged(inbox, level.Cuts, layout.Minimum));
        }
        else if (Spread<Topic, Place>.Owns(first))
        {
            if (new Spread<Topic, Place>(self, layout.MachineWords).Receive(inbox, out _, out var terminals))
            {
                OfferPaths(new Terminals(terminals));
            }
        }
        else if (first.Is<PathEdges>())
        {
            self.Reply<PathEdges, PathEdge>(default, Terminals.Heaviest(CollectionsMarshal.AsSpan(inbox.Gather<PathEdges, PathEdge>())));
        }
        else if (first.Is<Arrivals>() || Spread<Topic, Segment>.Owns(first))
        {
            End(inbox);
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <summary>Between batches it holds nothing, and only then is a machine loaded.</summary>
    public void Transfer(Archive archive)
    {
        if (_arrivals.Count > 0)
        {
            archive.List(_arrivals);
        }
    }

    /// <summary>One forest over the pieces, from several.</summary>
    public static Replacement[] Merged(Inbox forests, int cuts, bool lightest)
    {
        var offers = forests.Gather<Replacements, Replacement>();
        var (joints, edges) = (new Joint[offers.Count], new WeightedEdge[offers.Count]);
        for (var index = 0; index < offers.Count; index++)
        {
            (joints[index], edges[index]) = (new(index, offers[index].PieceOfU, offers[index].PieceOfV), offers[index].Edge);
        }

        return [.. new Partition(2 * cuts).Forest(joints, edges, lightest).Select(index => offers[index])];
    }

    [MethodImpl(Hot.Path)]
    private void Begin(Message message)
    {
        if (message.Is(out LocateEnds _, out ReadOnlySpan<int> vertices))
        {
            var ends = new Located[vertices.Length];
            for (var index = 0; index < vertices.Length; index++)
            {
                ends[index] = Located.Of(vertices[index], store[vertices[index]]);
            }

            self.Reply<Ends, Located>(default, ends);
            return;
        }

        List<WeightedEdge> insertions = [], reweighed = [];
        List<TreeCut> cuts = [];
        List<Edge> left = [];
        foreach (var (edge, before, after) in NetEffects.Replay(self, message.Items<Updates, NumberedUpdate>(), WeightOf))
        {
            var (table, row) = before == BatchUpdate.Absent ? (null, EdgeTable.None) : Find(edge);
            var (old, inTree) = (table?.RemoveAt(row) ?? default, table == store.Tree);

            // A minimum forest stays one when a tree edge gets lighter or another edge heavier. Any other new weight is a deletion and an insertion.
            var stays = table is not null && after != BatchUpdate.Absent && (!layout.Minimum || (inTree ? after <= before : after >= before));
            if (stays)
            {
                table!.Add(old with { Weight = after });
            }
            else if (after != BatchUpdate.Absent)
            {
                insertions.Add(new(edge, after));
            }

            if (inTree)
            {
                left.Add(edge);
                reweighed.AddRange(stays ? [new(edge, after)] : default(ReadOnlySpan<WeightedEdge>));
                cuts.AddRange(stays ? default(ReadOnlySpan<TreeCut>) : [TreeCut.Of(edge, old.Component, old.AtU, old.AtV)]);
            }
        }

        self.ReplyAny<Insertions, WeightedEdge>(insertions);
        self.ReplyAny<Cuts, TreeCut>(cuts);
        self.OutputAny<AllLeft, Edge>(left);
        self.OutputAny<AllEntered, WeightedEdge>(reweighed);
    }

    private (EdgeTable? Table, int Row) Find(Edge edge) => store.Others.RowOf(edge) is var other and not EdgeTable.None ? (store.Others, other)
        : store.Tree.RowOf(edge) is var row and not EdgeTable.None ? (store.Tree, row)
        : (null, EdgeTable.None);

    private double WeightOf(Edge edge) => Find(edge) is ({ } table, var row) ? table.Edges[row].Weight : BatchUpdate.Absent;

    private void OfferReplacements(ReadOnlySpan<Subtree> cuts)
    {
        var (pieces, joints) = (new Pieces(cuts), ArrayPool<Joint>.Shared.Rent(store.Others.Count));
        var rows = new Partition(pieces.Count).Forest(joints.AsSpan(0, store.Others.Joining(pieces, joints)), store.Others.Edges, layout.Minimum);
        ArrayPool<Joint>.Shared.Return(joints);
        var forest = new Replacement[rows.Count];
        for (var index = 0; index < forest.Length; index++)
        {
            var (edge, weight, root, atU, atV) = store.Others[rows[index]];
            forest[index] = new(new(edge, weight), atU, atV, pieces.Finder.PieceOf(new Place(root, atU).Key), pieces.Finder.PieceOf(new Place(root, atV).Key));
        }

        PassUp(new(cuts.Length, self.Machines), forest);
    }

    /// <summary>The senders of a level are the machines from 0 on. Those with nothing to offer stay silent.</summary>
    private void PassUp(Replacements level, Replacement[] forest)
    {
        var tree = new MergeTree(layout.MachineWords, level.Cuts);
        if (forest.Length > 0 && tree.LeaderTakes(level.Senders))
        {
            self.Reply<Replacements, Replacement>(level, forest);
        }
        else if (forest.Length > 0)
        {
            self.Observe(ForestBatchCases.DeepMerge);
            self.Send<Replacements, Replacement>(self.Id / tree.FanIn, level, forest);
        }
    }

    [MethodImpl(Hot.Path)]
    private void OfferPaths(Terminals terminals)
    {
        var (found, count) = (ArrayPool<PathEdge>.Shared.Rent(store.Tree.Count), 0);
        for (var row = 0; row < store.Tree.Count; row++)
        {
            var edge = store.Tree[row];
            if (terminals.Within(Subtree.Below(edge)) is var (first, end) && first < end)
            {
                found[count++] = new(new(edge.Edge, edge.Weight), edge.AtU, edge.AtV, first, end);
            }
        }

        self.Scatter<PathEdges, PathEdge>(default, Terminals.Heaviest(found.AsSpan(0, count)), edge => store.Placement.HomeOf(Edge.FromWord(edge.Range)));
        ArrayPool<PathEdge>.Shared.Return(found);
    }

    [MethodImpl(Hot.Path)]
    private void End(Inbox inbox)
    {
        var waits = true;
        foreach (var message in inbox)
        {
            if (message.Is(out Arrivals arrivals, out ReadOnlySpan<Arrival> records))
            {
                _arrivals.AddRange(records);
                waits = arrivals.AfterMap;
            }
        }

        if (new Spread<Topic, Segment>(self, layout.MachineWords).Receive(inbox, out _, out var segments))
        {
            var map = new SegmentMap(segments);
            store.Vertices.Move(in map);
            store.Tree.Move(in map);
            store.Others.Move(in map);
        }
        else if (waits)
        {
            return;
        }

        foreach (var ((edge, weight), root, atU, atV, kind) in _arrivals)
        {
            if (Find(edge) is ({ } table, var row))
            {
                table.RemoveAt(row);
            }

            (kind == Table.Tree ? store.Tree : store.Others).Add(new(edge, weight, root, atU, atV));
        }

        _arrivals.Clear();
    }
}
