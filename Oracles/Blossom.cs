using Dmpc.Spec;

namespace Dmpc.Oracles;

/// <summary>
/// Edmonds' blossom algorithm: a maximum matching of a general graph, which QuikGraph lacks. It grows one alternating tree at a time
/// and contracts blossoms in a union–find. A search costs time for its tree only, and a tree that fails is never entered again.
/// </summary>
internal sealed class Blossom
{
    private const int None = -1;

    private readonly int[][] _neighbours;
    private readonly int[] _mates;
    private readonly int[] _parents;
    private readonly int[] _bases;
    private readonly long[] _visits;
    private readonly Label[] _labels;
    private readonly List<int> _tree = [];
    private readonly Queue<int> _unscanned = [];
    private long _clock;

    private Blossom(int[][] neighbours)
    {
        var count = neighbours.Length;
        (_neighbours, _parents, _visits, _labels) = (neighbours, new int[count], new long[count], new Label[count]);
        (_mates, _bases) = ([.. Enumerable.Repeat(None, count)], [.. Enumerable.Range(0, count)]);
    }

    private enum Label : byte
    {
        Unreached,
        Even,
        Odd,

        /// <summary>In a tree that had no augmenting path. No later one passes through it.</summary>
        Exhausted,
    }

    /// <summary>The vertices are 0..count−1. The edges are enumerated twice.</summary>
    public static IReadOnlyList<Edge> MaximumMatching(int count, IEnumerable<Edge> edges)
    {
        var vertices = Enumerable.Range(0, count);
        var search = new Blossom(Neighbours(count, edges));

        // Vertices of low degree have the fewest choices, so starting with them leaves few long searches.
        foreach (var root in vertices.Where(vertex => search._neighbours[vertex].Length > 0).OrderBy(vertex => search._neighbours[vertex].Length).Where(vertex => search._mates[vertex] == None))
        {
            search.GrowTree(root);
        }

        return [.. vertices.Where(vertex => vertex < search._mates[vertex]).Select(vertex => new Edge(vertex, search._mates[vertex]))];
    }

    private static int[][] Neighbours(int count, IEnumerable<Edge> edges)
    {
        var degrees = new int[count];
        foreach (var edge in edges)
        {
            degrees[edge.U]++;
            degrees[edge.V]++;
        }

        var neighbours = Array.ConvertAll(degrees, degree => degree == 0 ? [] : new int[degree]);
        foreach (var edge in edges)
        {
            neighbours[edge.U][--degrees[edge.U]] = edge.V;
            neighbours[edge.V][--degrees[edge.V]] = edge.U;
        }

        return neighbours;
    }

    private void GrowTree(int root)
    {
        Reach(root, Label.Even);
        var augmented = false;
        while (!augmented && _unscanned.TryDequeue(out var vertex))
        {
            augmented = Scan(vertex);
        }

        foreach (var vertex in _tree)
        {
            (_labels[vertex], _bases[vertex]) = (augmented ? Label.Unreached : Label.Exhausted, vertex);
        }

        _tree.Clear();
        _unscanned.Clear();
    }

    /// <summary>Follows the edges of an even vertex, and tells whether one of them augmented the matching.</summary>
    private bool Scan(int vertex)
    {
        foreach (var neighbour in _neighbours[vertex])
        {
            if (_labels[neighbour] == Label.Unreached)
            {
                _parents[neighbour] = vertex;
                if (_mates[neighbour] == None)
                {
                    Augment(neighbour);
                    return true;
                }

                Reach(neighbour, Label.Odd);
                Reach(_mates[neighbour], Label.Even);
            }
            else if (_labels[neighbour] == Label.Even && BaseOf(vertex) != BaseOf(neighbour))
            {
                var stem = CommonBase(vertex, neighbour);
                Contract(vertex, neighbour, stem);
                Contract(neighbour, vertex, stem);
            }
        }

        return false;
    }

    private void Reach(int vertex, Label label)
    {
        _labels[vertex] = label;
        _tree.Add(vertex);
        if (label == Label.Even)
        {
            _unscanned.Enqueue(vertex);
        }
    }

    private void Augment(int end)
    {
        while (end != None)
        {
            var parent = _parents[end];
            var next = _mates[parent];
            (_mates[end], _mates[parent]) = (parent, end);
            end = next;
        }
    }

    /// <summary>Climbs from both vertices in turn, so that the time goes with the blossom and not with the tree's depth.</summary>
    private int CommonBase(int first, int second)
    {
        _clock++;
        for (; ; (first, second) = (second, first))
        {
            if (first != None)
            {
                first = BaseOf(first);
                if (_visits[first] == _clock)
                {
                    return first;
                }

                _visits[first] = _clock;
                first = _mates[first] == None ? None : _parents[_mates[first]];
            }
        }
    }

    /// <summary>Makes one side of a blossom even, and points its parents across the closing edge, for paths that go round the other way.</summary>
    private void Contract(int vertex, int across, int stem)
    {
        while (BaseOf(vertex) != stem)
        {
            _parents[vertex] = across;
            across = _mates[vertex];
            if (_labels[across] == Label.Odd)
            {
                _labels[across] = Label.Even;
                _unscanned.Enqueue(across);
            }

            // An inner blossom joins only when the walk reaches its base, or the walk would stop inside it.
            _bases[vertex] = _bases[vertex] == vertex ? stem : _bases[vertex];
            _bases[across] = _bases[across] == across ? stem : _bases[across];
            vertex = _parents[across];
        }
    }

    private int BaseOf(int vertex)
    {
        while (_bases[vertex] != vertex)
        {
            _bases[vertex] = _bases[_bases[vertex]];
            vertex = _bases[vertex];
        }

        return vertex;
    }
}
