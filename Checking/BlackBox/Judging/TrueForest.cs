using Dmpc.Checking.Generators;
using Dmpc.Spec;

namespace Dmpc.Checking.BlackBox.Judging;

/// <summary>
/// A minimum spanning forest of the true graph. An insertion takes O(log n), and so does a deletion while few edges lie outside
/// the forest. Otherwise the deletion of a tree edge searches the smaller side.
/// </summary>
/// <param name="changed">Told of each weight that enters, with 1, or leaves, with −1.</param>
internal sealed class TrueForest(bool weighted, Action<double, int> changed)
{
    /// <summary>Up to this many edges outside the forest are tried one by one.</summary>
    private const int Few = 8;

    private readonly LinkCutForest _paths = new();
    private readonly LiveGraph _tree = new();
    private readonly LiveGraph _spare = new();
    private readonly List<int>[] _sides = [[], []];
    private long[] _marks = [];
    private long _mark;

    public int Count => _paths.Count;

    public bool Has(Edge edge) => _paths.Has(edge);

    public bool Joins(Edge pair) => _paths.Joins(pair);

    public void Insert(WeightedEdge edge)
    {
        if (!_paths.Joins(edge.Edge))
        {
            Link(edge);
        }
        else if (weighted && _paths.Heaviest(edge.Edge) is var heaviest && heaviest.Weight > edge.Weight)
        {
            Cut(heaviest.Edge);
            _spare.Add(heaviest.Edge, heaviest.Weight);
            Link(edge);
        }
        else
        {
            _spare.Add(edge.Edge, edge.Weight);
        }
    }

    public void Delete(Edge edge)
    {
        if (!Has(edge))
        {
            _spare.Remove(edge);
            return;
        }

        Cut(edge);
        if (Replacement(edge) is { } replacement)
        {
            _spare.Remove(replacement.Edge);
            Link(replacement);
        }
    }

    private WeightedEdge? Replacement(Edge cut)
    {
        WeightedEdge Weighed(Edge edge) => new(edge, _spare.WeightOf(edge));
        if (_spare.Edges.Count <= Few)
        {
            return _spare.Edges.Where(edge => !_paths.Joins(edge)).Min(edge => (WeightedEdge?)Weighed(edge));
        }

        WeightedEdge? best = null;
        var side = SmallerSide(cut);
        foreach (var vertex in side)
        {
            foreach (var other in _spare.Neighbours(vertex))
            {
                if (_marks[other] != _marks[vertex] && Weighed(new Edge(vertex, other)) is var edge && !(best?.Weight <= edge.Weight))
                {
                    best = edge;
                }
            }

            if (!weighted && best is not null)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>Explores both sides at the same pace, and marks each with a number of its own, until one is exhausted.</summary>
    private List<int> SmallerSide(Edge cut)
    {
        if (_marks.Length < _tree.Vertices)
        {
            Array.Resize(ref _marks, 2 * _tree.Vertices);
        }

        Span<(int Vertex, int Neighbour)> next = [default, default];
        foreach (var (side, end) in (ReadOnlySpan<(int, int)>)[(0, cut.U), (1, cut.V)])
        {
            _sides[side].Clear();
            _sides[side].Add(end);
            _marks[end] = ++_mark;
        }

        for (var side = 0; ; side ^= 1)
        {
            var (found, mark) = (_sides[side], _mark - 1 + side);
            ref var at = ref next[side];
            for (var steps = 0; steps < 4; steps++)
            {
                if (at.Vertex == found.Count)
                {
                    return found;
                }

                var neighbours = _tree.Neighbours(found[at.Vertex]);
                var end = Math.Min(neighbours.Length, at.Neighbour + 8);
                foreach (var other in neighbours[at.Neighbour..end])
                {
                    if (_marks[other] != mark)
                    {
                        _marks[other] = mark;
                        found.Add(other);
                    }
                }

                at = end == neighbours.Length ? (at.Vertex + 1, 0) : (at.Vertex, end);
            }
        }
    }

    private void Link(WeightedEdge edge)
    {
        _paths.Link(edge);
        _tree.Add(edge.Edge, edge.Weight);
        changed(edge.Weight, 1);
    }

    private void Cut(Edge edge)
    {
        changed(_tree.WeightOf(edge), -1);
        _paths.Cut(edge);
        _tree.Remove(edge);
    }
}
