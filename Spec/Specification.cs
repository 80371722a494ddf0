using System.Runtime.CompilerServices;

namespace Dmpc.Spec;

/// <summary>What an algorithm maintains. It decides the oracle, and what a query asks.</summary>
public enum Problem
{
    /// <summary>Any spanning forest, and so the connected components.</summary>
    SpanningForest,

    /// <summary>A spanning forest of least weight, or near it.</summary>
    MinimumSpanningForest,

    /// <summary>A matching. Weights mean nothing.</summary>
    Matching,
}

/// <summary>Everything that an algorithm promises about its state.</summary>
/// <param name="Problem">What it maintains.</param>
/// <param name="Guarantee">The promise in a few words, for a run's summary.</param>
/// <param name="Invariants">In checking order: each may assume that those before it hold.</param>
public sealed record Specification(Problem Problem, string Guarantee, IReadOnlyList<Invariant> Invariants)
{
    private static readonly ConditionalWeakTable<IReadOnlyList<Invariant>, Invariant[]> Orders = [];

    /// <summary>The rounding under which a minimum spanning forest is minimum.</summary>
    public WeightBuckets Buckets { get; init; }

    /// <summary>The most that a maximum matching may be, as a multiple of the one maintained. Any maximal matching achieves 2.</summary>
    public double MatchingRatio { get; init; } = 2;

    /// <summary>Whether the state has <see cref="StateView.Figures"/>. Getting them takes a view of all machines in one process.</summary>
    public bool HasFigures { get; init; }

    /// <summary>Checks the invariants in their order, each after those that it assumes. Null if all hold.</summary>
    public Violation? FirstViolation(GraphView graph, StateView state)
    {
        foreach (var invariant in Orders.GetValue(Invariants, InOrder))
        {
            if (invariant.Check(graph, state) is { } witness)
            {
                return new Violation(invariant.Id, witness);
            }
        }

        return null;
    }

    private static Invariant[] InOrder(IReadOnlyList<Invariant> invariants) => [.. invariants.SelectMany(invariant => invariant.WithAssumed()).Distinct()];
}
