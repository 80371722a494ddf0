using Dmpc.Spec;

namespace Dmpc;

internal static class GivenUpdates
{
    /// <summary>An update that a program has handed in. The door takes for granted what this checks.</summary>
    /// <exception cref="ArgumentException">A vertex is null, the kind is unknown, or the weight is not finite.</exception>
    public static Update<TVertex> Valid<TVertex>(this Update<TVertex> update, string parameter)
        where TVertex : notnull =>
        update.First is null || (update.Second is null && !update.IsOfVertex) ? throw new ArgumentException("A vertex is null.", parameter)
        : !Enum.IsDefined(update.Kind) ? throw new ArgumentException($"There is no kind of update {update.Kind}.", parameter)
        : double.IsFinite(update.Weight) ? update
        : throw new ArgumentException($"The weight of the edge {new GraphEdge<TVertex>(update.First, update.Second!, update.Weight)} is not finite.", parameter);
}
