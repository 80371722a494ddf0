using Dmpc.Spec;

namespace Dmpc.Storage;

/// <summary>What one step did to the solution, as its <see cref="UpdateResult{TVertex}"/> told.</summary>
public sealed class StepChanges<TVertex>
    where TVertex : notnull
{
    internal StepChanges(long step, IReadOnlyList<GraphEdge<TVertex>> left, IReadOnlyList<GraphEdge<TVertex>> entered) => (Step, Left, Entered) = (step, left, entered);

    /// <summary>The step's number, as <see cref="SavedGraph{TVertex}.Step"/> counts.</summary>
    public long Step { get; }

    /// <summary>The edges that left the solution.</summary>
    public IReadOnlyList<GraphEdge<TVertex>> Left { get; }

    /// <summary>The edges that entered it.</summary>
    public IReadOnlyList<GraphEdge<TVertex>> Entered { get; }
}
