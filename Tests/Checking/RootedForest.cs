using Dmpc.Checking;
using Dmpc.Spec;

namespace Dmpc.Tests.Checking;

/// <summary>A minimum spanning forest of parent pointers, which can show itself in every way.</summary>
internal sealed class RootedForest(int vertices) : IImplementation
{
    private readonly int[] _parents = [.. Enumerable.Repeat(-1, vertices)];
    private readonly Dictionary<Edge, double> _tree = [];
    private readonly Dictionary<Edge, double> _spare = [];
    private List<(int U, int V, bool Entered)> _changes = [];

    /// <summary>The heaviest edge of a path is sought among this many.</summary>
    public int LongestPath { get; init; } = int.MaxValue;

    public IEnumerable<(int U, int V)> Solution => _tree.Keys.Select(edge => (edge.U, edge.V));

    public double Total { get; private set; }

    public IEnumerable<(int U, int V, bool Entered)> TakeChanges() => Interlocked.Exchange(ref _changes, []);

    public void Insert(int u, int v, double weight)
    {
        _spare[new Edge(u, v)] = weight;
        Evert(u);
        if (Query(u, v))
        {
            var heaviest = Above(v).SkipLast(1).Take(LongestPath).Select(vertex => new Edge(vertex, _parents[vertex])).MaxBy(edge => _tree[edge]);
            if (_tree[heaviest] <= weight)
            {
                return;
            }

            _spare[heaviest] = _tree[heaviest];
            Cut(heaviest);
        }

        Link(new Edge(u, v));
    }

    public void Delete(int u, int v)
    {
        if (!_spare.Remove(new Edge(u, v)))
        {
            Cut(new Edge(u, v));
            _spare.OrderBy(pair => pair.Value).Where(pair => !Query(pair.Key.U, pair.Key.V)).Take(1).ToList().ForEach(pair => Link(pair.Key));
        }
    }

    public bool Query(int u, int v) => Above(u).Last() == Above(v).Last();

    private IEnumerable<int> Above(int vertex)
    {
        for (; vertex >= 0; vertex = _parents[vertex])
        {
            yield return vertex;
        }
    }

    private void Evert(int vertex)
    {
        for (var below = -1; vertex >= 0;)
        {
            (_parents[vertex], below, vertex) = (below, vertex, _parents[vertex]);
        }
    }

    private void Link(Edge edge)
    {
        Evert(edge.U);
        _parents[edge.U] = edge.V;
        _spare.Remove(edge, out var weight);
        Total += _tree[edge] = weight;
        _changes.Add((edge.U, edge.V, true));
    }

    private void Cut(Edge edge)
    {
        _parents[_parents[edge.U] == edge.V ? edge.U : edge.V] = -1;
        _tree.Remove(edge, out var weight);
        Total -= weight;
        _changes.Add((edge.U, edge.V, false));
    }
}
