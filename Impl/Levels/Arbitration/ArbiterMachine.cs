using Dmpc.Levels.Scheduling;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels.Arbitration;

/// <summary>
/// Leads every update cycle, and holds the active list: a light coordinator, with polylogarithmic memory and traffic.
/// A cycle is the update (at most 7 rounds), then <see cref="Tuning.Turns"/> turns of at most 5, then 3 to publish the last turn's verdicts
/// and 1 to answer: 61 on any input (docs/levels.md has the chains of messages).
/// In a turn every job with work takes one step. Levels and mates change between turns only, so all steps of a turn see one state.
/// </summary>
internal sealed class ArbiterMachine : Machine
{
    private readonly LevelsLayout _layout;
    private readonly Referee _referee;
    private readonly Outlook[] _outlooks;
    private long _cycle;
    private bool _drained;

    public ArbiterMachine(LevelsLayout layout)
    {
        _layout = layout;
        Active = new ActiveList(this, layout);
        _referee = new Referee(this, layout, Active);
        _outlooks = new Outlook[layout.Subschedulers];
        Array.Fill(_outlooks, new Outlook(Outlook.Never, 0, Pressing: false));
    }

    public ActiveList Active { get; }

    public LevelsLayout Layout => _layout;

    public bool Drained => _drained;

    public long Cycle => _cycle;

    protected override int StateWords => Active.Words + WordCount.Of<Outlook>(_outlooks.Length) + 2;

    public override void Lead(Message request)
    {
        if (request.Is(out InsertEdge insertion))
        {
            Conclude(Insert(insertion.Edge, insertion.Weight));
        }
        else if (request.Is(out DeleteEdge deletion))
        {
            Conclude(Delete(deletion.Edge));
        }
        else if (request.Is<DrainCycle>())
        {
            RunSchedulers(draining: true);
            Output(new Answer(_drained = !_outlooks.Any(outlook => outlook.Pressing)));
        }
        else if (request.Is(out AskPair question))
        {
            Send(_layout.HomeOf(question.Pair.U), new Describe(question.Pair.U));
            Output(new Answer(Exchange().The<Described>().Standing.Mate == question.Pair.V));
        }
        else
        {
            var edge = request.As<AskEdge>().Edge;
            Send(_layout.HomeOf(edge), new FindEdge(edge));
            Output(new Answer(Exchange().Count > 0));
        }
    }

    public override void Receive(Inbox inbox) => throw inbox[0].Unexpected();

    /// <summary>Serials only order outlooks that are in flight, and work that is due is due whenever it became so.</summary>
    public void SaveEssence(Archive archive)
    {
        Active.SaveEssence(archive);
        archive.Values<long>([_cycle, _drained ? 1 : 0, .. _outlooks.Select(outlook => Math.Max(outlook.Cycle, _cycle) ^ (outlook.Pressing ? -1 : 0))]);
    }

    protected override void Transfer(Archive archive)
    {
        Active.Transfer(archive);
        archive.Values(_outlooks.AsSpan());
        archive.Value(ref _cycle);
        archive.Value(ref _drained);
    }

    private Outcome Insert(Edge edge, double weight)
    {
        Send(_layout.HomeOf(edge), new OfferEdge(edge, weight));
        Send(_layout.HomeOf(edge.U), new Describe(edge.U));
        Send(_layout.HomeOf(edge.V), new Describe(edge.V));
        var replies = Exchange();
        if (replies.The<Done>().Outcome is not Outcome.Inserted and var outcome)
        {
            return outcome;
        }

        var (u, v) = (DescriptionOf(edge.U, replies), DescriptionOf(edge.V, replies));
        var record = new EdgeRecord(edge, weight, 0, 0, u.Shard, v.Shard, 0, End.V).FiledBy(u.Standing.Level, v.Standing.Level);

        // If set-level would have other edges to file, the new edge's tail is queued, and free-schedule does it in batches (docs/errata.md, L10).
        if (record.Level == Tuning.Bottom && u.Bare && v.Bare
            && !((u.Standing.Active || v.Standing.Active) && _layout.Switches.Resolves(Rule.GuardInsert, this, u.Standing.Active ? edge.U : edge.V)))
        {
            record = record.FiledBy(0, 0).InSample(edge.V, Active.NewSample());
            Active.Move(edge.U, u.Standing with { Mate = edge.V }, 0);
            Active.Move(edge.V, v.Standing with { Mate = edge.U, Sample = record.SampleOfV }, 0);
            Active.Publish();
            Output(new Entered(edge));
        }

        Send(_layout.HomeOf(edge), new AddEdge(record));
        Hear(Exchange());
        return Outcome.Inserted;
    }

    private Outcome Delete(Edge edge)
    {
        Send(_layout.HomeOf(edge), new DropEdge(edge));
        var replies = Exchange();
        Active.Deleted(edge);
        Hear(replies);
        return replies.The<Done>().Outcome;
    }

    private static Described DescriptionOf(int vertex, Inbox replies)
    {
        foreach (var reply in replies)
        {
            if (reply.Is(out Described described) && described.Vertex == vertex)
            {
                return described;
            }
        }

        throw new InvalidOperationException($"The home of vertex {vertex} did not describe it.");
    }

    /// <summary>An update that leaves the edges as they are starts no cycle.</summary>
    private void Conclude(Outcome outcome)
    {
        if (outcome is Outcome.Inserted or Outcome.Deleted)
        {
            _drained = false;
            RunSchedulers(draining: false);
        }

        Output(new Done(outcome));
    }

    private void RunSchedulers(bool draining)
    {
        _cycle++;
        var published = false;
        for (var turn = 0; turn < Tuning.Turns && (StartTurn(draining) || published); turn++)
        {
            Hear(Exchange());
            _referee.Judge();

            // The standings travel with the next turn's start, and are home a round before that turn's first question.
            published = Active.Publish();
        }

        if (published)
        {
            Hear(Exchange());
        }
    }

    /// <summary>Returns whether any subscheduler has work.</summary>
    private bool StartTurn(bool draining)
    {
        var any = false;
        for (var subscheduler = 0; subscheduler < _outlooks.Length; subscheduler++)
        {
            if (_outlooks[subscheduler].Cycle <= _cycle && (_outlooks[subscheduler].Pressing || !draining))
            {
                Send(_layout.MachineOf(subscheduler), new Turn(_cycle, draining), Active.Moves);
                any = true;
            }
        }

        Active.ForgetMoves();
        return any;
    }

    private void Hear(Inbox replies)
    {
        foreach (var reply in replies)
        {
            if (reply.Is(out Outlook outlook))
            {
                ref var known = ref _outlooks[reply.Sender - _layout.MachineOf(0)];
                known = unchecked(outlook.Serial - known.Serial) > 0 ? outlook : known;
            }
            else if (!reply.Is<Done>())
            {
                _referee.Hear(reply);
            }
        }
    }
}
