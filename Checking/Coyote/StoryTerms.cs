using System.Text.RegularExpressions;

namespace Dmpc.Checking.Coyote;

/// <summary>The words of a story that a newcomer does not know.</summary>
internal static class StoryTerms
{
    private static readonly (string Term, string Pattern, string Meaning)[] All =
    [
        (StoryCut.Mark, $"^{StoryCut.Mark}", "the decisive step. Steps that do not lead to the violation are left out"),
        ("cycle", "^cycle ", "one update and the work that follows it, in rounds of messages"),
        ("level", "at level|to level", "every vertex has one, from -1 up; mates share theirs, and an edge points to its lower end"),
        ("free[l]#k", @"free\[", "job k of those that find mates for the vertices in the queue of level l"),
        ("rise[l]", @"rise\[", "the job that raises vertices with many low neighbours to level l"),
        ("unmatch[l]", @"unmatch\[", "the job that removes matched edges of level l whose support is low"),
        ("shuffle[l]", @"shuffle\[", "the job that removes random matched edges of level l"),
        ("held", " gets |held|holds", "a job holds a vertex from when it gets it until it releases it"),
        ("next in line", "next in line", "reserved by a rise job, which will raise it next"),
        ("active", "active", "held, or next in line"),
        ("set-level", "set-level", "moves a vertex to a level, reads its neighbours' levels, and files each edge by them"),
        ("sample", "sample", "the lower neighbours from which a job draws a mate at random"),
        ("support", "support", "the edges that are left of a matched edge's sample"),
        ("stall", "stalls", "a job misses its step of a turn, while the others go on; a cycle has up to ten turns"),
        ("fair cycle", "fair cycle", "one in which no job stalls, or one of a drain, where none stalls for long"),
    ];

    public static IEnumerable<string> UsedIn(IReadOnlyList<string> lines) =>
        All.Where(term => lines.Any(line => Regex.IsMatch(line, term.Pattern))).Select(term => $"  {term.Term,-13}{term.Meaning}").ToList() is [_, ..] used ? ["terms:", .. used] : [];
}
