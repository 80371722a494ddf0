using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec;

namespace Dmpc.BatchMatching;

/// <summary>The program of the batched matchings. All machines run it. A single update is a batch of one, and <see cref="Matchmaker"/> leads both.</summary>
internal sealed class BatchMatchingMachine : Machine
{
    private readonly MatchingLayout _layout;
    private readonly Paging _paging;
    private readonly Matchmaker _matchmaker;

    public BatchMatchingMachine(int id, MatchingLayout layout)
    {
        (_layout, Store) = (layout, new MateStore(id, layout));
        _paging = new Paging(this, layout.MachineWords / 8, Store.EdgesAt, _ => []);
        _matchmaker = new Matchmaker(this, layout);
    }

    public MateStore Store { get; }

    protected override int StateWords => Store.Words;

    public override void Lead(Message request)
    {
        if (request.Is(out Batch _, out ReadOnlySpan<BatchUpdate> batch))
        {
            _matchmaker.Lead(batch);
        }
        else if (request.Is<InsertEdge>() || request.Is<DeleteEdge>())
        {
            var update = request.Is(out InsertEdge insertion) ? new BatchUpdate(insertion.Edge, insertion.Weight) : new(request.As<DeleteEdge>().Edge, BatchUpdate.Absent);
            Output(new Done(update.On(Store.WeightOf(update.Edge))));
            _matchmaker.Lead([update]);
        }
        else if (request.Is(out AskPair question))
        {
            Send<AskMates, int>(_layout.Placement.HomeOf(question.Pair.U), default, [question.Pair.U]);
            Output(new Answer(Exchange()[0].Items<Mates, Mated>()[0].Mate == question.Pair.V));
        }
        else if (request.Is(out AskEdge probe))
        {
            Output(new Answer(Store.WeightOf(probe.Edge) != BatchUpdate.Absent));
        }
        else if (request.Is(out AskMate single))
        {
            Output(new MateAnswer(Store.MateOf(single.Vertex)));
        }
        else if (request.Is<Preprocess>())
        {
            _matchmaker.Settle([], mayHaveFreeEdges: true, mayHavePaths: true);
        }
        else
        {
            _paging.Lead(request.As<ListEdges>());
        }
    }

    public override void Receive(Inbox inbox)
    {
        if (inbox[0].Is<FreeNeighbours>())
        {
            Paths.Offer(this, inbox.Gather<FreeNeighbours, FreeNeighbour>(), _layout);
            return;
        }

        foreach (var message in inbox)
        {
            Handle(message);
        }

        // New edges come with the old mates, so the new ones are applied after them.
        if (new Spread<Then, Mated>(this, _layout.MachineWords).Receive(inbox, out var then, out var changes))
        {
            Store.Apply(changes);
            if (then == Then.OfferFreeEdges)
            {
                OfferFreeEdges();
            }
            else if (then == Then.OfferNeighbours)
            {
                Paths.SendNeighbours(this, Store, _layout.Placement);
            }
        }
    }

    protected override void Transfer(Archive archive) => Store.Transfer(archive);

    [MethodImpl(Hot.Path)]
    private void Handle(Message message)
    {
        if (message.Is(out Updates _, out ReadOnlySpan<NumberedUpdate> updates))
        {
            Replay(updates);
        }
        else if (message.Is(out AskMates _, out ReadOnlySpan<int> vertices))
        {
            var mates = new Mated[vertices.Length];
            for (var index = 0; index < vertices.Length; index++)
            {
                mates[index] = new(vertices[index], Store.MateOf(vertices[index]));
            }

            Reply<Mates, Mated>(default, mates);
        }
        else if (message.Is(out NewEdges _, out ReadOnlySpan<NewEdge> edges))
        {
            foreach (var edge in edges)
            {
                Store.Add(edge);
            }
        }
        else if (message.Is(out StartingEdges _, out ReadOnlySpan<WeightedEdge> start))
        {
            foreach (var edge in start)
            {
                Store.Add(new(edge, MateStore.Free, MateStore.Free));
            }
        }
        else if (message.Is<Paging.ExportEdges>())
        {
            Output<EdgePage, WeightedEdge>(new EdgePage(EdgePage.Last), Array.ConvertAll(Store.ToArray(), edge => new WeightedEdge(edge.Edge, edge.Weight)));
        }
        else if (!Spread<Then, Mated>.Owns(message) && !_paging.Handle(message))
        {
            throw message.Unexpected();
        }
    }

    [MethodImpl(Hot.Path)]
    private void Replay(ReadOnlySpan<NumberedUpdate> updates)
    {
        List<WeightedEdge> insertions = [];
        List<Edge> unmatched = [];
        foreach (var (edge, before, after) in NetEffects.Replay(this, updates, Store.WeightOf))
        {
            if (before == BatchUpdate.Absent)
            {
                insertions.Add(new(edge, after));
            }
            else if (after != BatchUpdate.Absent)
            {
                Store.Reweigh(edge, after);
            }
            else if (Store.Remove(edge))
            {
                unmatched.Add(edge);
            }
        }

        this.ReplyAny<Insertions, WeightedEdge>(insertions);
        this.ReplyAny<Unmatched, Edge>(unmatched);
        this.OutputAny<AllLeft, Edge>(unmatched);
    }

    private void OfferFreeEdges()
    {
        var edges = CollectionsMarshal.AsSpan(Store.FreeEdges());
        if (edges.Length > 0)
        {
            Reply<FreeEdges, Edge>(new(Sampled: edges.Length > _layout.Quota), this.Sample(edges, _layout.Quota));
        }
    }
}
