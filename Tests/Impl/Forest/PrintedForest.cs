using System.Globalization;
using Dmpc.Spec;

namespace Dmpc.Tests.Impl.Forest;

/// <summary>
/// Section 5 on one computer, in the paper's own terms: index sets, f and l. One rule is as printed and all others are repaired,
/// so that a failure is due to that rule. It shares nothing with the machines' code.
/// </summary>
internal sealed class PrintedForest(Misprint misprint)
{
    public const int Vertices = 4;

    private static readonly int[] Everyone = [.. Enumerable.Range(0, Vertices)];

    private readonly int[][] _index = [.. Everyone.Select(_ => Array.Empty<int>())];

    /// <summary>Under A9, what the maps have made of each vertex's f and l.</summary>
    private readonly int[][] _ends = [.. Everyone.Select(_ => Array.Empty<int>())];
    private readonly int[] _component = [.. Everyone];
    private readonly Dictionary<Edge, double> _graph = [];
    private readonly List<Edge> _tree = [];
    private readonly List<Edge> _others = [];
    private int _nextComponent = Vertices;

    /// <summary>The index sets, as in "0:1,4 1:2,3".</summary>
    public string Indexes => string.Join(' ', Everyone.Where(v => _index[v].Length > 0).Select(v => $"{v}:{string.Join(',', _index[v].Order())}"));

    /// <summary>What is wrong with the state, if anything.</summary>
    public string? Fault
    {
        get
        {
            var truth = new DisjointSets(Vertices);
            var optimum = _graph.OrderBy(pair => pair.Value).Where(pair => truth.Join(pair.Key)).Sum(pair => pair.Value);
            return !Everyone.All(v => HasTour(TreeOf(v))) ? "tour"
                : Everyone.Any(v => F(v) != _index[v].DefaultIfEmpty().Min() || L(v) != _index[v].DefaultIfEmpty().Max()) ? "f and l"
                : !_tree.All(_graph.ContainsKey) ? "deleted edge"
                : Everyone.Any(u => Everyone.Any(v => Connected(u, v) != (truth.Find(u) == truth.Find(v)))) ? "components"
                : _tree.Sum(edge => _graph[edge]) != optimum ? "weight"
                : null;
        }
    }

    public static PrintedForest After(Misprint misprint, IEnumerable<Update<string>> updates)
    {
        var forest = new PrintedForest(misprint);
        foreach (var update in updates)
        {
            var (x, y) = (int.Parse(update.First, CultureInfo.InvariantCulture), int.Parse(update.Second, CultureInfo.InvariantCulture));
            if (update.Kind == UpdateKind.InsertEdge && forest._graph.TryAdd(new Edge(x, y), update.Weight))
            {
                forest.Insert(x, y);
            }
            else if (update.Kind == UpdateKind.DeleteEdge && forest._graph.Remove(new Edge(x, y)))
            {
                forest.Delete(x, y);
            }
        }

        return forest;
    }

    public bool Connected(int u, int v) => _component[u] == _component[v];

    public int F(int v) => (misprint == Misprint.A9 ? _ends : _index)[v].DefaultIfEmpty().Min();

    public int L(int v) => (misprint == Misprint.A9 ? _ends : _index)[v].DefaultIfEmpty().Max();

    private int[] TreeOf(int v) => [.. Everyone.Where(w => Connected(v, w))];

    private bool IsAncestor(int u, int v) => Connected(u, v) && F(u) <= F(v) && L(v) <= L(u);

    private void Insert(int x, int y)
    {
        if (!Connected(x, y))
        {
            Link(x, y);
            return;
        }

        bool AboveOne(int v) => IsAncestor(v, x) != IsAncestor(v, y);
        var loser = _tree
            .Where(edge => misprint == Misprint.A11 ? AboveOne(edge.U) && AboveOne(edge.V) : AboveOne(IsAncestor(edge.U, edge.V) ? edge.V : edge.U))
            .Prepend(new Edge(x, y))
            .MaxBy(edge => _graph.GetValueOrDefault(edge));
        if (loser != new Edge(x, y))
        {
            Cut(loser.U, loser.V);
            Link(x, y);
        }

        if (misprint != Misprint.A12)
        {
            _others.Add(loser);
        }
    }

    private void Delete(int x, int y)
    {
        if (_others.Remove(new Edge(x, y)) || !_tree.Contains(new Edge(x, y)))
        {
            return;
        }

        Cut(x, y);
        if (_others.Where(edge => !Connected(edge.U, edge.V)).OrderBy(edge => _graph[edge]).ToArray() is [var replacement, ..])
        {
            var linked = misprint == Misprint.A8 ? new Edge(x, y) : replacement;
            _others.Remove(linked);
            Link(linked.U, linked.V);
        }
    }

    private void Link(int x, int y)
    {
        var (treeX, treeY, lastY) = (TreeOf(x), TreeOf(y), L(y));
        var length = 4 * (treeY.Length - 1);
        if (F(y) > 1 || misprint == Misprint.A4)
        {
            Map(treeY, i => ((i + length - lastY) % length) + 1);
        }

        var splice = treeX.Length == 1 ? (misprint == Misprint.A3 ? 1 : 0) : misprint == Misprint.A2 ? F(x) : F(x) - (F(x) % 2);
        var span = misprint == Misprint.A5 ? lastY : length;
        var shift = misprint == Misprint.A1 ? 4 * length : length + 4;
        int Shifted(int i) => i > splice ? i + shift : i;
        int[] ofX = [splice + 1, splice + span + 4];

        Map(treeY, i => i + splice + 2);
        Map(treeX.Where(v => v != x || misprint != Misprint.A6SparingX), Shifted);
        Add(x, misprint == Misprint.A6ShiftingX ? [.. ofX.Select(Shifted)] : ofX);
        Add(y, [splice + 2, splice + span + 3]);
        Array.ForEach(treeY, v => _component[v] = _component[x]);
        _tree.Add(new Edge(x, y));
    }

    private void Cut(int x, int y)
    {
        (x, y) = F(x) < F(y) && L(x) > L(y) ? (x, y) : (y, x);
        var (first, last) = (F(y), L(y));
        int[] below = [.. Everyone.Where(v => IsAncestor(y, v))];
        int[] above = [.. TreeOf(x).Except(below)];
        _index[x] = [.. _index[x].Except([first - 1, last + 1])];
        _index[misprint == Misprint.A7 ? x : y] = [.. _index[y].Except([first, last])];
        (_ends[x], _ends[y]) = (_index[x], _index[y]);

        Map(below, i => i - first);
        Map(above, i => i > last ? i - (last - first + 1 + 2) : i);
        Array.ForEach(below, v => _component[v] = _nextComponent);
        _nextComponent++;
        _tree.Remove(new Edge(x, y));
    }

    private void Add(int v, int[] indexes)
    {
        int[] ends = [.. _ends[v], .. indexes];
        (_index[v], _ends[v]) = ([.. _index[v], .. indexes], [ends.Min(), ends.Max()]);
    }

    private void Map(IEnumerable<int> vertices, Func<int, int> map)
    {
        foreach (var v in vertices)
        {
            (_index[v], _ends[v]) = ([.. _index[v].Select(map)], [.. _ends[v].Select(map)]);
        }
    }

    /// <summary>Whether the indexes are 1..4(|T|−1), and spell a closed walk that takes each tree edge once each way.</summary>
    private bool HasTour(int[] tree)
    {
        var tour = tree.SelectMany(v => _index[v].Select(i => (Index: i, Vertex: v))).Order().ToArray();
        if (!tour.Select(entry => entry.Index).SequenceEqual(Enumerable.Range(1, 4 * (tree.Length - 1))))
        {
            return false;
        }

        var arcs = tour.Chunk(2).Select(pair => (From: pair[0].Vertex, To: pair[1].Vertex)).ToArray();
        return arcs.Distinct().Count() == arcs.Length
            && arcs.Index().All(arc => _tree.Contains(new Edge(arc.Item.From, arc.Item.To)) && arc.Item.To == arcs[(arc.Index + 1) % arcs.Length].From);
    }
}
