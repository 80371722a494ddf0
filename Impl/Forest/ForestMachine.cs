using Dmpc.Forest.Batches;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Forest;

namespace Dmpc.Forest;

/// <summary>What every machine of a forest cluster is told at its creation.</summary>
/// <param name="Minimum">Whether the forest is a minimum one (section 5.1).</param>
/// <param name="BatchCap">The most updates in a batch.</param>
/// <param name="Positions">About how many tour positions a machine stores when the graph is full.</param>
internal sealed record ForestLayout(HashPlacement Placement, int Vertices, bool Minimum, WeightBuckets Buckets, int MachineWords, int BatchCap, int Positions)
{
    /// <summary>Whether the preprocessing makes the paper's pass for each bucket. A large graph has too many buckets for that.</summary>
    public bool PassesPerBucket => !Buckets.Exact && Vertices <= 32;
}

/// <summary>
/// The program of section 5 and 5.1. All machines run it, and none is special: an update is led by the home of its edge.
/// An update takes at most 4 rounds (6 for the minimum forest), each with a few words per machine.
/// </summary>
internal sealed class ForestMachine : Machine
{
    private readonly bool _minimum;
    private readonly Contraction _contraction;
    private readonly Listings _listings;
    private readonly BatchLeader _batchLeader;
    private readonly BatchHome _batchHome;

    public ForestMachine(int id, ForestLayout layout)
    {
        _minimum = layout.Minimum;
        Store = new TourStore(id, layout);
        _contraction = new Contraction(this, Store, layout);
        _listings = new Listings(this, Store, layout.MachineWords / 8);
        (_batchLeader, _batchHome) = (new BatchLeader(this, layout), new BatchHome(this, Store, layout));
    }

    public TourStore Store { get; }

    protected override int StateWords => Store.Words + _contraction.Words + _batchLeader.Words + _batchHome.Words;

    public override void Lead(Message request)
    {
        if (request.Is(out InsertEdge insertion))
        {
            Output(new Done(Insert(insertion.Edge, insertion.Weight)));
        }
        else if (request.Is(out DeleteEdge deletion))
        {
            Output(new Done(Delete(deletion.Edge)));
        }
        else if (request.Is(out AskPair question))
        {
            var (u, v) = LocateEnds(question.Pair);
            Output(new Answer(u.Component == v.Component));
        }
        else if (request.Is(out AskEdge probe))
        {
            Output(new Answer(Store.Tree.RowOf(probe.Edge) != EdgeTable.None || Store.Others.RowOf(probe.Edge) != EdgeTable.None));
        }
        else if (request.Is(out Batch _, out ReadOnlySpan<BatchUpdate> batch))
        {
            _batchLeader.Lead(batch);
        }
        else if (request.Is<Preprocess>())
        {
            _contraction.Lead();
        }
        else if (!ForestQueries.Lead(this, request))
        {
            _listings.Lead(request);
        }
    }

    public override void Receive(Inbox inbox)
    {
        foreach (var message in inbox)
        {
            if (!Handle(message))
            {
                // Batches and preprocessing share no round with anything else, and take their inbox whole.
                if (!_batchHome.Receive(inbox))
                {
                    _contraction.Receive(inbox);
                }

                return;
            }
        }
    }

    protected override void Transfer(Archive archive)
    {
        Store.Transfer(archive);
        _contraction.Transfer(archive);
        _batchLeader.Transfer(archive);
        _batchHome.Transfer(archive);
    }

    private bool Handle(Message message)
    {
        if (message.Is(out FindHeaviest path))
        {
            Offer(Store.Tree, (Store.TreeByWeight ?? throw message.Unexpected()).Heaviest(in path));
        }
        else if (message.Is(out FindReplacement search))
        {
            Offer(Store.Others, Store.Others.Crossing(search.Subtree, lightest: _minimum));
        }
        else if (message.Is(out Relink relink))
        {
            Store.Apply(in relink);
        }
        else if (message.Is(out Locate locate))
        {
            Reply(Located.Of(locate.Vertex, Store[locate.Vertex]));
        }
        else if (message.Is(out Link link))
        {
            Store.Apply(in link);
        }
        else if (message.Is(out Cut cut))
        {
            Store.Apply(in cut);
        }
        else
        {
            return _listings.Handle(message) || ForestQueries.Handle(this, message);
        }

        return true;
    }

    private void Offer(EdgeTable table, int row)
    {
        if (row != EdgeTable.None)
        {
            Reply(Found.Of(table[row]));
        }
    }

    /// <summary>The paper's insert(x,y).</summary>
    private Outcome Insert(Edge edge, double weight)
    {
        var table = Store.Tree.RowOf(edge) != EdgeTable.None ? Store.Tree : Store.Others;
        if (table.RowOf(edge) is var row and not EdgeTable.None)
        {
            return Lower(table, row, weight);
        }

        var (x, y) = LocateEnds(edge);
        var record = new TourEdge(edge, weight, x.Component, x.Anchor, y.Anchor);
        Store.Others.Add(record);
        if (x.Component != y.Component)
        {
            if (y.Component != edge.V)
            {
                Observe(ForestCases.Reroot);
            }

            Broadcast(new Link(edge, TourLink.Between(x, y)));
            Output(new Entered(edge, weight));
        }
        else if (_minimum)
        {
            SwapIn(record, ForestCases.Swap);
        }

        return Outcome.Inserted;
    }

    private Outcome Lower(EdgeTable table, int row, double weight)
    {
        if (weight >= table.Edges[row].Weight)
        {
            return Outcome.Ignored;
        }

        var lowered = table.RemoveAt(row) with { Weight = weight };
        table.Add(lowered);
        if (_minimum && table == Store.Others)
        {
            SwapIn(lowered, ForestCases.SwapByLowering);
        }

        return Outcome.Lowered;
    }

    /// <summary>Section 5.1: a non-tree edge displaces the heaviest tree edge on its cycle, if that one is heavier.</summary>
    private void SwapIn(TourEdge edge, HardCase hardCase)
    {
        var (found, length) = Search(new FindHeaviest(edge.Component, edge.AtU, edge.AtV, edge.Weight), edge.Component, sign: 1);
        if (found is { } heaviest)
        {
            Observe(hardCase);
            Output(new Left(heaviest.Edge));
            Replace(heaviest, edge, length);
        }
    }

    /// <summary>
    /// The paper's delete(x,y). It searches before it cuts, which the interval test allows,
    /// so that a replaced edge costs one broadcast of a map and not two.
    /// </summary>
    private Outcome Delete(Edge edge)
    {
        if (Store.Others.RowOf(edge) is var otherRow and not EdgeTable.None)
        {
            Store.Others.RemoveAt(otherRow);
            return Outcome.Deleted;
        }

        var row = Store.Tree.RowOf(edge);
        if (row == EdgeTable.None)
        {
            return Outcome.Ignored;
        }

        var leaving = Store.Tree.RemoveAt(row);
        var (found, length) = Search(new FindReplacement(Subtree.Below(leaving)), leaving.Component, sign: -1);
        Output(new Left(edge));
        if (found is { } replacement)
        {
            // It is the replacement that is linked, not the deleted edge (docs/errata.md, A8).
            Observe(ForestCases.Replacement);
            Replace(leaving, replacement, length);
        }
        else
        {
            Observe(ForestCases.Split);
            Broadcast(new Cut(TourCut.At(leaving, length)));
        }

        return Outcome.Deleted;
    }

    private void Replace(TourEdge leaving, TourEdge entering, int length)
    {
        var cut = TourCut.At(leaving, length);
        var (outside, inside) = cut.Subtree.Contains(entering.AtU) ? (entering.AtV, entering.AtU) : (entering.AtU, entering.AtV);
        Broadcast(new Relink(leaving.Edge, entering.Edge, cut, outside, inside));
        Output(new Entered(entering.Edge, entering.Weight));
    }

    /// <summary>Returns the heaviest (sign 1) or lightest (sign −1) of the machines' offers, and the length of the tour.</summary>
    private (TourEdge? Best, int Length) Search<TSearch>(in TSearch search, int root, int sign)
        where TSearch : unmanaged, IMessage
    {
        Broadcast(in search);
        Send(Store.Placement.HomeOf(root), new Locate(root));
        var replies = Exchange();
        Found? best = null;
        foreach (var reply in replies)
        {
            if (reply.Is(out Found found) && (best is not { } soFar || sign * found.Edge.CompareTo(soFar.Edge) > 0))
            {
                best = found;
            }
        }

        if (sign < 0 && replies.Count > 2)
        {
            Observe(ForestCases.ContestedReplacement);
        }

        return (best?.In(root), replies.The<Located>().Length);
    }

    private (TourVertex U, TourVertex V) LocateEnds(Edge edge)
    {
        Send(Store.Placement.HomeOf(edge.U), new Locate(edge.U));
        Send(Store.Placement.HomeOf(edge.V), new Locate(edge.V));
        var replies = Exchange();
        var (first, second) = (replies[0].As<Located>(), replies[1].As<Located>());
        return first.Vertex == edge.U ? (first.Place, second.Place) : (second.Place, first.Place);
    }
}
