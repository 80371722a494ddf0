using System.Runtime.CompilerServices;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>
/// A simple undirected graph that lives on metered machines, which keep a solution up to date:
/// a <see cref="DynamicForest{TVertex}"/> or a <see cref="DynamicMatching{TVertex}"/>. It grows and shrinks as needed.
/// </summary>
/// <remarks>
/// Methods run on the machines and set <see cref="LastCost"/>. Properties read what the machines have already reported, and cost no rounds.
/// A refused call changes nothing. One thread at a time may use a graph, for queries too.
/// </remarks>
/// <typeparam name="TVertex">Anything that can be the key of a dictionary.</typeparam>
public abstract class DynamicGraph<TVertex> : IDisposable
    where TVertex : notnull
{
    private protected DynamicGraph(Run<TVertex> run)
    {
        Run = run;
        Vertices = new LiveCollection<TVertex>(() => Names.Count, () => Names.Ids.Order().Select(id => Names[id]));
        Solution = new LiveCollection<GraphEdge<TVertex>>(() => Graph.Solution.Count, () => Graph.Solution.OrderBy(pair => pair.Key).Select(pair => Named(pair.Key, pair.Value)));
    }

    /// <summary>The vertices. A loop over them sees them as they were when it began.</summary>
    public IReadOnlyCollection<TVertex> Vertices { get; }

    /// <summary>The edges of the forest or the matching, as the updates reported them. A loop over them sees them as they were when it began.</summary>
    /// <seealso cref="CollectSolution"/>
    public IReadOnlyCollection<GraphEdge<TVertex>> Solution { get; }

    /// <summary>The number of edges in the graph.</summary>
    public int EdgeCount => Graph.EdgeCount;

    /// <summary>What the latest update or query cost. It is zero if no machine had to be asked, as for an unknown vertex.</summary>
    public Cost LastCost => Run.Costs.Call;

    /// <summary>What the algorithm promises, with the invariants that <see cref="TakeSnapshot"/> can be held to.</summary>
    public Specification Specification => Graph.Specification;

    /// <summary>Sees each new vertex before anything changes, and throws to refuse the call.</summary>
    internal Action<TVertex>? Vet { get; set; }

    private protected Run<TVertex> Run { get; }

    private protected GrowingGraph Graph => Run.Graph;

    private protected NameTable<TVertex> Names => Run.Names;

    /// <summary>Inserts an edge of weight 1, and any end that is new. A self-loop adds its vertex only.</summary>
    /// <exception cref="InvalidOperationException">The graph would outgrow <see cref="GraphOptions.MachineWords"/>.</exception>
    public UpdateResult<TVertex> Insert(TVertex u, TVertex v) => Take(Update.Insert(Given(u), Given(v)));

    /// <summary>Deletes an edge, if it is present. Its ends stay.</summary>
    public UpdateResult<TVertex> Delete(TVertex u, TVertex v) => Take(Update.Delete(Given(u), Given(v)));

    /// <summary>Adds a vertex without edges, unless it is present.</summary>
    /// <exception cref="InvalidOperationException">The graph would outgrow <see cref="GraphOptions.MachineWords"/>.</exception>
    public UpdateResult<TVertex> AddVertex(TVertex vertex) => Take(Update.AddVertex(Given(vertex)));

    /// <summary>Removes a vertex, if it is present. Each of its edges is a deletion of its own, and the result sums them up.</summary>
    public UpdateResult<TVertex> RemoveVertex(TVertex vertex) => Take(Update.RemoveVertex(Given(vertex)));

    /// <summary>Makes the call that an update stands for, as a file or a generator gives it. A matching takes every weight as 1.</summary>
    /// <returns>For a query, a result without changes that has the <see cref="UpdateResult{TVertex}.Answer"/>.</returns>
    /// <exception cref="ArgumentException">A vertex is null, or a forest is given a weight that is not finite.</exception>
    /// <exception cref="InvalidOperationException">The graph would outgrow <see cref="GraphOptions.MachineWords"/>.</exception>
    public UpdateResult<TVertex> Apply(Update<TVertex> update)
    {
        update = Checked(update, nameof(update));
        return update.Kind switch
        {
            UpdateKind.Query => Answered(Run.Ask(update)),
            UpdateKind.DeclareVertex => AddVertex(update.First),
            UpdateKind.ExpireEdge => Delete(update.First, update.Second),
            _ => Take(update),
        };
    }

    /// <summary>
    /// Applies many updates, as if in their order. <c>components</c>, <c>msf</c>, <c>batch-maximal</c> and <c>batch-three-halves</c> take about √N of
    /// them in one set of rounds, and split a longer list. The other algorithms take them one at a time. A matching takes every weight as 1.
    /// </summary>
    /// <returns>The net changes and the cost of all. The solution is valid, but may differ from the one that single updates reach.</returns>
    /// <exception cref="ArgumentException">One is a query, a vertex is null, or a forest is given a weight that is not finite. None is applied.</exception>
    /// <exception cref="InvalidOperationException">Were every inserted edge new and nothing removed, the graph would outgrow <see cref="GraphOptions.MachineWords"/>. None is applied.</exception>
    public UpdateResult<TVertex> ApplyBatch(IEnumerable<Update<TVertex>> updates)
    {
        ArgumentNullException.ThrowIfNull(updates);
        Update<TVertex>[] records =
        [
            .. updates.Select(update => Checked(update, nameof(updates))).Select(update => update.Kind switch
            {
                UpdateKind.Query => throw new ArgumentException($"A batch cannot hold a query, such as \"{update}\". End the batch before it, and ask by {nameof(Apply)}.", nameof(updates)),
                UpdateKind.DeclareVertex => update with { Kind = UpdateKind.AddVertex },
                UpdateKind.ExpireEdge => update with { Kind = UpdateKind.DeleteEdge },
                _ => update,
            }),
        ];
        Array.ForEach(records, record => VetNewVertices(record));
        try
        {
            return records.Length > 0 ? Result(changed: Run.ApplyBatch(records)) : Run.Query("empty batch", [], _ => new UpdateResult<TVertex>(changed: false, [], [], default, default));
        }
        catch (ParameterException reason)
        {
            throw CannotGrow(reason);
        }
    }

    /// <summary>
    /// Loads a starting graph by the algorithm's preprocessing, beside any vertices that were added before.
    /// Of parallel edges the lightest counts, and a self-loop adds its vertex only. A matching takes every weight as 1.
    /// </summary>
    /// <param name="edges">The edges. Their ends become vertices.</param>
    /// <param name="vertices">More vertices, which need not have edges.</param>
    /// <exception cref="ArgumentException">A vertex is null, or a forest is given a weight that is not finite.</exception>
    /// <exception cref="InvalidOperationException">The graph has edges, or would outgrow <see cref="GraphOptions.MachineWords"/>.</exception>
    public UpdateResult<TVertex> Load(IEnumerable<GraphEdge<TVertex>> edges, IEnumerable<TVertex>? vertices = null)
    {
        ArgumentNullException.ThrowIfNull(edges);

        // The names are a copy, so that a refusal changes nothing.
        List<Update<TVertex>> records =
        [
            .. (vertices ?? []).Select(vertex => Checked(Update.AddVertex(vertex), nameof(vertices))),
            .. edges.Select(edge => Checked(Update.Insert(edge.U, edge.V, edge.Weight), nameof(edges))),
        ];
        records.ForEach(record => VetNewVertices(record));
        var (start, before) = (new NamedGraph<TVertex>(Names.Copy()).Apply(records), Names.Count);
        if (EdgeCount > 0)
        {
            throw new InvalidOperationException("Only a graph without edges can load a starting graph. Insert the edges one by one.");
        }

        try
        {
            Run.Load(start);
        }
        catch (ParameterException reason)
        {
            throw CannotGrow(reason);
        }

        return Result(changed: EdgeCount > 0 || Names.Count > before);
    }

    /// <summary>Whether the graph has this vertex. The caller keeps the names, so no machine is asked.</summary>
    public bool ContainsVertex(TVertex vertex) => Run.Query("contains", [Given(vertex)], _ => Find(vertex) is not null);

    /// <summary>Whether the graph has this edge.</summary>
    public bool ContainsEdge(TVertex u, TVertex v) => Run.Query("contains", [Given(u), Given(v)], machines => Find(u, v) is { } edge && machines.Contains(edge));

    /// <summary>Collects all edges of the graph from the machines.</summary>
    public IReadOnlyList<GraphEdge<TVertex>> Edges() => [.. Export().Select(edge => Named(edge.Edge, edge.Weight))];

    /// <summary>Collects the edges of the forest or the matching from the machines. They equal <see cref="Solution"/>, in the same order.</summary>
    public IReadOnlyList<GraphEdge<TVertex>> CollectSolution() => [.. Run.Query("solution", [], SolutionOn).OrderBy(edge => edge.Edge).Select(edge => Named(edge.Edge, edge.Weight))];

    /// <summary>Copies what the machines hold, unmetered, for any invariant of the <see cref="Specification"/> to be evaluated on.</summary>
    /// <param name="edges">The edges that the graph ought to have. Null takes the machines' word for them.</param>
    /// <exception cref="ArgumentException">An end of one of the edges is no vertex of the graph, or its weight is not finite.</exception>
    public Snapshot<TVertex> TakeSnapshot(IEnumerable<GraphEdge<TVertex>>? edges = null)
    {
        var state = Graph.Engine.Inspect();
        var truth = edges is null
            ? new NamedGraph<TVertex>(Names, state.Edges.DistinctBy(edge => edge.Edge))
            : new NamedGraph<TVertex>(Names.Copy()).Apply(edges.Select(edge => Checked(Update.Insert(edge.U, edge.V, edge.Weight), nameof(edges))));
        return truth.Names.Count == Names.Count
            ? new(new GraphView(Graph.Capacity.Vertices, truth.Weights), state, Names.Ids.ToDictionary(id => Names[id], Names.Comparer))
            : throw new ArgumentException($"{Text.Name(truth.Names[truth.Names.Ids.Except(Names.Ids).First()])} is no vertex of the graph.", nameof(edges));
    }

    /// <summary>The graph in Graphviz's DOT language, with the solution's edges bold and the others dashed.</summary>
    public string ToGraphviz() =>
        Graphviz.Of(Names.Ids.Order().Select(id => (id, Text.Name(Names[id]))), Export(), Graph.Solution.ContainsKey);

    /// <summary>Releases the machines. The properties keep their last values.</summary>
    /// <exception cref="ViolationException">A checker follows the graph, and finds its final state wrong.</exception>
    public void Dispose()
    {
        using var run = Run;
        GC.SuppressFinalize(this);
        if (run.IsWhole)
        {
            run.Finish();
        }
    }

    /// <summary>What the latest step has done.</summary>
    internal virtual UpdateResult<TVertex> Result(bool changed)
    {
        var changes = Run.Changes;
        if (Run.Lowered is var (edge, before) && Graph.Solution.TryGetValue(edge, out var after))
        {
            changes = [.. changes, new(edge, before, Entered: false), new(edge, after, Entered: true)];
        }

        return new(changed, Named(changes, entered: false), Named(changes, entered: true), Run.Costs.Call, Run.Costs.Growth);
    }

    private protected static Run<TVertex> Open(string algorithm, bool matching, GraphOptions? options, IEqualityComparer<TVertex>? comparer)
    {
        var plan = GraphOptions.PlanFor(algorithm, matching, options);
        return GraphOptions.Blamed(() => new Run<TVertex>(plan, new(new(comparer)), options?.Listeners ?? []));
    }

    private protected static TVertex Given(TVertex vertex, [CallerArgumentExpression(nameof(vertex))] string? parameter = null) =>
        vertex ?? throw new ArgumentNullException(parameter);

    private protected abstract IReadOnlyList<WeightedEdge> SolutionOn(Engine machines);

    private protected int? Find(TVertex vertex) => Names.TryFind(vertex, out var id) ? id : null;

    /// <summary>The edge that two vertices would have, if they are known and distinct.</summary>
    private protected Edge? Find(TVertex u, TVertex v) => (Find(u), Find(v)) is ({ } first, { } second) && first != second ? new Edge(first, second) : null;

    private protected UpdateResult<TVertex> Take(in Update<TVertex> update)
    {
        VetNewVertices(update);
        try
        {
            var before = Names.Count;
            return Result(changed: Run.Apply(update) == Effect.Applied || Names.Count > before);
        }
        catch (ParameterException reason)
        {
            throw CannotGrow(reason);
        }
    }

    private static InvalidOperationException CannotGrow(ParameterException reason) => new($"The graph cannot grow. {reason.Message}");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void VetNewVertices(in Update<TVertex> update)
    {
        if (Vet is not null && update.Kind is UpdateKind.InsertEdge or UpdateKind.AddVertex)
        {
            VetIfNew(update.First);
            VetIfNew(update.IsOfVertex ? update.First : update.Second);
        }
    }

    private void VetIfNew(TVertex vertex)
    {
        if (Find(vertex) is null)
        {
            Vet!(vertex);
        }
    }

    private Update<TVertex> Checked(Update<TVertex> update, string parameter) =>
        (Specification.Problem == Problem.Matching ? update with { Weight = 1 } : update).Valid(parameter);

    private UpdateResult<TVertex> Answered(bool answer) => new(changed: false, [], [], LastCost, growthCost: default) { Answer = answer };

    private GraphEdge<TVertex> Named(Edge edge, double weight) => new(Names[edge.U], Names[edge.V], weight);

    private GraphEdge<TVertex>[] Named(IReadOnlyList<Change> changes, bool entered) =>
        changes.Count == 0 ? [] : [.. changes.Where(change => change.Entered == entered).Select(change => Named(change.Edge, change.Weight))];

    private List<WeightedEdge> Export() => [.. Run.Query("edges", [], machines => machines.Export()).OrderBy(edge => edge.Edge)];
}
