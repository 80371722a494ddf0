using System.Runtime.CompilerServices;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>
/// What stands behind the door: an algorithm over vertex ids. Asked for more room, it doubles n or m, and the machines hand their graph
/// to a larger cluster; a graph that has dwindled moves to a smaller one. It also keeps the caller's copy of the solution, built from the reported changes and never shown to a machine.
/// </summary>
internal sealed class GrowingGraph : IDisposable
{
    /// <summary>A graph moves when it is below one part in this many of its capacity, and gets twice what it has. So moves are far apart.</summary>
    private const int SparseShare = 8;

    /// <summary>A cluster for a smaller input has machines of about the least size, and little to give back.</summary>
    private const int SmallestShrinking = 4096;

    private readonly Algorithm _algorithm;
    private readonly Parameters _parameters;
    private readonly Surroundings _surroundings;
    private SolutionTable _solution = new();
    private int _changesTaken;

    /// <param name="capacity">The most vertices and edges expected at once. Null starts small.</param>
    public GrowingGraph(Algorithm algorithm, Parameters parameters, Capacity? capacity = null, Surroundings? surroundings = null)
    {
        (_algorithm, _parameters, _surroundings) = (algorithm, parameters, surroundings ?? new());
        Specification = algorithm.Validate(parameters);
        Capacity = capacity ?? new Capacity(Vertices: 16, Edges: 16);
        Engine = _surroundings.Wrap(algorithm.Start(Capacity, parameters, _surroundings, Ledger));
    }

    public Specification Specification { get; }

    public Capacity Capacity { get; private set; }

    /// <summary>The capacity that it never shrinks below.</summary>
    public Capacity Least { get; init; }

    public Engine Engine { get; private set; }

    public CostLedger Ledger { get; } = new();

    public int Rebuilds { get; private set; }

    public int EdgeCount { get; private set; }

    /// <summary>The forest or the matching. Only a minimum forest's weights mean anything.</summary>
    public IReadOnlyDictionary<Edge, double> Solution => _solution;

    /// <summary>The changes since <see cref="BeginStep"/>.</summary>
    public ChangeLog Changes { get; private set; } = new();

    [MethodImpl(Hot.Path)]
    public void BeginStep()
    {
        Changes.Clear();
        _changesTaken = 0;
    }

    /// <summary>Loads a starting graph without parallel edges, within the capacity, before any update.</summary>
    public void Load(IReadOnlyList<WeightedEdge> edges)
    {
        Engine.Preprocess(edges, Changes);
        EdgeCount = edges.Count;
        TakeChanges();
    }

    /// <summary>Puts the machines into the state that gave these images, in which they had this solution.</summary>
    public void Restore(IReadOnlyList<long[]> images, long savedRounds, IEnumerable<WeightedEdge> solution, int edgeCount)
    {
        Engine.Core.Restore(images);
        (Engine.Core.SavedRounds, EdgeCount, _solution) = (savedRounds, edgeCount, new());
        foreach (var (edge, weight) in solution)
        {
            _solution.TryAdd(edge, weight);
        }
    }

    /// <summary>Makes these the step's changes. <see cref="Solution"/> shows them already.</summary>
    public void Announce(IReadOnlyList<Change> changes)
    {
        Changes.Clear();
        foreach (var change in changes)
        {
            Changes.Add(change);
        }

        _changesTaken = changes.Count;
    }

    /// <summary>Loads a graph without parallel edges in place of one without any edges, on a new cluster that has room for it.</summary>
    /// <exception cref="ParameterException">There is no such cluster. Nothing has changed.</exception>
    public void Restart(int vertices, IReadOnlyList<WeightedEdge> edges) => Rebuild(Holding(vertices, edges.Count), edges);

    /// <summary>Makes room for this many vertex ids and edges, in at most one rebuild.</summary>
    /// <exception cref="ParameterException">There is no such cluster. Nothing has changed.</exception>
    public void Reserve(int vertices, int edges)
    {
        if (vertices > Capacity.Vertices || edges > Capacity.Edges)
        {
            Rebuild(Holding(vertices, edges));
        }
    }

    /// <summary>Whether a graph with this many vertices should <see cref="Shrink"/>. It depends on no history, so a resumed run shrinks when an unbroken one does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSparse(int vertices) =>
        SparseShare * ((long)vertices + EdgeCount) < Capacity.InputSize && Capacity.InputSize >= Math.Max(SmallestShrinking, SparseShare / 2 * Least.InputSize) && Changes.All.IsEmpty;

    /// <summary>Moves to a smaller cluster, and returns the edges under their new ids.</summary>
    /// <param name="newIds">They keep the vertices' order.</param>
    /// <param name="renumbered">Called between the last use of the old ids and the first of the new.</param>
    public IReadOnlyList<WeightedEdge> Shrink(int vertices, int[] newIds, Action renumbered)
    {
        static int Fit(int present, int least, int most) => Math.Min(most, Math.Max(least, 2 * present));
        Edge Renumbered(Edge edge) => new(newIds[edge.U], newIds[edge.V]);
        var smaller = new Capacity(Fit(vertices, Least.Vertices, Capacity.Vertices), Fit(EdgeCount, Least.Edges, Capacity.Edges));
        List<WeightedEdge> edges = [.. Engine.Export().Select(edge => edge with { Edge = Renumbered(edge.Edge) }).OrderBy(edge => edge.Edge)];
        (var before, _solution, Changes) = (_solution, new(), new());
        foreach (var (edge, weight) in before)
        {
            _solution.TryAdd(Renumbered(edge), weight);
        }

        renumbered();
        Rebuild(smaller, edges);
        return edges;
    }

    /// <summary>Inserts an edge that is present, or that there is room for.</summary>
    [MethodImpl(Hot.Path)]
    public Outcome Insert(Edge edge, double weight)
    {
        var outcome = Engine.Insert(edge, weight, Changes);
        TakeChanges();
        EdgeCount += outcome == Outcome.Inserted ? 1 : 0;
        if (outcome == Outcome.Lowered)
        {
            _solution.Reweigh(edge, weight);
        }

        return outcome;
    }

    [MethodImpl(Hot.Path)]
    public Outcome Delete(Edge edge)
    {
        var outcome = Engine.Delete(edge, Changes);
        TakeChanges();
        EdgeCount -= outcome == Outcome.Deleted ? 1 : 0;
        return outcome;
    }

    /// <summary>Deletes a vertex's edges, each as an update of its own, and returns them.</summary>
    public IReadOnlyList<Edge> Isolate(int vertex)
    {
        var edges = Engine.EdgesOf(vertex).Select(edge => edge.Edge).Order().ToList();
        edges.ForEach(edge => Delete(edge));
        return edges;
    }

    public void Drain()
    {
        Engine.Drain(Changes);
        TakeChanges();
    }

    public void Dispose() => Engine.Dispose();

    private static int Doubled(int current, int needed, int most, string what)
    {
        if (needed > most)
        {
            throw new ParameterException($"A graph can have at most {Text.Of(most)} {what}.");
        }

        while (current < needed)
        {
            current = (int)Math.Clamp(2L * current, 1, most);
        }

        return current;
    }

    private static ViolationException Misreported(Edge edge, bool entered)
    {
        var where = entered ? "entering the solution, which has it" : "leaving the solution, which lacks it";
        return new ViolationException(new Violation(Limits.Changes, new Witness($"{edge} is reported as {where}")));
    }

    private Capacity Holding(int vertices, int edges) =>
        new(Doubled(Capacity.Vertices, vertices, Capacity.MostVertices, "vertices"), Doubled(Capacity.Edges, edges, Capacity.MostEdges, "edges"));

    private void Rebuild(Capacity capacity, IReadOnlyList<WeightedEdge>? edges = null)
    {
        // Starting first means that a refusal, of machines too small for a larger graph, changes nothing.
        var successor = _surroundings.Wrap(_algorithm.Start(capacity, _parameters, _surroundings, Ledger));
        edges ??= [.. Engine.Export().OrderBy(edge => edge.Edge)];
        Engine.Dispose();
        (Engine, Capacity) = (successor, capacity);
        Rebuilds++;
        foreach (var edge in _solution.Keys.Order())
        {
            Changes.Leave(edge);
        }

        Load(edges);
    }

    [MethodImpl(Hot.Path)]
    private void TakeChanges()
    {
        for (; _changesTaken < Changes.All.Length; _changesTaken++)
        {
            var (edge, weight, entered) = Changes.All[_changesTaken];
            if (edge.U < 0 || edge.V >= Capacity.Vertices)
            {
                throw new ViolationException(new Violation(Limits.Changes, new Witness($"a change is reported for {edge}, which has an end that is no vertex")));
            }

            if (!(entered ? _solution.TryAdd(edge, weight) : _solution.Remove(edge, out weight)))
            {
                throw Misreported(edge, entered);
            }

            Changes.SetWeight(_changesTaken, weight);
        }
    }
}
