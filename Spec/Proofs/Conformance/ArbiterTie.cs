using Dmpc.Levels.Arbitration;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Spec;
using static Dmpc.Conformance.ArbiterRecords;
using Proved = ArbiterModel.__default;
using Step = ArbiterModel.Step;

namespace Dmpc.Conformance;

/// <summary>
/// <c>two-plus-eps</c> beside ArbiterModel.dfy. A cycle is many steps of the model, which the arbiter's messages spell out.
/// The model starts from the machines' memory, has to allow each step and give each verdict, and has to end in their memory.
/// </summary>
internal sealed class ArbiterTie() : Tie("two-plus-eps")
{
    private const int StallingScenarios = 400;

    /// <summary>The conflict rules that the model rests on. The others are about edges, levels and speed.</summary>
    private static readonly string[] Rules =
    [
        "sampling-mates", "deleting-unmatched-edges", "matching-active-vertex", "rise-against-rise", "skip-next-in-line", "raising-falling-vertex",
        "arbitrate-samples", "hand-off", "raising-held-vertex", "guard-insert",
    ];

    private readonly List<Claim> _claims = [];

    /// <summary>Null in an operation that is only a question.</summary>
    private ArbiterModel._IState? _model;
    private HashSet<Edge> _reported = [];
    private int _arbiter;
    private bool _bare;

    protected override IEnumerable<string> Branches => ArbiterModel.Rule.AllSingletonConstructors.Select(NameOf);

    /// <summary>Only without next-in-line, which is optional, is a vertex raised that was not reserved.</summary>
    protected override IEnumerable<Source> Sources =>
    [
        Source.Stalling("stalling scenarios", Algorithm, new Dictionary<string, string>(), StallingScenarios),
        Without("next-in-line", StallingScenarios / 4),
        .. base.Sources,
        Source.Schedules(Algorithm, vertices: 4, updates: 4, lockStep: true),
        Source.Schedules(Algorithm, vertices: 3, updates: 2, lockStep: false),
    ];

    protected override IEnumerable<Source> Strangers => Rules.Select(rule => Without(rule, 10 * StallingScenarios));

    private ArbiterModel._IState Model => _model!;

    public override void Begin(Operation operation)
    {
        _model = null;
        _claims.Clear();
    }

    protected override void See(Inbox messages)
    {
        if (_model is null && messages.Count > 0 && (messages[0].Is<InsertEdge>() || messages[0].Is<DeleteEdge>() || messages[0].Is<DrainCycle>()))
        {
            (_model, _arbiter) = (Of(Run.Cluster!.Inspect()), messages.Envelopes[0].Receiver);
            _reported = [.. _model.dtor_matching.Elements.Select(pair => new Edge((int)pair.dtor_u, (int)pair.dtor_v))];
        }

        if (_model is null)
        {
            return;
        }

        // The arbiter speaks only when nothing else is in flight, and what it says first after a turn is that turn's outcome.
        if (messages.Count > 0 && messages[0].Sender == _arbiter && !Model.dtor_phase.is_BetweenTurns)
        {
            EndTurn(messages);
        }

        foreach (var message in messages)
        {
            Note(message);
        }
    }

    protected override void Conclude()
    {
        if (_model is null)
        {
            return;
        }

        var memory = Of(Run.Cluster!.Inspect());
        foreach (var vertex in Model.dtor_owners.Keys.Elements.Union(memory.dtor_owners.Keys.Elements))
        {
            Agree($"the owners of {vertex}", Model.Owners(vertex), memory.Owners(vertex));
        }

        Agree("the homes' standings", Model.dtor_homes, memory.dtor_homes);
        Agree("the active list", Model.dtor_list, memory.dtor_list);
        Agree("the reported matching", Model.dtor_matching, Of(_reported));
        Agree("the phase", Model.dtor_phase, memory.dtor_phase);
        Allow(Model.dtor_rules.Elements.Select(NameOf));
    }

    private Source Without(string rule, int scenarios) =>
        Source.Stalling($"scenarios without {rule}", Algorithm, new Dictionary<string, string> { ["without"] = rule }, scenarios);

    private void Note(Message message)
    {
        if (message.Is(out Claim claim))
        {
            _claims.Add(claim);
            Take(Step.create_Ask(Of(claim)));
        }
        else if (message.Is(out SetLevel move))
        {
            // The message does not name the level that the job knows. Within a turn, that is still the home's.
            Take(Step.create_SetLevel(Of(move.Job), move.Vertex, Model.Home(move.Vertex).dtor_level, move.Level));
        }
        else if (message.Is(out Release release))
        {
            Take(Step.create_Release(Of(release.Job), release.Vertex, release.Level));
        }
        else if (message.Is(out Match match))
        {
            Take(Step.create_Match(Of(match.Job), match.Vertex, match.Mate, match.Level, match.Valid));
        }
        else if (message.Is<OfferEdge>())
        {
            _bare = true;
        }
        else if (message.Is(out Described described))
        {
            _bare &= described.Bare;
        }
        else if (message.Is(out AddEdge add))
        {
            Take(Step.create_Insert(add.Record.Edge.U, add.Record.Edge.V, _bare));
        }
        else if (message.Is(out DropEdge drop))
        {
            Take(Step.create_Delete(drop.Edge.U, drop.Edge.V));
        }
        else if (message.Is(out Entered entered) ? !_reported.Add(entered.Edge) : message.Is(out Left left) && !_reported.Remove(left.Edge))
        {
            Refuse("a change of the matching is reported twice");
        }
    }

    /// <summary>The grants show their own order. A claim without an answer has to be one that the model refuses at some place among them.</summary>
    private void EndTurn(Inbox messages)
    {
        List<Claim> granted = [];
        foreach (var message in messages)
        {
            if (message.Is(out Granted grant))
            {
                var index = _claims.FindIndex(claim => (claim.Job, claim.Want) == (grant.Job, grant.Want));
                if (index < 0)
                {
                    Refuse($"{grant} answers no claim");
                    return;
                }

                granted.Add(_claims[index]);
                _claims.RemoveAt(index);
            }
        }

        JudgeRefused();
        foreach (var claim in granted)
        {
            if (IsRefused(claim))
            {
                Refuse($"{claim} is granted");
            }

            Take(Step.create_Judge(Of(claim)));
            JudgeRefused();
        }

        _claims.ForEach(claim => Refuse($"{claim} is refused"));
        Take(Step.create_Publish());
        foreach (var message in messages)
        {
            if (message.Is(out Settle settle))
            {
                Agree($"what the home of {settle.Vertex} is told", Model.Home(settle.Vertex), Of(settle.Standing));
            }
        }
    }

    private bool IsRefused(Claim claim) => Proved.Refusal(Model, Of(claim)).Count > 0;

    private void JudgeRefused()
    {
        foreach (var claim in _claims.FindAll(IsRefused))
        {
            _claims.Remove(claim);
            Take(Step.create_Judge(Of(claim)));
        }
    }

    private void Take(ArbiterModel._IStep step)
    {
        if (Proved.Allows(Model, step))
        {
            _model = Proved.After(Model, step);
        }
        else
        {
            Refuse(Plain(step));
        }
    }

    private void Agree(string what, object proved, object actual)
    {
        if (!proved.Equals(actual))
        {
            Refuse($"{what}: the machines have {Plain(actual)}, and the model {Plain(proved)}");
        }
    }

    private static string Plain(object value) => $"{value}".Replace("ArbiterModel.", "", StringComparison.Ordinal);
}
