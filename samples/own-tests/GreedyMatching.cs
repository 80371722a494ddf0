using Dmpc.Checking;

namespace OwnTests;

/// <summary>The structure under test: a dynamic maximal matching that owes nothing to Dmpc but the interface.</summary>
internal sealed class GreedyMatching : IImplementation
{
    private readonly List<(int U, int V)> _edges = [];
    private readonly Dictionary<int, int> _mates = [];

    public IEnumerable<(int U, int V)> Solution => _mates.Where(pair => pair.Key < pair.Value).Select(pair => (pair.Key, pair.Value));

    public void Insert(int u, int v, double weight)
    {
        _edges.Add((u, v));
        MatchIfFree((u, v));
    }

    public void Delete(int u, int v)
    {
        _edges.RemoveAll(edge => edge == (u, v) || edge == (v, u));
        if (Query(u, v))
        {
            _mates.Remove(u);
            _mates.Remove(v);
            _edges.ForEach(MatchIfFree);
        }
    }

    public bool Query(int u, int v) => _mates.TryGetValue(u, out var mate) && mate == v;

    private void MatchIfFree((int U, int V) edge)
    {
        if (!_mates.ContainsKey(edge.U) && !_mates.ContainsKey(edge.V))
        {
            (_mates[edge.U], _mates[edge.V]) = (edge.V, edge.U);
        }
    }
}
