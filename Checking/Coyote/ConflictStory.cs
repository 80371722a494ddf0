using Dmpc.Levels;
using Dmpc.Levels.Arbitration;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Checking.Coyote;

/// <summary>Reads a run's messages, and tells in the paper's words what happened to some vertices. Of other algorithms it tells the changes.</summary>
internal sealed class ConflictStory : RunListener, IRoundObserver
{
    private const int MostEvents = 40;

    private readonly List<Event> _events = [];
    private string _cause = "";

    /// <summary>The cycle that has begun last, counted from 1.</summary>
    public long Cycle { get; private set; }

    /// <summary>The latest events that involve the vertices, under a heading for each cycle. With no vertices, the latest of all.</summary>
    public IEnumerable<string> About(IReadOnlySet<int> vertices)
    {
        // Of the many edges that are filed, only one between two of the vertices is news.
        var told = _events.FindAll(entry => entry.Minor ? entry.Vertices.All(vertices.Contains) : vertices.Count == 0 || entry.Vertices.Any(vertices.Contains));
        if (told.Count > MostEvents)
        {
            yield return $"({told.Count - MostEvents} earlier events are left out)";
        }

        foreach (var cycle in told.TakeLast(MostEvents).GroupBy(entry => (entry.Cycle, entry.Cause)))
        {
            yield return $"cycle {Text.Of(cycle.Key.Cycle)} ({cycle.Key.Cause})";
            foreach (var entry in cycle)
            {
                yield return $"  round {entry.Round,2}: {entry.Text}{(entry.Unanswered is null ? "" : ", and is refused")}";
            }
        }
    }

    internal override bool Narrates => true;

    internal override void Opens(Call call) => _cause = call.Record?.ToString() ?? call.Title;

    public void Begin(Operation operation) => Cycle++;

    public void Round(long number, Inbox messages, int activeMachines, long words)
    {
        foreach (var message in messages)
        {
            if (Read(message) is { } entry)
            {
                _events.Add(entry with { Cycle = Cycle, Cause = _cause, Round = number });
            }
        }
    }

    private Event? Read(Message message)
    {
        if (message.Is(out Granted granted))
        {
            var claim = _events.FindLastIndex(entry => entry.Unanswered == (granted.Job, granted.Want));
            _events[claim] = _events[claim] with { Unanswered = null };
            var given = ((int[])[granted.Vertex, granted.FormerMate]).Where(vertex => vertex != Standing.Nobody).ToArray();
            return granted.Want == Want.Reserve ? new Event($"{Name(granted.Vertex)} is next in line for {granted.Job}", given)
                : given.Length > 0 ? new Event($"{granted.Job} gets {string.Join(" and its former mate ", given.Select(Name))}", given)
                : null;
        }

        return message.Is(out Claim wish) ? new Event($"{wish.Job} {Wish(wish)}", [wish.Vertex, wish.Standing.Mate, wish.For]) { Unanswered = (wish.Job, wish.Want) }
            : message.Is(out SetLevel move) ? new Event($"{move.Job} calls set-level({Name(move.Vertex)}, {Text.Of(move.Level)})", [move.Vertex])
            : message.Is(out Release release) ? new Event($"{release.Job} releases {Name(release.Vertex)}, unmatched at level {Text.Of(release.Level)}", [release.Vertex])
            : message.Is(out Match match) ? new Event(
                $"{match.Job} releases {Name(match.Vertex)} and {Name(match.Mate)}, {(match.Valid ? "as mates" : "unmatched")} at level {Text.Of(match.Level)}", [match.Vertex, match.Mate])
            : message.Is(out Refile refile) ? new Event(
                $"set-level({Name(refile.Vertex)}, {Text.Of(refile.Level)}) files its edge to {Name(refile.Neighbour)}, which it takes to be at level {Text.Of(refile.NeighbourLevel)}",
                [refile.Vertex, refile.Neighbour])
            { Minor = true }
            : message.Is(out InsertEdge insertion) ? OfEdge(insertion.Edge, "is inserted") with { Minor = true }
            : message.Is(out DeleteEdge deletion) ? OfEdge(deletion.Edge, "is deleted") with { Minor = true }
            : message.Is(out Entered entered) ? OfEdge(entered.Edge, $"enters the {Solution}")
            : message.Is(out Left left) ? OfEdge(left.Edge, $"leaves the {Solution}")
            : null;
    }

    private string Solution => Run.Graph.Specification.Problem == Problem.Matching ? "matching" : "forest";

    private string Wish(Claim claim) => claim.Want switch
    {
        Want.Unmatch or Want.Evict => $"wants to unmatch {Name(claim.Vertex)} from {Name(claim.Standing.Mate)}, for their low support",
        Want.Shuffle => $"wants to unmatch {Name(claim.Vertex)} from {Name(claim.Standing.Mate)}, drawn at random",
        Want.Reserve => $"wants {Name(claim.Vertex)} next in line",
        Want.Raise or Want.RaiseAtOnce => $"wants to raise {Name(claim.Vertex)} to level {Text.Of(claim.Level)}",
        Want.Mate => $"has sampled {Name(claim.Vertex)}, and wants it as the mate of {Name(claim.For)} at level {Text.Of(claim.Level)}",
        _ => $"wants {Name(claim.Vertex)} from its queue, for handle-free",
    };

    private Event OfEdge(Edge edge, string what) => new($"({Name(edge.U)},{Name(edge.V)}) {what}", [edge.U, edge.V]);

    private string Name(int vertex) => Run.NameOf(vertex);

    private sealed record Event(string Text, int[] Vertices)
    {
        public long Cycle { get; init; }

        public string Cause { get; init; } = "";

        public long Round { get; init; }

        public bool Minor { get; init; }

        /// <summary>Set on a claim until it is granted.</summary>
        public (JobId, Want)? Unanswered { get; init; }
    }
}
