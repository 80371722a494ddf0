using Dmpc.Checking;
using Dmpc.Spec;

namespace Dmpc.Tests.Checking;

/// <summary>Holm, de Lichtenberg and Thorup's levels, with plain searches in place of Euler tours. It shows no forest. Bugs that need a large case can be planted in it.</summary>
internal sealed class LevelledForest : IImplementation
{
    private readonly Dictionary<Edge, int> _levels = [];
    private readonly Dictionary<int, List<int>> _tree = [];
    private readonly Dictionary<int, List<int>> _spare = [];
    private readonly Dictionary<int, int> _labels = [];
    private int _lastLabel;
    private int _sinceRebuild;

    /// <summary>From this level on, the search overlooks every replacement.</summary>
    public int BlindLevel { get; init; } = int.MaxValue;

    /// <summary>The search looks at no more than this many edges of a vertex.</summary>
    public int LongestScan { get; init; } = int.MaxValue;

    /// <summary>After how many updates, given the vertices so far, a rebuild comes that forgets the edges outside the forest.</summary>
    public Func<int, double> RebuildPeriod { get; init; } = _ => double.MaxValue;

    public IEnumerable<(int U, int V)> Solution => [];

    public void Insert(int u, int v, double weight)
    {
        foreach (var vertex in (int[])[u, v])
        {
            if (_labels.TryAdd(vertex, ++_lastLabel))
            {
                (_tree[vertex], _spare[vertex]) = ([], []);
            }
        }

        _levels[new Edge(u, v)] = 0;
        var joined = Query(u, v);
        if (!joined && Smaller(u, v, 0) is var side)
        {
            Label(side, _labels[side.Contains(u) ? v : u]);
        }

        Add(joined ? _spare : _tree, u, v);
        Count();
    }

    public void Delete(int u, int v)
    {
        _levels.Remove(new Edge(u, v), out var top);
        Remove(_spare, u, v);
        if (Remove(_tree, u, v) && !Enumerable.Range(0, top + 1).Reverse().Any(level => Replace(Smaller(u, v, level), level)))
        {
            Label(Smaller(u, v, 0), ++_lastLabel);
        }

        Count();
    }

    public bool Query(int u, int v) => _labels[u] == _labels[v];

    private static void Add(Dictionary<int, List<int>> lists, int u, int v)
    {
        lists[u].Add(v);
        lists[v].Add(u);
    }

    private static bool Remove(Dictionary<int, List<int>> lists, int u, int v) => lists[u].Remove(v) && lists[v].Remove(u);

    private void Count()
    {
        if (++_sinceRebuild >= RebuildPeriod(_labels.Count))
        {
            _sinceRebuild = 0;
            _spare.Values.ToList().ForEach(list => list.Clear());
        }
    }

    private void Label(HashSet<int> side, int label) => side.ToList().ForEach(vertex => _labels[vertex] = label);

    private bool Replace(HashSet<int> side, int level)
    {
        List<Edge> OnLevel(List<int> neighbours, int vertex) => [.. neighbours.Select(other => new Edge(vertex, other)).Where(edge => _levels[edge] == level)];
        side.SelectMany(vertex => OnLevel(_tree[vertex], vertex)).ToList().ForEach(edge => _levels[edge] = level + 1);
        foreach (var edge in side.SelectMany(vertex => OnLevel(_spare[vertex], vertex).Take(LongestScan)))
        {
            if (side.Contains(edge.U) && side.Contains(edge.V))
            {
                _levels[edge] = level + 1;
            }
            else if (level < BlindLevel)
            {
                Remove(_spare, edge.U, edge.V);
                Add(_tree, edge.U, edge.V);
                return true;
            }
        }

        return false;
    }

    private HashSet<int> Smaller(int u, int v, int level)
    {
        (HashSet<int> Seen, Queue<int> Next)[] sides = [([u], new([u])), ([v], new([v]))];
        while (true)
        {
            var (seen, next) = sides[sides[0].Seen.Count <= sides[1].Seen.Count ? 0 : 1];
            if (!next.TryDequeue(out var vertex))
            {
                return seen;
            }

            foreach (var other in _tree[vertex].Where(other => _levels[new Edge(vertex, other)] >= level && seen.Add(other)))
            {
                next.Enqueue(other);
            }
        }
    }
}
