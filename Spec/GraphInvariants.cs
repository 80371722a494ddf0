namespace Dmpc.Spec;

/// <summary>What holds for every algorithm.</summary>
public static class GraphInvariants
{
    /// <summary>Exactly the graph's edges are stored, each once and with its weight.</summary>
    public static Invariant Stored { get; } = new Invariant(
        "graph.stored",
        "Exactly the graph's edges are stored, each once and with its weight.",
        "§2",
        (graph, state) =>
        {
            var seen = new HashSet<Edge>(state.Edges.Count);
            foreach (var (edge, weight) in state.Edges)
            {
                if (!graph.Weights.TryGetValue(edge, out var trueWeight))
                {
                    return new Witness($"the machines store {edge}, which is not in the graph");
                }

                if (weight != trueWeight)
                {
                    return new Witness($"the machines store {edge} with weight {weight}, not {trueWeight}");
                }

                if (!seen.Add(edge))
                {
                    return new Witness($"the machines store {edge} twice");
                }
            }

            return seen.Count == graph.Weights.Count
                ? null
                : new Witness($"no machine stores {graph.Weights.Keys.First(edge => !seen.Contains(edge))}");
        })
        .Where(state => state.ShowsEdges);

    /// <summary>Every edge of the solution is in the graph.</summary>
    public static Invariant SolutionPresent { get; } = new(
        "solution.present-edges",
        "Every edge of the solution is in the graph.",
        "§2",
        (graph, state) =>
            state.Solution
                .Where(edge => !graph.Weights.ContainsKey(edge))
                .Select(edge => new Witness($"{edge} is in the solution but not in the graph"))
                .FirstOrDefault());
}
