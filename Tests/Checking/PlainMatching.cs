using Dmpc.Checking;
using Dmpc.Spec;

namespace Dmpc.Tests.Checking;

/// <summary>A matching as a user might write it, with no augmenting path of length 3 unless a part of it is switched off.</summary>
internal sealed class PlainMatching : IImplementation
{
    private readonly HashSet<Edge> _edges = [];
    private readonly Dictionary<int, int> _mates = [];
    private readonly SortedSet<int> _unsettled = [];

    public bool RepairsBothEnds { get; init; } = true;

    public bool AugmentsAfterDeletions { get; init; } = true;

    /// <summary>Whether all work waits for <see cref="Drain"/>.</summary>
    public bool Lazy { get; init; }

    public IEnumerable<(int U, int V)> Solution => _mates.Where(pair => pair.Key < pair.Value).Select(pair => (pair.Key, pair.Value));

    public void Insert(int u, int v, double weight)
    {
        _edges.Add(new Edge(u, v));
        Freed([u, v], augment: true);
    }

    public void Delete(int u, int v)
    {
        _edges.Remove(new Edge(u, v));
        if (Query(u, v) && _mates.Remove(u) && _mates.Remove(v))
        {
            Freed(RepairsBothEnds ? [u, v] : [u], AugmentsAfterDeletions);
        }
    }

    public bool Query(int u, int v) => _mates.TryGetValue(u, out var mate) && mate == v;

    public void Drain() => Settle(augment: true);

    private void Freed(int[] vertices, bool augment)
    {
        _unsettled.UnionWith(vertices);
        if (!Lazy)
        {
            Settle(augment);
        }
    }

    private void Settle(bool augment)
    {
        foreach (var vertex in _unsettled.Where(IsFree))
        {
            if (Neighbours(vertex).Where(IsFree).ToList() is [var free, ..])
            {
                Match(vertex, free);
            }
        }

        _unsettled.Clear();
        while (augment && ShortPaths().FirstOrDefault() is [var first, var left, var right, var last])
        {
            Match(first, left);
            Match(right, last);
        }
    }

    private IEnumerable<int[]> ShortPaths() =>
        from pair in _mates
        from first in Neighbours(pair.Key).Where(IsFree)
        from last in Neighbours(pair.Value).Where(IsFree)
        where first != last
        select new[] { first, pair.Key, pair.Value, last };

    private IEnumerable<int> Neighbours(int vertex) => _edges.Where(edge => edge.Touches(vertex)).Select(edge => edge.Other(vertex));

    private bool IsFree(int vertex) => !_mates.ContainsKey(vertex);

    private void Match(int u, int v) => (_mates[u], _mates[v]) = (v, u);
}
