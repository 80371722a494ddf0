using Dmpc.Checking;

namespace Dmpc.Tests.Checking;

/// <summary>A maximal matching that scans a freed vertex's neighbours. Bugs that need a hub can be planted in it.</summary>
internal sealed class ScanningMatching : IImplementation
{
    private readonly Dictionary<int, List<int>> _neighbours = [];
    private readonly Dictionary<int, int> _mates = [];
    private List<(int U, int V, bool Entered)> _changes = [];
    private int _edges;

    public int LongestScan { get; init; } = int.MaxValue;

    /// <summary>Whether it throws when a vertex of degree 8 or more, and above √2m, loses its mate and has no free neighbour.</summary>
    public bool CannotSteal { get; init; }

    public IEnumerable<(int U, int V)> Solution => _mates.Where(pair => pair.Key < pair.Value).Select(pair => (pair.Key, pair.Value));

    public double Total => _mates.Count / 2;

    public IEnumerable<(int U, int V, bool Entered)> TakeChanges() => Interlocked.Exchange(ref _changes, []);

    public void Insert(int u, int v, double weight)
    {
        _edges++;
        (_neighbours[u] = _neighbours.GetValueOrDefault(u, [])).Add(v);
        (_neighbours[v] = _neighbours.GetValueOrDefault(v, [])).Add(u);
        _ = Match(u, v);
    }

    public void Delete(int u, int v)
    {
        _edges--;
        _neighbours[u].Remove(v);
        _neighbours[v].Remove(u);
        if (Query(u, v) && _mates.Remove(u) && _mates.Remove(v))
        {
            _changes.Add((u, v, false));
            Settle(u);
            Settle(v);
        }
    }

    public bool Query(int u, int v) => _mates.TryGetValue(u, out var mate) && mate == v;

    private void Settle(int vertex)
    {
        if (!_neighbours[vertex].Take(LongestScan).Any(other => Match(vertex, other)) && CannotSteal && _neighbours[vertex].Count >= Math.Max(8, Math.Sqrt(2 * _edges)))
        {
            throw new InvalidOperationException("There is no mate to steal.");
        }
    }

    private bool Match(int u, int v)
    {
        var free = !_mates.ContainsKey(u) && !_mates.ContainsKey(v);
        if (free)
        {
            (_mates[u], _mates[v]) = (v, u);
            _changes.Add((u, v, true));
        }

        return free;
    }
}
