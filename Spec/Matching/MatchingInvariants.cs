namespace Dmpc.Spec.Matching;

/// <summary>What makes a set of edges a good matching, however it is maintained.</summary>
public static class MatchingInvariants
{
    /// <summary>The mate of a free vertex.</summary>
    internal const int Free = -1;

    /// <summary>No two edges of the solution share a vertex.</summary>
    public static Invariant Disjoint { get; } = new Invariant(
        "matching.disjoint",
        "No two edges of the solution share a vertex.",
        "§3",
        (graph, state) =>
        {
            var covering = new Edge?[graph.Vertices];
            foreach (var edge in state.Solution)
            {
                if ((covering[edge.U] ?? covering[edge.V]) is { } other)
                {
                    return new Witness($"{other} and {edge} are both in the matching, and share a vertex");
                }

                covering[edge.U] = covering[edge.V] = edge;
            }

            return null;
        })
        .Assuming(GraphInvariants.SolutionPresent);

    /// <summary>No edge has two free ends.</summary>
    public static Invariant Maximal { get; } = new Invariant(
        "matching.maximal",
        "No edge has two free ends.",
        "§3",
        (graph, state) =>
        {
            var mates = MatesOf(graph.Vertices, state.Solution);
            return graph.Weights.Keys
                .Where(edge => mates[edge.U] == Free && mates[edge.V] == Free)
                .Select(edge => new Witness($"both ends of {edge} are free"))
                .FirstOrDefault();
        })
        .Assuming(Disjoint);

    /// <summary>No matched edge has two different free neighbours at its two ends. A triangle is no path.</summary>
    public static Invariant NoShortAugmentingPath { get; } = new Invariant(
        "matching.no-short-augmenting-path",
        "No matched edge has two different free neighbours at its two ends.",
        "§4",
        (graph, state) =>
        {
            var mates = MatesOf(graph.Vertices, state.Solution);
            var freeNeighbours = graph.Weights.Keys
                .Where(edge => (mates[edge.U] == Free) != (mates[edge.V] == Free))
                .ToLookup(edge => mates[edge.U] == Free ? edge.V : edge.U, edge => mates[edge.U] == Free ? edge.U : edge.V);
            return (
                from edge in state.Solution
                from first in freeNeighbours[edge.U].Take(2)
                from last in freeNeighbours[edge.V].Take(2)
                where first != last
                select new Witness($"{new Vertex(first)}, {new Vertex(edge.U)}, {new Vertex(edge.V)}, {new Vertex(last)} is an augmenting path around {edge}"))
                .FirstOrDefault();
        })
        .Assuming(Disjoint);

    /// <summary>The paper's Invariant 3.1, and from the preprocessing on. A snapshot needs <see cref="Snapshot{TVertex}.WithHeavyThreshold"/>.</summary>
    public static Invariant HeavyMatched { get; } = new Invariant(
        "matching.heavy-matched",
        "Every heavy vertex is matched.",
        "§3, Invariant 3.1",
        (graph, state) =>
        {
            var (degrees, mates) = (StatisticsInvariants.CountNeighbours(graph, _ => true), MatesOf(graph.Vertices, state.Solution));
            return Enumerable.Range(0, graph.Vertices)
                .Where(vertex => mates[vertex] == Free && degrees[vertex] >= state.HeavyThreshold)
                .Select(vertex => new Witness($"{new Vertex(vertex)} is heavy and free"))
                .FirstOrDefault();
        })
        .Where(state => state.HeavyThreshold is not null)
        .Assuming(Disjoint);

    /// <summary>The solution is a matching of the graph.</summary>
    public static IReadOnlyList<Invariant> Valid { get; } = [GraphInvariants.SolutionPresent, Disjoint];

    /// <summary>The degree from which the paper calls a vertex heavy, ⌊2√m⌋ + 1, in a graph that never has more than m edges.</summary>
    public static int HeavyThreshold(int mostEdges)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(mostEdges);
        return Thresholds.Paper(mostEdges).Heavy;
    }

    /// <summary>Each vertex's mate, or <see cref="Free"/>.</summary>
    internal static int[] MatesOf(int vertices, IEnumerable<Edge> matching)
    {
        var mates = new int[vertices];
        Array.Fill(mates, Free);
        foreach (var edge in matching)
        {
            (mates[edge.U], mates[edge.V]) = (edge.V, edge.U);
        }

        return mates;
    }
}
