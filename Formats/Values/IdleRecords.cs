using Dmpc.Spec;

namespace Dmpc.Formats.Values;

/// <summary>A reading in which most records change nothing is probably wrong.</summary>
internal static class IdleRecords
{
    /// <summary>A file that lists each edge from both ends repeats half of its records, and rightly.</summary>
    public static void Report(long applied, long repeats, long loops, long absent, Action<string> warn)
    {
        var idle = repeats + loops + absent;
        if (idle >= 20 && idle > 2 * applied)
        {
            var cause = repeats >= Math.Max(loops, absent) ? "they repeat an edge, so the file may be a log of contacts (--window), or its ends may be in other columns (--source, --target)"
                : loops >= absent ? "they are self-loops, so the source and the target may be one thing twice (--source, --target)"
                : "they delete absent edges, so a starting graph may be missing (--start), or the actions may mean something else (--insert-words, --delete-words)";
            warn($"most records change nothing ({Text.Of(idle)} of {Text.Of(idle + applied)}): {cause}");
        }
    }
}
