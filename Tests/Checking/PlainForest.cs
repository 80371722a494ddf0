using Dmpc.Checking;
using Dmpc.Spec;
using Dmpc.Spec.Forest;

namespace Dmpc.Tests.Checking;

/// <summary>A minimum spanning forest as a user might write it. A bug can be planted in its choice of a replacement edge.</summary>
/// <param name="choose">Picks from the edges that could replace a deleted one, in order of age, given that one's ends.</param>
internal sealed class PlainForest(Func<List<WeightedEdge>, Edge, WeightedEdge?> choose) : IImplementation
{
    private const int Vertices = 100;

    private readonly List<WeightedEdge> _edges = [];
    private List<WeightedEdge> _forest = [];

    public bool ShowsItsForest { get; init; } = true;

    public IEnumerable<(int U, int V)> Solution => _forest.Where(_ => ShowsItsForest).Select(edge => (edge.Edge.V, edge.Edge.U));

    public static WeightedEdge? Lightest(List<WeightedEdge> crossing, Edge deleted) => crossing.Count == 0 ? null : crossing.Min();

    /// <summary>Looks only at the edges of the two ends.</summary>
    public static WeightedEdge? LightestNearby(List<WeightedEdge> crossing, Edge deleted) =>
        Lightest(crossing.FindAll(edge => edge.Edge.Touches(deleted.U) || edge.Edge.Touches(deleted.V)), deleted);

    public static WeightedEdge? Oldest(List<WeightedEdge> crossing, Edge deleted) => crossing.Count == 0 ? null : crossing[0];

    public void Insert(int u, int v, double weight)
    {
        var trees = new DisjointSets(Vertices);
        _edges.Add(new WeightedEdge(new Edge(u, v), weight));
        _forest = [.. _forest.Append(_edges[^1]).Order().Where(edge => trees.Join(edge.Edge))];
    }

    public void Delete(int u, int v)
    {
        var deleted = new Edge(u, v);
        _edges.RemoveAll(edge => edge.Edge == deleted);
        if (_forest.RemoveAll(edge => edge.Edge == deleted) > 0 && Trees() is var trees
            && choose(_edges.FindAll(edge => !trees.Joined(edge.Edge)), deleted) is { } replacement)
        {
            _forest.Add(replacement);
        }
    }

    public bool Query(int u, int v) => Trees().Joined(new Edge(u, v));

    private DisjointSets Trees() => ForestInvariants.TreesOf(Vertices, _forest.Select(edge => edge.Edge));
}
