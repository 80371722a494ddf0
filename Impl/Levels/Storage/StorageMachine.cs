using System.Runtime.InteropServices;
using Dmpc.Levels.Arbitration;
using Dmpc.Levels.Scheduling;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels.Storage;

/// <summary>
/// One of the Θ(N/S) machines that hold the graph: the headers of some vertices, some shards of their lists, and some edges.
/// It decides nothing. It answers each message from what it holds, or passes it on with what it knows added.
/// </summary>
internal sealed class StorageMachine : Machine
{
    private readonly LevelsLayout _layout;

    /// <summary>Empty between rounds.</summary>
    private readonly List<Stretch> _stretches = [];

    public StorageMachine(int id, LevelsLayout layout)
    {
        _layout = layout;
        Agendas = new Agendas(this, layout);
        Headers = new Headers(this, id, layout, Agendas);
        Edges = new EdgeRecords(this, layout);
    }

    public Headers Headers { get; }

    public Agendas Agendas { get; }

    public Shards Shards { get; } = new();

    public EdgeRecords Edges { get; }

    protected override int StateWords => Headers.Words + Shards.Words + Edges.Words;

    public override void Lead(Message request)
    {
        if (request.Is(out AskMate question))
        {
            Output(new MateAnswer(Headers[question.Vertex].Standing.Mate));
        }
        else
        {
            ListEdges(request.As<ListEdges>());
        }
    }

    public override void Receive(Inbox inbox)
    {
        foreach (var message in inbox)
        {
            if (!Change(message) && !Read(message) && !PassOn(message))
            {
                Serve(message);
            }
        }

        Edges.EndRound();
        Agendas.EndRound();
    }

    public void SaveEssence(Archive archive)
    {
        Headers.SaveEssence(archive);
        Shards.Transfer(archive);
        Edges.Transfer(archive);
    }

    protected override void Transfer(Archive archive)
    {
        Headers.Transfer(archive);
        Shards.Transfer(archive);
        Edges.Transfer(archive);
    }

    private bool Change(Message message)
    {
        if (message.Is(out Recount recount))
        {
            Headers.Recount(in recount);
        }
        else if (message.Is(out MoveEntry move))
        {
            Shards.Move(in move);
        }
        else if (message.Is(out Refile refile))
        {
            Edges.Refile(in refile);
        }
        else if (message.Is(out Settle settle))
        {
            Headers.Settle(settle.Vertex, settle.Standing);
        }
        else if (message.Is(out OfferEdge offer))
        {
            Reply(new Done(Edges.Offer(offer.Edge, offer.Weight)));
        }
        else if (message.Is(out AddEdge add))
        {
            Edges.Add(add.Record);
        }
        else if (message.Is(out DropEdge drop))
        {
            Reply(new Done(Edges.Drop(drop.Edge)));
        }
        else
        {
            return false;
        }

        return true;
    }

    private bool Read(Message message)
    {
        if (message.Is(out ReadLevel level))
        {
            var standing = Headers[level.Vertex].Standing;
            Send(_layout.MachineOf(level.Job), new Neighbour(level.Vertex, level.Job.Slot, standing.Level, standing.Active));
        }
        else if (message.Is(out Describe describe))
        {
            ref readonly var lists = ref Headers.ListsOf(describe.Vertex);
            Reply(new Described(describe.Vertex, Headers[describe.Vertex].Standing, (ushort)lists.ShardWithRoom(_layout.ShardSize), lists.Below(0) == 0));
        }
        else if (message.Is(out ReadStretch read))
        {
            foreach (var neighbour in Shards.Read(read.Stretch))
            {
                Send(_layout.HomeOf(neighbour), new ReadLevel(read.Job, neighbour));
            }
        }
        else if (message.Is(out ReadLists batch))
        {
            ReadBatch(batch);
        }
        else
        {
            return false;
        }

        return true;
    }

    private void ReadBatch(ReadLists batch)
    {
        var cursor = batch.Cursor;
        var finished = Headers.ListsOf(batch.Vertex).Read(batch.Vertex, ref cursor, batch.Below, batch.Most, _stretches);
        Send(_layout.MachineOf(batch.Job), new ListsRead(cursor, batch.Job.Slot, (short)Headers.Crowded(batch.Vertex), finished));
        foreach (var stretch in _stretches)
        {
            Send(_layout.HomeOf(stretch.Vertex, stretch.Shard), new ReadStretch(stretch, batch.Job));
            if (stretch.Shard > 0)
            {
                Observe(LevelsCases.ListSpansMachines);
            }
        }

        _stretches.Clear();
    }

    /// <summary>A subscheduler's proposals come by here on their way to the arbiter.</summary>
    private bool PassOn(Message message)
    {
        if (message.Is(out Nominate nominate))
        {
            Nominate(nominate);
        }
        else if (message.Is(out ProposeMate proposal))
        {
            Reply(new Claim(proposal.Job, Want.Mate, proposal.Mate, Headers[proposal.Mate].Standing, proposal.Vertex, proposal.Level));
        }
        else if (message.Is(out ConfirmEdge edge))
        {
            var match = edge.Match;
            var present = Edges.TryFind(new Edge(match.Vertex, match.Mate), out var record) && record.SampleOf(match.Vertex) == edge.Sample;
            Send(_layout.HomeOf(match.Vertex), new ConfirmSupport(match with { Valid = present || !_layout.Switches.Resolves(Rule.RecheckEdge, this, match.Vertex) }));
        }
        else if (message.Is(out ConfirmSupport support))
        {
            var match = support.Match;
            Reply(match with { Valid = match.Valid && Headers[match.Vertex].Support > _layout.Tuning.LowSupport(match.Level) });
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <summary>The subscheduler's picture is a turn old, so there may be nothing left that it wants.</summary>
    private void Nominate(Nominate nominate)
    {
        var (subscheduler, count) = (nominate.Job.Subscheduler, Agendas.Count(nominate.Job.Subscheduler));
        if (count > 0 && Agendas.At(subscheduler, nominate.Want == Want.Shuffle ? Draw(count) : 0) is var (key, vertex) && key <= nominate.KeyAtMost)
        {
            Reply(new Claim(nominate.Job, nominate.Want, vertex, Headers[vertex].Standing, Standing.Nobody, nominate.Job.Level));
        }
    }

    private void Serve(Message message)
    {
        if (message.Is(out FindEdge find))
        {
            if (Edges.TryFind(find.Edge, out var record))
            {
                Reply(new FoundEdge(new WeightedEdge(record.Edge, record.Weight)));
            }
        }
        else if (message.Is(out ListStretch list))
        {
            Reply<ListedStretch, int>(default, Shards.Read(list.Stretch));
        }
        else
        {
            _ = message.As<ExportEdges>();
            Output<EdgePage, WeightedEdge>(new EdgePage(EdgePage.Last), [.. Edges.All.Select(record => new WeightedEdge(record.Edge, record.Weight))]);
        }
    }

    private void ListEdges(ListEdges request)
    {
        var cursor = Cursor.FromWord(request.Cursor);
        var finished = Headers.ListsOf(request.Vertex).Read(request.Vertex, ref cursor, ListDirectory.Everything, _layout.PageItems, _stretches);
        _stretches.ForEach(stretch => Send(_layout.HomeOf(stretch.Vertex, stretch.Shard), new ListStretch(stretch)));
        _stretches.Clear();
        foreach (var listed in Exchange())
        {
            foreach (var neighbour in listed.Items<ListedStretch, int>())
            {
                var edge = new Edge(request.Vertex, neighbour);
                Send(_layout.HomeOf(edge), new FindEdge(edge));
            }
        }

        var replies = Exchange();
        List<WeightedEdge> edges = [];
        foreach (var found in replies)
        {
            edges.Add(found.As<FoundEdge>().Edge);
        }

        Output<EdgePage, WeightedEdge>(new EdgePage(finished ? EdgePage.Last : cursor.Word), CollectionsMarshal.AsSpan(edges));
    }
}
