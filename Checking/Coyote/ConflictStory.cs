using Dmpc.Checking.Properties;
using Dmpc.Levels;
using Dmpc.Levels.Arbitration;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Checking.Coyote;

/// <summary>Reads a run's messages, and puts what happens in the paper's words. Of other algorithms it notes the changes.</summary>
internal sealed class ConflictStory(Scenario scenario) : RunListener, IRoundObserver
{
    private readonly Switches _switches = scenario.Algorithm is LevelsAlgorithm ? LevelsSettings.Read(scenario.Parameters).Switches : default;
    private readonly List<StoryEvent> _events = [];
    private readonly Dictionary<(JobId, Want), Claim> _claims = [];
    private readonly Dictionary<int, int> _levels = [];

    /// <summary>For each job by its name, the vertex whose edges it reads.</summary>
    private readonly Dictionary<string, int> _subjects = [];

    /// <summary>The latest read of each neighbour's level, to tell if it turns out to matter.</summary>
    private readonly Dictionary<(int Subject, int Neighbour), StoryEvent> _reads = [];
    private HashSet<int> _active = [];
    private string _cause = "";
    private long _round;

    /// <summary>The cycle that has begun last, counted from 1.</summary>
    public long Cycle { get; private set; }

    public IReadOnlyList<StoryEvent> Events => _events;

    public IEnumerable<string> MissingRules => Off.Select(rule => $"missing: {rule.Name}. With it, {rule.Meaning}.");

    internal override bool Narrates => true;

    private IEnumerable<ConflictRule> Off => ConflictRule.All.Where(rule => !_switches.Obeys(rule.Rule));

    private string Solution => Run.Graph.Specification.Problem == Problem.Matching ? "matching" : "forest";

    internal override void Opens(Call call) => _cause = call.Record?.ToString() ?? call.Title;

    /// <summary>On a larger cluster, everything starts afresh.</summary>
    public void Deployed(ClusterPlan plan)
    {
        _levels.Clear();
        _active = [];
    }

    public void Begin(Operation operation) => Cycle++;

    public void Round(long number, Inbox messages, int activeMachines, long words)
    {
        _round = number;
        foreach (var message in messages)
        {
            if (Read(message) is { } entry)
            {
                _events.Add(Now(entry));
            }
        }

        // The arbiter's word on a vertex travels with the grant that causes it.
        foreach (var message in messages)
        {
            if (message.Is(out Settle settle))
            {
                _levels[settle.Vertex] = settle.Standing.Level;
                _active = settle.Standing.Active ? [.. _active, settle.Vertex] : [.. _active.Except([settle.Vertex])];
            }
        }
    }

    /// <summary>A machine has met a hard case, which is news if it is the conflict of a rule that is off.</summary>
    public void Met(HardCase hardCase, int vertex)
    {
        if (Off.FirstOrDefault(rule => rule.Conflict == hardCase) is { } rule)
        {
            _events.Add(Now(new(EventKind.Lapse, $"without {rule.Name}, {Lapse(rule.Rule, Name(vertex))}", vertex == Standing.Nobody ? [] : [vertex])));
        }
    }

    public void Stalled(BackgroundJob job)
    {
        var text = $"{job} stalls";
        int[] held = _subjects.TryGetValue(job.Name, out var subject) ? [subject] : [];
        var index = _events.FindLastIndex(entry => entry.Text.StartsWith($"{job} ", StringComparison.Ordinal));
        if (index >= 0 && _events[index] is var last && (last.Text, last.Cycle) == (text, Cycle))
        {
            _events[index] = last with { Turns = last.Turns + 1 };
        }
        else
        {
            _events.Add(Now(new(EventKind.Step, text, held) { Turns = 1 }));
        }
    }

    private static string Lapse(Rule rule, string vertex) => rule switch
    {
        Rule.SamplingMates => $"{vertex} may be taken as a mate, though it is active",
        Rule.ArbitrateSamples => $"{vertex} may be taken as a mate, though another claim has just made it active",
        Rule.DeletingUnmatchedEdges => $"the edge of {vertex} is removed from the matching, though another job has just removed it",
        Rule.MatchingActiveVertex => $"{vertex} is taken from its queue, though another job has just got it",
        Rule.SkipNextInLine => $"a job goes on with {vertex}, though it is next in line",
        Rule.RiseAgainstRise => $"rise-schedule may pick {vertex}, though a rise job has it already",
        Rule.RaisingFallingVertex => $"rise-schedule may pick {vertex}, though the job that holds it is lowering it",
        Rule.RaisingHeldVertex => $"rise-schedule may pick {vertex}, though a job holds it",
        Rule.Authentication => $"a job keeps the level that it has read for {vertex}, which is stale now",
        Rule.AuthenticateStalled => $"a stalled job keeps the level that it has read for {vertex}, which is stale now",
        Rule.HandOff => $"the job that takes the mate of {vertex} gets {vertex} too, though it is next in line",
        Rule.RecheckEdge => $"the edge from {vertex} to its new mate passes, though it has been deleted since it was sampled",
        Rule.RecheckBottom => $"{vertex} is not queued, though it is free at level -1 with an outgoing edge",
        Rule.GuardInsert => $"the insertion matches {vertex}, though it is active",
        Rule.EvictWhenBusy => "a matched edge with too little support stays, because the unmatch job is busy",
        _ => "its conflict is left alone",
    };

    private StoryEvent Now(StoryEvent entry) => entry with { Cycle = Cycle, Cause = _cause, Round = _round, Active = _active };

    private StoryEvent? Read(Message message)
    {
        if (message.Is(out Claim claim))
        {
            _claims[(claim.Job, claim.Want)] = claim;
        }
        else if (message.Is(out ReadLists lists))
        {
            _subjects[$"{lists.Job}"] = lists.Vertex;
        }
        else if (message.Is(out ReadLevel read) && _subjects[$"{read.Job}"] is var subject)
        {
            var text = $"{read.Job} reads that {Name(read.Vertex)}, a neighbour of {Name(subject)}, is at level {Text.Of(LevelOf(read.Vertex))}";
            _reads[(subject, read.Vertex)] = Now(new(EventKind.Detail, text, [subject, read.Vertex]));
        }

        return message.Is(out Granted granted) ? Grant(granted, _claims[(granted.Job, granted.Want)])
            : message.Is(out SetLevel move) ? new(EventKind.Step, $"{move.Job} calls set-level({Name(move.Vertex)}, {Text.Of(move.Level)})", [move.Vertex])
            : message.Is(out Release release) ? new(EventKind.Step, $"{release.Job} releases {Name(release.Vertex)}, unmatched at level {Text.Of(release.Level)}", [release.Vertex])
            : message.Is(out Match match) ? new(
                EventKind.Step, $"{match.Job} releases {Name(match.Vertex)} and {Name(match.Mate)}, {(match.Valid ? "as mates" : "unmatched")} at level {Text.Of(match.Level)}", [match.Vertex, match.Mate])
            : message.Is(out Refile refile) ? StaleFiling(refile)
            : message.Is(out InsertEdge insertion) ? OfEdge(EventKind.Detail, insertion.Edge, "is inserted")
            : message.Is(out DeleteEdge deletion) ? OfEdge(EventKind.Detail, deletion.Edge, "is deleted")
            : message.Is(out Entered entered) ? OfEdge(EventKind.Change, entered.Edge, $"enters the {Solution}")
            : message.Is(out Left left) ? OfEdge(EventKind.Change, left.Edge, $"leaves the {Solution}")
            : null;
    }

    private StoryEvent Grant(Granted granted, Claim claim)
    {
        var (vertex, level) = (Name(claim.Vertex), Text.Of(claim.Level));
        var what = claim.Want switch
        {
            Want.Unmatch or Want.Evict => $"unmatches {vertex} from {Name(claim.Standing.Mate)}, for their low support",
            Want.Shuffle => $"unmatches {vertex} from {Name(claim.Standing.Mate)}, drawn at random",
            Want.Reserve => $"has {vertex} next in line",
            Want.Raise or Want.RaiseAtOnce => $"gets {vertex}, and raises it to level {level}",
            Want.Mate => $"has sampled {vertex} as the mate of {Name(claim.For)}, gets it, and moves it to level {level}",
            _ => $"gets {vertex} from its queue",
        };
        var also = granted.FormerMate == Standing.Nobody ? "" : $"; it now holds the former mate {Name(granted.FormerMate)} too";
        int[] vertices = [claim.Vertex, claim.For, granted.FormerMate];
        return new(EventKind.Step, $"{granted.Job} {what}{also}", Array.FindAll(vertices, named => named != Standing.Nobody));
    }

    /// <summary>Of the many edges that are read and filed, only one that is filed by a wrong level is news. Its read then joins the story.</summary>
    private StoryEvent? StaleFiling(Refile refile)
    {
        if (refile.NeighbourLevel == LevelOf(refile.Neighbour))
        {
            return null;
        }

        var read = _reads[(refile.Vertex, refile.Neighbour)];
        _events.Insert(_events.FindLastIndex(entry => (entry.Cycle, entry.Round).CompareTo((read.Cycle, read.Round)) <= 0) + 1, read);
        var text = $"set-level({Name(refile.Vertex)}, {Text.Of(refile.Level)}) files its edge to {Name(refile.Neighbour)} by the stale level {Text.Of(refile.NeighbourLevel)}";
        return new(EventKind.Detail, $"{text}; {Name(refile.Neighbour)} is at level {Text.Of(LevelOf(refile.Neighbour))}", [refile.Vertex, refile.Neighbour]);
    }

    private int LevelOf(int vertex) => _levels.GetValueOrDefault(vertex, Tuning.Bottom);

    private StoryEvent OfEdge(EventKind kind, Edge edge, string what) => new(kind, $"({Name(edge.U)},{Name(edge.V)}) {what}", [edge.U, edge.V]);

    private string Name(int vertex) => Run.NameOf(vertex);
}
