using Dmpc.Oracles;
using Dmpc.Spec;
using Dmpc.Spec.Matching;

namespace Dmpc.Checking.BlackBox.Judging;

/// <summary>Counts each vertex's free neighbours. That costs a vertex's degree when it gains or loses being matched, and O(1) otherwise.</summary>
internal sealed class MatchingJudge(Promise promise) : Judge(promise)
{
    private const int Free = MatchingInvariants.Free;

    /// <summary>A maximum matching is computed at most once in an update for every this many edges.</summary>
    private const int EdgesPerUpdate = 32;

    private readonly bool _shortPaths = promise.Settled.Invariants.Contains(MatchingInvariants.NoShortAugmentingPath);

    /// <summary>Vertices whose matched edge may have become the middle of an augmenting path.</summary>
    private readonly List<int> _suspects = [];
    private Entry[] _vertices = [];
    private long _freeEdges;

    /// <summary>What is known of the size of a maximum matching.</summary>
    private (int Least, int Most, int Age) _maximum;
    private double _total;

    public override bool Answer(Edge pair) => Shows(pair);

    public override void Insert(Edge edge, double weight)
    {
        base.Insert(edge, weight);
        if (_vertices.Length <= edge.V)
        {
            _vertices = [.. _vertices, .. Enumerable.Repeat(new Entry { Mate = Free, CountedFree = true }, edge.V + 1)];
        }

        Count(edge, 1);
        _maximum = (_maximum.Least, _maximum.Most + 1, _maximum.Age + 1);
    }

    public override void Delete(Edge edge)
    {
        base.Delete(edge);
        Count(edge, -1);
        _maximum = (Math.Max(0, _maximum.Least - 1), _maximum.Most, _maximum.Age + 1);
    }

    public override void Finish()
    {
        base.Finish();
        if (Promise.Reporting == Reporting.Size)
        {
            RequireSize(settled: true, exactly: true);
        }
    }

    protected override bool Accepts(List<WeightedEdge> left, List<Edge> entered, bool settled)
    {
        foreach (var (edge, _) in left)
        {
            _vertices[edge.U].Mate = _vertices[edge.V].Mate = Free;
        }

        foreach (var edge in entered)
        {
            if (_vertices[edge.U].Mate != Free || _vertices[edge.V].Mate != Free)
            {
                return false;
            }

            (_vertices[edge.U].Mate, _vertices[edge.V].Mate) = (edge.V, edge.U);
            _suspects.Add(edge.U);
        }

        foreach (var edge in left.Select(edge => edge.Edge).Concat(entered))
        {
            Recount(edge.U);
            Recount(edge.V);
        }

        var right = !settled || (_freeEdges == 0 && !(_shortPaths && _suspects.Exists(IsOnShortPath)));
        if (settled || !_shortPaths)
        {
            _suspects.Clear();
        }

        return right;
    }

    protected override void LookAtTotal(double total, bool settled)
    {
        _total = total;
        RequireSize(settled, exactly: _maximum.Age >= Graph.Edges.Count / EdgesPerUpdate);
    }

    /// <summary>A size alone shows only whether it is too large for any matching, or too small for the promised ratio.</summary>
    private void RequireSize(bool settled, bool exactly)
    {
        var ratio = Math.Min(2, Promise.Settled.MatchingRatio);
        bool Fits(int above, int below) => double.IsInteger(_total) && _total >= 0 && _total <= above && (!settled || below <= ratio * _total);
        if (Fits(_maximum.Least, _maximum.Most) || (!exactly && Fits(_maximum.Most, _maximum.Least)))
        {
            return;
        }

        var maximum = MatchingOracle.MaximumSize(Graph.View);
        _maximum = (maximum, maximum, 0);
        if (!Fits(maximum, maximum))
        {
            throw Broken(MatchingOracle.WithinRatio(ratio).Id, $"the size is reported as {_total} and the maximum is {maximum}, which is not within a factor of {ratio}");
        }
    }

    private bool IsOnShortPath(int vertex) => _vertices[vertex] is { Mate: not Free, FreeNeighbours: > 0 } one && _vertices[one.Mate] is { FreeNeighbours: > 0 } other
        && (one.FreeNeighbours + other.FreeNeighbours > 2 || one.FreeXor != other.FreeXor);

    private void Count(Edge edge, int change)
    {
        var (uIsFree, vIsFree) = (_vertices[edge.U].CountedFree, _vertices[edge.V].CountedFree);
        _freeEdges += uIsFree && vIsFree ? change : 0;
        if (uIsFree)
        {
            Tell(edge.V, edge.U, change);
        }

        if (vIsFree)
        {
            Tell(edge.U, edge.V, change);
        }
    }

    private void Recount(int vertex)
    {
        ref var entry = ref _vertices[vertex];
        if (entry.CountedFree != (entry.Mate == Free))
        {
            var change = (entry.CountedFree ^= true) ? 1 : -1;
            _freeEdges += change * entry.FreeNeighbours;
            foreach (var neighbour in Graph.Neighbours(vertex))
            {
                Tell(neighbour, vertex, change);
            }
        }
    }

    private void Tell(int vertex, int freeNeighbour, int change)
    {
        _vertices[vertex].FreeNeighbours += change;
        _vertices[vertex].FreeXor ^= freeNeighbour;
        if (_shortPaths && change > 0)
        {
            _suspects.Add(vertex);
        }
    }

    private struct Entry
    {
        public int Mate;

        /// <summary>Whether its neighbours count it as free.</summary>
        public bool CountedFree;
        public int FreeNeighbours;

        /// <summary>The exclusive or of the free neighbours, which names the only one.</summary>
        public int FreeXor;
    }
}
