namespace Dmpc.Spec.Matching;

/// <summary>What the statistics machines and the coordinator believe about vertices is true.</summary>
internal static class StatisticsInvariants
{
    public static Invariant Exact { get; } = Invariant.Over<CoordinatedView>(
        "statistics.exact",
        "The statistics machines have every vertex's degree and mate, and the coordinator knows exactly the heavy vertices.",
        "§3",
        (graph, state) =>
        {
            var (degrees, mates) = (CountNeighbours(graph, _ => true), MatchingInvariants.MatesOf(graph.Vertices, state.Solution));
            foreach (var (id, vertex) in state.Vertices.Index())
            {
                if (vertex.Degree != degrees[id])
                {
                    return new Witness($"{new Vertex(id)} has degree {degrees[id]}, and its statistics say {vertex.Degree}");
                }

                if (vertex.Mate != mates[id])
                {
                    return new Witness($"{new Vertex(id)} and the matching disagree about its mate");
                }

                if (state.Sizes.IsHeavy(vertex.Degree) != state.Tops.ContainsKey(id))
                {
                    return new Witness($"the coordinator is wrong about whether {new Vertex(id)}, of degree {vertex.Degree}, is heavy");
                }
            }

            return null;
        });

    public static Invariant Counters { get; } = Invariant.Over<CoordinatedView>(
        "statistics.free-neighbours",
        "Every vertex's counter is the number of its free neighbours.",
        "§4",
        (graph, state) =>
            CountNeighbours(graph, vertex => state.Vertices[vertex].Mate == MatchingInvariants.Free).Index()
                .Where(count => count.Item != state.Vertices[count.Index].FreeNeighbours)
                .Select(count => new Witness(
                    $"{new Vertex(count.Index)} has {count.Item} free neighbours, and its counter says {state.Vertices[count.Index].FreeNeighbours}"))
                .FirstOrDefault());

    /// <summary>For each vertex, how many of its neighbours count.</summary>
    public static int[] CountNeighbours(GraphView graph, Func<int, bool> counts)
    {
        var totals = new int[graph.Vertices];
        foreach (var edge in graph.Weights.Keys)
        {
            totals[edge.U] += counts(edge.V) ? 1 : 0;
            totals[edge.V] += counts(edge.U) ? 1 : 0;
        }

        return totals;
    }
}
