using Dmpc.Spec;

namespace Dmpc.Checking.Coyote;

/// <summary>Picks the events that lead to a violation, and marks the decisive one.</summary>
internal static class StoryCut
{
    public const string Mark = "=>";

    private const int MostEvents = 30;

    /// <param name="culprits">The vertices that the witness names. With none, the story is of those in the decisive event.</param>
    public static List<string> Tell(IReadOnlyList<StoryEvent> events, IReadOnlySet<int> culprits)
    {
        var decisive = Decisive(events, culprits);
        if (decisive < 0)
        {
            return [];
        }

        HashSet<int> cast = [.. culprits, .. events[decisive].Kind == EventKind.Lapse || culprits.Count == 0 ? events[decisive].Vertices : []];
        SortedSet<int> kept = [decisive, .. cast.SelectMany(vertex => Thread(events, vertex, cast, decisive))];

        // A stall matters only by what overtakes it.
        while (kept.Max > decisive && events[kept.Max].Turns > 0)
        {
            kept.Remove(kept.Max);
        }

        var told = kept.TakeLast(MostEvents).Union([decisive]).Order().ToList();
        List<string> lines = kept.Count > told.Count ? [$"({Text.Of(kept.Count - told.Count)} earlier steps are left out)"] : [];
        foreach (var cycle in told.GroupBy(index => (events[index].Cycle, events[index].Cause)))
        {
            lines.Add($"cycle {Text.Of(cycle.Key.Cycle)} ({cycle.Key.Cause})");
            lines.AddRange(cycle.Select(index => $"{(index == decisive ? Mark : "  ")} round {events[index].Round,2}: {Sentence(events[index])}"));
        }

        return lines;
    }

    private static string Sentence(StoryEvent entry) => entry.Turns switch
    {
        0 => entry.Text,
        1 => $"{entry.Text} for a turn",
        var turns => $"{entry.Text} for {Text.Of(turns)} turns",
    };

    /// <summary>The last lapse at a culprit, or else the last lapse, or else the last thing that happened to a culprit.</summary>
    private static int Decisive(IReadOnlyList<StoryEvent> events, IReadOnlySet<int> culprits)
    {
        int? Last(Func<StoryEvent, bool> fits) => Enumerable.Range(0, events.Count).Cast<int?>().LastOrDefault(index => fits(events[index!.Value]));
        return Last(entry => entry.Kind == EventKind.Lapse && entry.Vertices.Any(culprits.Contains))
            ?? Last(entry => entry.Kind == EventKind.Lapse)
            ?? Last(entry => entry.Turns == 0 && Concerns(entry, culprits))
            ?? events.Count - 1;
    }

    private static bool Concerns(StoryEvent entry, IReadOnlySet<int> cast) =>
        entry.Kind == EventKind.Detail ? entry.Vertices.All(cast.Contains) : entry.Vertices.Any(cast.Contains);

    /// <summary>A job takes up a vertex that another has let go, and has done nothing to it yet.</summary>
    private static bool IsFreshStart(StoryEvent before, StoryEvent step, int vertex) =>
        step is { Kind: EventKind.Step, Vertices.Length: 1 } && before.Kind == EventKind.Step && before.Active.Contains(vertex) && !step.Active.Contains(vertex);

    /// <summary>
    /// What happened to a vertex since it was last at rest before the decisive step, and the change that had left it so.
    /// Earlier work on it has ended, and left nothing but that state.
    /// </summary>
    private static IEnumerable<int> Thread(IReadOnlyList<StoryEvent> events, int vertex, HashSet<int> cast, int decisive)
    {
        var own = Enumerable.Range(0, events.Count)
            .Where(index => events[index] is var entry && entry.Kind != EventKind.Lapse && entry.Vertices.Contains(vertex) && Concerns(entry, cast)).ToList();
        if (own is [.., var release, var last] && release > decisive && IsFreshStart(events[release], events[last], vertex))
        {
            own.Remove(last);
        }

        var busy = own.FindLastIndex(index => index <= decisive && events[index].Active.Contains(vertex) && events[index].Cycle == events[decisive].Cycle);
        var upTo = busy >= 0 ? own[busy] : decisive;
        var start = Math.Max(0, own.FindLastIndex(index => index <= upTo && !events[index].Active.Contains(vertex)));

        // Two jobs can get a vertex at rest in one round.
        while (start > 0 && events[own[start - 1]] is { Kind: EventKind.Step } rival && (rival.Cycle, rival.Round) == (events[own[start]].Cycle, events[own[start]].Round))
        {
            start--;
        }

        return own.Take(start).Where(index => events[index].Kind == EventKind.Change).TakeLast(1).Concat(own.Skip(start));
    }
}
