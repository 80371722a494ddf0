using Dmpc.Spec;
using Dmpc.Spec.Matching;
using static Dmpc.Spec.Matching.MatchingInvariants;

namespace Dmpc.Tests.Impl.Matching;

/// <summary>
/// Sections 3 and 4 without machines, with one rule as printed and the others repaired. Ties go to the smallest id, and the oldest edges are alive.
/// </summary>
/// <param name="printed">The label in docs/errata.md of the rule that is left as printed, if any.</param>
internal sealed class PrintedMatching(Thresholds thresholds, bool augments, string? printed)
{
    private const int Vertices = 20;

    private readonly List<int>[] _alive = [.. Enumerable.Range(0, Vertices).Select(_ => new List<int>())];
    private readonly List<int>[] _suspended = [.. Enumerable.Range(0, Vertices).Select(_ => new List<int>())];
    private readonly HashSet<int> _free = [.. Enumerable.Range(0, Vertices)];
    private readonly Dictionary<Edge, double> _graph = [];
    private readonly List<Edge> _matching = [];
    private string? _stuck;

    /// <summary>What is wrong with the present state, or null.</summary>
    public string? Fault
    {
        get
        {
            Invariant[] invariants = augments ? [Disjoint, Maximal, NoShortAugmentingPath] : [Disjoint, Maximal];
            return _stuck
                ?? new Specification(Problem.Matching, "", invariants).FirstViolation(new GraphView(Vertices, _graph), new StateView([], _matching))?.Witness.ToString()
                ?? _free.Where(IsHeavy).Select(vertex => $"{vertex} is heavy and free").FirstOrDefault();
        }
    }

    public void Insert(int x, int y)
    {
        _graph[new Edge(x, y)] = 1;
        _alive[x].Add(y);
        _alive[y].Add(x);
        Rebalance(x);
        Rebalance(y);
        var (free, other) = _free.Contains(x) ? (x, y) : (y, x);
        if (_free.Contains(other))
        {
            Match(x, y);
        }
        else if (_free.Contains(free) && !(printed == "B4" && IsHeavy(other)))
        {
            _free.RemoveWhere(vertex => vertex == free && printed != "C1");
            if (IsHeavy(free) && printed != "C4")
            {
                Settle(free, augmentDisplaced: printed != "C5");
            }
            else
            {
                SettleAlone(free, augments);
            }
        }
    }

    public void Delete(int x, int y)
    {
        _graph.Remove(new Edge(x, y));
        _ = _alive[x].Remove(y) || _suspended[x].Remove(y);
        _ = _alive[y].Remove(x) || _suspended[y].Remove(x);
        Rebalance(x);
        Rebalance(y);
        if (_matching.Remove(new Edge(x, y)))
        {
            _free.UnionWith(printed is "B3" or "C3" ? [y] : []);
            Settle(x, augmentDisplaced: true);
            if (printed != "C3" || _free.Remove(y))
            {
                Settle(y, augmentDisplaced: true);
            }
        }
    }

    private bool IsHeavy(int vertex) => NeighboursOf(vertex).Count() >= thresholds.Heavy;

    private IEnumerable<int> NeighboursOf(int vertex) => _alive[vertex].Concat(_suspended[vertex]).Order();

    private int MateOf(int vertex) => MatesOf(Vertices, _matching)[vertex];

    private int FreeNeighbour(int vertex, bool aliveOnly) => (aliveOnly ? _alive[vertex].Order() : NeighboursOf(vertex)).FirstOrDefault(_free.Contains, Free);

    private void Rebalance(int vertex)
    {
        static void MoveLast(List<int> from, List<int> to)
        {
            to.Add(from[^1]);
            from.RemoveAt(from.Count - 1);
        }

        var due = printed == "B2" && !IsHeavy(vertex) ? _alive[vertex].Count : thresholds.AliveAt(NeighboursOf(vertex).Count());
        while (_alive[vertex].Count > due)
        {
            MoveLast(_alive[vertex], _suspended[vertex]);
        }

        while (_alive[vertex].Count < due)
        {
            MoveLast(_suspended[vertex], _alive[vertex]);
        }
    }

    private void Settle(int vertex, bool augmentDisplaced, bool augment = true)
    {
        if (FreeNeighbour(vertex, aliveOnly: !augments || printed == "C7") is not Free and var free && !(printed == "B1" && IsHeavy(vertex)))
        {
            Match(vertex, free);
        }
        else if (!IsHeavy(vertex))
        {
            SettleAlone(vertex, augments && augment);
        }
        else if (_alive[vertex].Order().FirstOrDefault(other => MateOf(other) != Free && !IsHeavy(MateOf(other)), Free) is not Free and var neighbour)
        {
            Settle(Displace(vertex, neighbour), augmentDisplaced, augment: augmentDisplaced);
        }
        else
        {
            _stuck = $"no alive neighbour of {vertex} has a light mate";
        }
    }

    private void SettleAlone(int vertex, bool augment)
    {
        bool Counted(int mate) => FreeNeighbour(mate, aliveOnly: false) != Free || (printed == "C2" && NeighboursOf(mate).Contains(vertex));

        if (augment
            && NeighboursOf(vertex).FirstOrDefault(other => MateOf(other) != Free && Counted(MateOf(other)), Free) is not Free and var neighbour
            && FreeNeighbour(MateOf(neighbour), aliveOnly: printed is "C6" or "C7") is not Free and var last)
        {
            Match(Displace(vertex, neighbour), last);
        }
        else
        {
            _free.Add(vertex);
        }
    }

    private int Displace(int vertex, int neighbour)
    {
        var mate = MateOf(neighbour);
        _matching.Remove(new Edge(neighbour, mate));
        Match(vertex, neighbour);
        return mate;
    }

    private void Match(int first, int second)
    {
        _matching.Add(new Edge(first, second));
        _free.ExceptWith([first, second]);
    }
}
