using Dmpc.Spec;

namespace Dmpc.Oracles;

/// <summary>A matching's size against the maximum, recomputed from scratch.</summary>
internal static class MatchingOracle
{
    /// <summary>Each vertex whose turn is still to come can account for one more edge of the maximum.</summary>
    public static Invariant WithinRatio(double ratio) => new("oracle.matching-size", (graph, state) =>
    {
        var (size, maximum) = (state.Solution.Count, MaximumSize(graph));
        return size <= maximum && maximum <= (ratio * size) + state.UnsettledVertices
            ? null
            : new Witness($"the matching has {size} edges and the maximum has {maximum}, which is not within a factor of {ratio}");
    });

    public static int MaximumSize(GraphView graph) => Blossom.MaximumMatching(graph.Vertices, graph.Weights.Keys).Count;
}
