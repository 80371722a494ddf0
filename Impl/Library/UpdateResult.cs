using Dmpc.Spec;

namespace Dmpc;

/// <summary>What an update did. Taking <see cref="Left"/> out of the previous solution and putting <see cref="Entered"/> in gives the present one.</summary>
public sealed class UpdateResult<TVertex>
    where TVertex : notnull
{
    internal UpdateResult(bool changed, IReadOnlyList<GraphEdge<TVertex>> left, IReadOnlyList<GraphEdge<TVertex>> entered, Cost cost, Cost growthCost) =>
        (Changed, Left, Entered, Cost, GrowthCost) = (changed, left, entered, cost, growthCost);

    /// <summary>Whether the graph changed: in a vertex, an edge or a weight.</summary>
    public bool Changed { get; }

    /// <summary>The edges that left the solution. One whose weight was lowered leaves with the old weight and enters with the new.</summary>
    public IReadOnlyList<GraphEdge<TVertex>> Left { get; }

    /// <summary>The edges that entered the solution.</summary>
    public IReadOnlyList<GraphEdge<TVertex>> Entered { get; }

    /// <summary>What the meter measured. If the call took several operations, their rounds add up and the other figures are the largest.</summary>
    public Cost Cost { get; }

    /// <summary>What it cost beside <see cref="Cost"/> to move the graph to a larger cluster, or to a smaller one. Mostly zero.</summary>
    public Cost GrowthCost { get; }

    /// <summary>The answer, if the update was a query.</summary>
    public bool? Answer { get; internal init; }
}
