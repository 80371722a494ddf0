namespace Dmpc.Tests.Impl.Library;

/// <summary>What a graph of the library should hold, kept in the plainest way, and its solution as the results of its updates tell it.</summary>
internal sealed class Mirror
{
    public HashSet<string> Vertices { get; } = [];

    public Dictionary<(string U, string V), double> Weights { get; } = [];

    public HashSet<GraphEdge<string>> Solution { get; } = [];

    public HashSet<GraphEdge<string>> Edges => [.. Weights.Select(pair => new GraphEdge<string>(pair.Key.U, pair.Key.V, pair.Value))];

    public static (string U, string V) Key(string u, string v) => string.CompareOrdinal(u, v) < 0 ? (u, v) : (v, u);

    public bool Insert(string u, string v, double weight)
    {
        var changed = Vertices.Add(u) | Vertices.Add(v);
        if (u == v || Weights.GetValueOrDefault(Key(u, v), double.PositiveInfinity) <= weight)
        {
            return changed;
        }

        Weights[Key(u, v)] = weight;
        return true;
    }

    public bool Remove(string vertex)
    {
        Weights.Keys.Where(edge => edge.U == vertex || edge.V == vertex).ToList().ForEach(edge => Weights.Remove(edge));
        return Vertices.Remove(vertex);
    }

    public void Follow(UpdateResult<string> result, bool changed)
    {
        Assert.Equal(changed, result.Changed);
        Assert.All(result.Left, edge => Assert.True(Solution.Remove(edge), $"{edge} left, but was not there"));
        Assert.All(result.Entered, edge => Assert.True(Solution.Add(edge), $"{edge} entered twice"));
    }

    public HashSet<string> Reach(string start, (string, string)? without = null)
    {
        HashSet<string> reached = Vertices.Contains(start) ? [start] : [];
        for (var size = 0; size != reached.Count;)
        {
            size = reached.Count;
            foreach (var (u, v) in Weights.Keys.Where(edge => edge != without && (reached.Contains(edge.U) || reached.Contains(edge.V))))
            {
                reached.UnionWith([u, v]);
            }
        }

        return reached;
    }

    /// <summary>Kruskal's algorithm.</summary>
    public (int Edges, double Weight) MinimumForest()
    {
        var trees = Vertices.ToDictionary(vertex => vertex, vertex => vertex);
        string Root(string vertex) => trees[vertex] == vertex ? vertex : Root(trees[vertex]);
        var (edges, total) = (0, 0.0);
        foreach (var ((u, v), weight) in Weights.OrderBy(pair => pair.Value).Where(pair => Root(pair.Key.U) != Root(pair.Key.V)))
        {
            trees[Root(u)] = Root(v);
            (edges, total) = (edges + 1, total + weight);
        }

        return (edges, total);
    }
}
