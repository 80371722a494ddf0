using Dmpc.Spec;
using Dmpc.Spec.Matching;

namespace Dmpc.Oracles;

/// <summary>A matching's size against the maximum, recomputed from scratch.</summary>
public static class MatchingOracle
{
    /// <summary>The maximum is at most <paramref name="ratio"/> times the matching. Each vertex whose turn is still to come can account for one more edge of the maximum.</summary>
    public static Invariant WithinRatio(double ratio) => ratio is not (>= 1 and < double.PositiveInfinity)
        ? throw new ArgumentOutOfRangeException(nameof(ratio), ratio, "A ratio is a finite number from 1.")
        : new Invariant(
        "oracle.matching-size",
        "A maximum matching, by Edmonds' blossom algorithm, is at most the promised ratio times as large, plus one edge for each vertex that is temporarily free.",
        "Table 1",
        (graph, state) =>
        {
            var (size, maximum) = (state.Solution.Count, MaximumSize(graph));
            return size <= maximum && maximum <= (ratio * size) + state.UnsettledVertices
                ? null
                : new Witness($"the matching has {size} edges and the maximum has {maximum}, which is not within a factor of {ratio}");
        })
        .Assuming(MatchingInvariants.Disjoint);

    /// <summary>The number of edges in a maximum matching.</summary>
    public static int MaximumSize(GraphView graph) => Blossom.MaximumMatching(graph.Vertices, graph.Weights.Keys).Count;
}
