using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Levels;

/// <summary>What can be switched off: the conflict rules, in the order of <see cref="ConflictRule.All"/>, and then three of the schedulers.</summary>
internal enum Rule
{
    SamplingMates,
    DeletingUnmatchedEdges,
    MatchingActiveVertex,
    RiseAgainstRise,
    NextInLine,
    SkipNextInLine,
    RaisingFallingVertex,
    RaiseAfterFall,
    Authentication,
    ArbitrateSamples,
    HandOff,
    RaisingHeldVertex,
    RecheckEdge,
    RecheckBottom,
    GuardInsert,
    EvictWhenBusy,
    AuthenticateStalled,
    UnmatchSchedule,
    RiseSchedule,
    ShuffleSchedule,
}

/// <summary>A rule that keeps subschedulers out of each other's way.</summary>
/// <param name="Required">Whether an invariant breaks without it. Tests/Coyote holds a schedule for each one that is.</param>
internal sealed record ConflictRule(Rule Rule, string Name, bool Required, string Meaning)
{
    public static IReadOnlyList<ConflictRule> All { get; } =
    [
        new(Rule.SamplingMates, "sampling-mates", true, "handle-free samples a mate from outside the active list"),
        new(Rule.DeletingUnmatchedEdges, "deleting-unmatched-edges", true, "a matched edge is removed by one subscheduler only: unmatch-schedule before shuffle-schedule"),
        new(Rule.MatchingActiveVertex, "matching-active-vertex", true, "free-schedule chooses last, and passes over a vertex that has just become active"),
        new(Rule.RiseAgainstRise, "rise-against-rise", true, "rise subschedulers get different vertices, the higher level first"),
        new(Rule.NextInLine, "next-in-line", false, "a rise subscheduler reserves its vertex one call ahead"),
        new(Rule.SkipNextInLine, "skip-next-in-line", true, "handle-free ignores a vertex that is next in line"),
        new(Rule.RaisingFallingVertex, "raising-falling-vertex", true, "rise-schedule does not pick a vertex that is falling"),
        new(Rule.RaiseAfterFall, "raise-after-fall", false, "a vertex that has fallen among too many low neighbours is raised at once"),
        new(Rule.Authentication, "authentication", true, "the levels that a job has read are corrected from the active list before it uses them"),
        new(Rule.ArbitrateSamples, "arbitrate-samples", true, "a sampled mate is claimed, and is refused if an earlier claim of the same turn took it"),
        new(Rule.HandOff, "hand-off", true, "a vertex that loses its mate while it is next in line is left to its rise subscheduler"),
        new(Rule.RaisingHeldVertex, "raising-held-vertex", true, "rise-schedule does not pick a vertex that any job holds, falling or not"),
        new(Rule.RecheckEdge, "recheck-edge", true, "a sampled edge enters the matching only if it still exists when both ends have reached their level"),
        new(Rule.RecheckBottom, "recheck-bottom", true, "a vertex at level -1 that still has an outgoing edge is queued"),
        new(Rule.GuardInsert, "guard-insert", true, "an insertion does not match an active vertex"),
        new(Rule.EvictWhenBusy, "evict-when-busy", true, "a busy unmatch subscheduler still removes an edge that would break invariant (e), and queues its ends"),
        new(Rule.AuthenticateStalled, "authenticate-stalled", true, "a job that misses a turn still corrects the levels that it has read"),
    ];

    /// <summary>The situation that the rule is for. It is reported whether or not the rule is on.</summary>
    public HardCase Conflict { get; } = new($"levels.conflict.{Name}");

    /// <summary>Whether the paper lacks it.</summary>
    public bool Added => Rule > Rule.Authentication;
}

/// <summary>The rules and schedulers that are switched off.</summary>
internal readonly record struct Switches(int Off)
{
    /// <summary>Stands for every rule that the paper lacks.</summary>
    public const string AddedRules = "added-rules";

    private static readonly IReadOnlyList<(string Name, IReadOnlyList<Rule> Rules)> Names =
    [
        .. ConflictRule.All.Select(rule => (rule.Name, (IReadOnlyList<Rule>)[rule.Rule])),
        (AddedRules, [.. ConflictRule.All.Where(rule => rule.Added).Select(rule => rule.Rule)]),
        ("unmatch-schedule", [Rule.UnmatchSchedule]),
        ("rise-schedule", [Rule.RiseSchedule]),
        ("shuffle-schedule", [Rule.ShuffleSchedule]),
    ];

    /// <param name="names">Separated by commas.</param>
    /// <exception cref="ParameterException">A name is unknown.</exception>
    public static Switches Without(string names) => new(names.Split(',', StringSplitOptions.TrimEntries)
        .SelectMany(name => Names.FirstOrDefault(entry => entry.Name == name).Rules
            ?? throw new ParameterException(
                $"There is no rule '{name}'.{Spelling.Suggest(name, Names.Select(entry => entry.Name))} Choose from {string.Join(", ", Names.Select(entry => entry.Name))}."))
        .Aggregate(0, (off, rule) => off | (1 << (int)rule)));

    public bool Obeys(Rule rule) => (Off & (1 << (int)rule)) == 0;

    /// <summary>For a machine that has met the rule's conflict: reports it, and tells whether to apply the rule.</summary>
    public bool Resolves(Rule rule, Machine machine)
    {
        machine.Observe(ConflictRule.All[(int)rule].Conflict);
        return Obeys(rule);
    }

    /// <summary>The same, where ignoring the rule does something to one vertex. A bug's story points there.</summary>
    public bool Resolves(Rule rule, Machine machine, int vertex)
    {
        machine.Observe(ConflictRule.All[(int)rule].Conflict, vertex);
        return Obeys(rule);
    }
}
