namespace Dmpc.Spec;

/// <summary>
/// What holds for updates that do not depend on the matching, at default parameters. Other valid input can break it,
/// so only <c>dmpc scale</c>, which knows its workloads, checks it.
/// </summary>
internal static class Expectations
{
    public static Requirement Unforeseeable { get; } = new(
        "random.unforeseeable-mate",
        "The order of deletions that always takes a hub's matched edge under one seed takes it in at most an eighth of its deletions under another.",
        "§6, §7");

    public static Requirement FewTemporarilyFree { get; } = new("levels.few-temporarily-free", "At most 2·log n vertices are temporarily free.", "§6");

    public static Requirement Progress { get; } = new(
        "levels.progress",
        "With D the highest degree, no vertex stays temporarily free for more than W = 32 + 16·D/Δ′ cycles, "
            + "and a level that shuffles loses one of its matched edges within W cycles after its rest.",
        "§6.1");

    public static IReadOnlyList<Requirement> All { get; } = [Unforeseeable, FewTemporarilyFree, Progress];
}

/// <summary>Holds some states of one run to the <see cref="Expectations"/>.</summary>
internal interface IExpectation
{
    /// <param name="step">Later than the last.</param>
    /// <param name="changed">The ends of the edges that have entered or left the solution since the last.</param>
    Violation? Look(long step, GraphView graph, StateView state, IReadOnlySet<int> changed);
}
