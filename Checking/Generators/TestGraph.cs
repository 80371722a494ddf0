using Dmpc.Spec;

namespace Dmpc.Checking;

/// <summary>A simple graph with finite weights, as <see cref="GraphArbitraries"/> generates it.</summary>
/// <typeparam name="TVertex">The type of its vertices.</typeparam>
public sealed class TestGraph<TVertex>
    where TVertex : notnull
{
    /// <param name="records">Any updates that lead to the graph, over numbers.</param>
    internal TestGraph(IEnumerable<Update<string>> records, Func<string, TVertex> vertexOf)
    {
        var graph = NamedGraph.Of(records);
        var (names, edges) = (graph.Names, graph.StartingEdges());
        var ends = edges.SelectMany(edge => (int[])[edge.Edge.U, edge.Edge.V]);
        Records =
        [
            .. edges.Select(edge => Update.Insert(names[edge.Edge.U], names[edge.Edge.V], edge.Weight)),
            .. names.Ids.Except(ends).Order().Select(id => Update.AddVertex(names[id])),
        ];
        Vertices = [.. names.Ids.Order().Select(id => vertexOf(names[id]))];
        Edges = [.. edges.Select(edge => new GraphEdge<TVertex>(vertexOf(names[edge.Edge.U]), vertexOf(names[edge.Edge.V]), edge.Weight))];
    }

    /// <summary>All vertices, those without edges too.</summary>
    public IReadOnlyList<TVertex> Vertices { get; }

    /// <summary>Each edge once. None is a self-loop.</summary>
    public IReadOnlyList<GraphEdge<TVertex>> Edges { get; }

    /// <summary>The fewest updates that lead to it.</summary>
    internal IReadOnlyList<Update<string>> Records { get; }

    /// <summary>The vertices and the edges, as a failing property shows them.</summary>
    public override string ToString() => $"vertices [{string.Join(", ", Vertices.Select(Text.Name))}], edges [{string.Join(", ", Edges)}]";
}
