using Dmpc.Model.Primitives;
using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>
/// An algorithm laid out for one capacity, as the caller sees it: the machines to create, and which one to hand each request to.
/// It is immutable, and knows nothing of the graph.
/// </summary>
public abstract class Deployment(Capacity capacity)
{
    /// <summary>The most vertices and edges that it will be given at once. Vertex ids lie below the first.</summary>
    public Capacity Capacity { get; } = capacity;

    /// <summary>The machines.</summary>
    public abstract ClusterPlan Plan { get; }

    /// <summary>The machine that leads <see cref="InsertEdge"/>, <see cref="DeleteEdge"/>, <see cref="AskEdge"/> and <see cref="AskPair"/>.</summary>
    public abstract int LeaderOf(Edge edge);

    /// <summary>The machine that leads <see cref="ListEdges"/>, <see cref="AskMate"/> and the other questions about a vertex.</summary>
    public abstract int LeaderOf(int vertex);

    /// <summary>Copies what the machines hold between two updates, unmetered, for the invariants to read.</summary>
    public abstract StateView Inspect(IReadOnlyList<Machine> machines);

    /// <summary>The most rounds that <see cref="Preprocess"/> may take.</summary>
    internal virtual long PreprocessingRounds(IReadOnlyList<WeightedEdge> edges) => Plan.UpdateBound.Rounds * edges.Count;

    /// <summary>Loads a starting graph inside one metered operation. Unless overridden, by inserting its edges.</summary>
    internal virtual void Preprocess(Cluster cluster, IReadOnlyList<WeightedEdge> edges, ChangeLog changes)
    {
        foreach (var (edge, weight) in edges)
        {
            changes.Read(cluster.Call(LeaderOf(edge), new InsertEdge(edge, weight)));
        }
    }

    /// <summary>Collects the whole graph inside one metered operation. Unless overridden, vertex by vertex.</summary>
    internal virtual IReadOnlyList<WeightedEdge> Export(Cluster cluster)
    {
        List<WeightedEdge> edges = [];
        List<WeightedEdge> ofVertex = [];
        for (var vertex = 0; vertex < Capacity.Vertices; vertex++)
        {
            ofVertex.Clear();
            for (var cursor = 0L; cursor != EdgePage.Last;)
            {
                cursor = ReadPage(cluster, vertex, cursor, ofVertex);
            }

            edges.AddRange(ofVertex.Where(edge => edge.Edge.U == vertex));
        }

        return edges;
    }

    /// <summary>Forests: collects the tree edges inside one metered operation. Unless overridden, through the leader of vertex 0.</summary>
    internal virtual IReadOnlyList<WeightedEdge> TreeEdges(Cluster cluster) => cluster.Call(LeaderOf(0), new ListTreeEdges()).Gather<EdgePage, WeightedEdge>();

    /// <summary>Finishes the work that the algorithm has put off, in operations that it begins and ends on the meter itself.</summary>
    internal virtual void Drain(Cluster cluster, ChangeLog changes)
    {
    }

    /// <summary>Appends the pages that one request for a vertex's edges yields, and returns the next cursor.</summary>
    internal long ReadPage(Cluster cluster, int vertex, long cursor, List<WeightedEdge> edges)
    {
        foreach (var page in cluster.Call(LeaderOf(vertex), new ListEdges(vertex, cursor)))
        {
            edges.AddRange(page.Items<EdgePage, WeightedEdge>());
            cursor = page.As<EdgePage>().Next;
        }

        return cursor;
    }
}
