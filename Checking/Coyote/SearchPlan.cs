using Microsoft.Coyote;

namespace Dmpc.Checking.Coyote;

/// <summary>One of Coyote's ways to pick the next actor.</summary>
internal sealed record Strategy(string Name, Func<Configuration, Configuration> Configure)
{
    public static IReadOnlyList<Strategy> All { get; } =
    [
        new("random", configuration => configuration.WithRandomStrategy()),
        new("pct", configuration => configuration.WithPrioritizationStrategy(isFair: true, priorityChangeBound: 10)),
        new("probabilistic", configuration => configuration.WithProbabilisticStrategy(3)),
        new("delay-bounding", configuration => configuration.WithDelayBoundingStrategy(isFair: true, delayBound: 10)),

        // It is what Coyote does unless it is told otherwise: the four above, by turns.
        new("portfolio", configuration => configuration),
    ];

    /// <summary>The best in the measurements of docs/coyote.md.</summary>
    public static Strategy Usual { get; } = Named("portfolio");

    public static Strategy Named(string name) => All.Single(strategy => strategy.Name == name);
}

/// <summary>How Coyote is to search.</summary>
internal sealed record SearchPlan(int Iterations, long Seed)
{
    public Strategy Strategy { get; init; } = Strategy.Usual;

    /// <summary>Whether no job ever stalls.</summary>
    public bool LockStep { get; init; }
}
