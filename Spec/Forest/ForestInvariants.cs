namespace Dmpc.Spec.Forest;

/// <summary>What makes a set of edges a (minimum) spanning forest, however it is maintained.</summary>
public static class ForestInvariants
{
    /// <summary>The solution has no cycle.</summary>
    public static Invariant Acyclic { get; } = new Invariant(
        "forest.acyclic",
        "The solution has no cycle.",
        "§5",
        (graph, state) =>
        {
            var trees = new DisjointSets(graph.Vertices);
            return state.Solution
                .Where(edge => !trees.Join(edge))
                .Select(edge => new Witness($"{edge} closes a cycle in the forest"))
                .FirstOrDefault();
        })
        .Assuming(GraphInvariants.SolutionPresent);

    /// <summary>The ends of every edge of the graph lie in one tree.</summary>
    public static Invariant Spanning { get; } = new Invariant(
        "forest.spanning",
        "The ends of every edge of the graph lie in one tree.",
        "§5",
        (graph, state) =>
        {
            var trees = TreesOf(graph.Vertices, state.Solution);
            return graph.Weights.Keys
                .Where(edge => !trees.Joined(edge))
                .Select(edge => new Witness($"{edge} joins two trees of the forest"))
                .FirstOrDefault();
        })
        .Assuming(Acyclic);

    /// <summary>The cycle property: tree edges that are no heavier already join the ends of every other edge.</summary>
    public static Invariant Minimum { get; } = MinimumUnder(default);

    /// <summary><see cref="Minimum"/>, with the weights rounded as section 5.1 does.</summary>
    public static Invariant MinimumUnder(WeightBuckets buckets) => new Invariant(
        "forest.minimum",
        "No edge is lighter than a tree edge on the path between its ends. With ε, weights are compared by bucket.",
        "§5.1",
        (graph, state) =>
        {
            var tree = state.Solution.Select(edge => new WeightedEdge(edge, buckets.Rank(graph.Weights[edge]))).Order().ToArray();
            var trees = new DisjointSets(graph.Vertices);
            var joined = 0;
            foreach (var (edge, rank) in graph.Edges.Select(edge => edge with { Weight = buckets.Rank(edge.Weight) }).Order())
            {
                while (joined < tree.Length && tree[joined].Weight <= rank)
                {
                    trees.Join(tree[joined++].Edge);
                }

                if (!trees.Joined(edge))
                {
                    return new Witness($"{edge}, of weight {graph.Weights[edge]}, is lighter than a tree edge on the path between its ends");
                }
            }

            return null;
        })
        .Assuming(Spanning);

    /// <summary>
    /// The k-th lightest tree edge exceeds the optimum's k-th lightest by at most ε times that one's magnitude.
    /// Summed over k this is the bound on the forest's weight, and it cannot overflow.
    /// </summary>
    public static Invariant WithinEpsilon(double epsilon) => epsilon is not (>= 0 and < double.PositiveInfinity)
        ? throw new ArgumentOutOfRangeException(nameof(epsilon), epsilon, "ε is a finite number from 0.")
        : new Invariant(
        "forest.within-epsilon",
        "The k-th lightest tree edge exceeds the optimum's k-th lightest by at most ε times that one's magnitude.",
        "§5.1",
        (graph, state) =>
        {
            var trees = new DisjointSets(graph.Vertices);
            var optimum = graph.Edges.Order().Where(edge => trees.Join(edge.Edge));
            return state.Solution.Select(edge => new WeightedEdge(edge, graph.Weights[edge])).Order()
                .Zip(optimum, (ours, best) => (Ours: ours, Best: best))
                .Where(pair => pair.Ours.Weight - pair.Best.Weight > epsilon * Math.Abs(pair.Best.Weight))
                .Select(pair => new Witness(
                    $"the forest has {pair.Ours.Edge} of weight {pair.Ours.Weight} where the optimum has {pair.Best.Edge} of weight {pair.Best.Weight}"))
                .FirstOrDefault();
        })
        .Assuming(Spanning);

    internal static DisjointSets TreesOf(int vertices, IEnumerable<Edge> forest)
    {
        var trees = new DisjointSets(vertices);
        foreach (var edge in forest)
        {
            trees.Join(edge);
        }

        return trees;
    }
}
