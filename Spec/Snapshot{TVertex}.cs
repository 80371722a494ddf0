using Dmpc.Spec.Forest;
using Dmpc.Spec.Levels;

namespace Dmpc.Spec;

/// <summary>
/// A graph with its solution at one moment, in the user's names: what an <see cref="Invariant"/> is evaluated on. It is immutable.
/// <see cref="Snapshot"/> makes one from edge lists, and each With method adds one of the paper's structures.
/// </summary>
/// <typeparam name="TVertex">Anything that can be the key of a dictionary.</typeparam>
public sealed class Snapshot<TVertex>
    where TVertex : notnull
{
    private readonly Dictionary<TVertex, int> _ids;

    internal Snapshot(GraphView graph, StateView state, Dictionary<TVertex, int> ids)
        : this(graph, [state], ids, ids.ToDictionary(pair => pair.Value, pair => pair.Key))
    {
    }

    private Snapshot(GraphView graph, IReadOnlyList<StateView> views, Dictionary<TVertex, int> ids, IReadOnlyDictionary<int, TVertex> names) =>
        (Graph, Views, _ids, Names) = (graph, views, ids, names);

    /// <summary>The graph over vertex ids, as predicates and oracles read it.</summary>
    public GraphView Graph { get; }

    /// <summary>The vertex that each id in use stands for.</summary>
    public IReadOnlyDictionary<int, TVertex> Names { get; }

    /// <summary>The latest first. An invariant reads the first that has its structures.</summary>
    internal IReadOnlyList<StateView> Views { get; }

    internal IReadOnlyList<Edge> Solution => Views[^1].Solution;

    /// <summary>Adds the edges that your structure holds, for <see cref="GraphInvariants.Stored"/> to compare with the graph.</summary>
    /// <exception cref="ArgumentException">An end is no vertex of the snapshot.</exception>
    public Snapshot<TVertex> WithStoredEdges(IEnumerable<GraphEdge<TVertex>> stored)
    {
        ArgumentNullException.ThrowIfNull(stored);
        return With(new StateView([.. stored.Select(edge => new WeightedEdge(new(IdOf(edge.U, nameof(stored)), IdOf(edge.V, nameof(stored))), edge.Weight))], Solution));
    }

    /// <summary>Says from which degree a vertex is heavy. <see cref="Matching.MatchingInvariants.HeavyThreshold"/> gives the paper's choice.</summary>
    public Snapshot<TVertex> WithHeavyThreshold(int degree)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(degree);
        return With(new GivenView(Solution, degree));
    }

    /// <summary>Adds the forest's Euler tours, for <see cref="TourInvariants"/>.</summary>
    /// <param name="tours">
    /// Each as the paper writes it, with both ends of every arc: the path a–b–c from a is a, b, b, c, c, b, b, a. A vertex without tree edges is in none.
    /// </param>
    /// <exception cref="ArgumentException">A tour has something that is no vertex of the snapshot.</exception>
    public Snapshot<TVertex> WithTours(IEnumerable<IEnumerable<TVertex>> tours)
    {
        ArgumentNullException.ThrowIfNull(tours);
        List<TourMember> members =
        [
            .. tours.SelectMany((tour, number) => (tour ?? throw new ArgumentException("A tour is null.", nameof(tours))).Index()
                .GroupBy(visit => IdOf(visit.Item, nameof(tours)), visit => visit.Index + 1)
                .Select(visits => new TourMember(number, visits.Key, [.. visits]))),
        ];
        var alone = Names.Keys.Except(members.Select(member => member.Vertex)).Select(vertex => new TourMember(~vertex, vertex, []));
        return With(new GivenTours(Solution, [.. members, .. alone]));
    }

    /// <summary>Adds the forest's Euler tours as section 5 stores them: by what each vertex knows.</summary>
    /// <typeparam name="TComponent">Any id of a component.</typeparam>
    /// <param name="componentOf">A vertex's component id.</param>
    /// <param name="positionsOf">The positions, from 1, at which its tour visits it.</param>
    public Snapshot<TVertex> WithTourPositions<TComponent>(Func<TVertex, TComponent> componentOf, Func<TVertex, IEnumerable<int>> positionsOf)
    {
        ArgumentNullException.ThrowIfNull(componentOf);
        ArgumentNullException.ThrowIfNull(positionsOf);
        var members = Names.GroupBy(vertex => componentOf(vertex.Value)).SelectMany((tour, number) => tour.Select(vertex => new TourMember(
            number, vertex.Key, [.. positionsOf(vertex.Value) ?? throw new ArgumentException($"The positions of {Text.Name(vertex.Value)} are null.", nameof(positionsOf))])));
        return With(new GivenTours(Solution, [.. members]));
    }

    /// <summary>Adds section 6's level decomposition of a matching, for <see cref="LevelInvariants"/>.</summary>
    /// <param name="levelOf">What is kept for a vertex.</param>
    /// <param name="orientation">Every edge of the graph once, in its direction.</param>
    /// <param name="gamma">γ, the base of the levels, from 2.</param>
    /// <param name="epsilon">The ε of (e), above 0 and below 0.5.</param>
    /// <param name="crowding">The factor C of (f), from 1. Null is ⌈log₂ n⌉², and at least 16.</param>
    /// <exception cref="ArgumentException">A number is out of range, or the orientation is not that of the graph.</exception>
    public Snapshot<TVertex> WithLevels(
        Func<TVertex, VertexLevel> levelOf, IEnumerable<(TVertex From, TVertex To)> orientation, int gamma, double epsilon, int? crowding = null)
    {
        ArgumentNullException.ThrowIfNull(levelOf);
        ArgumentNullException.ThrowIfNull(orientation);
        ArgumentOutOfRangeException.ThrowIfLessThan(gamma, 2);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(epsilon, 0);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(epsilon, 0.5);
        ArgumentOutOfRangeException.ThrowIfLessThan(crowding ?? 1, 1, nameof(crowding));
        var log = Tuning.Log(Names.Count);
        var tuning = new Tuning(gamma, Tuning.TopLevelOf(Names.Count, gamma), Delta: log, DeltaPrime: log * log, epsilon, crowding ?? (log * log));
        return With(GivenLevels.Of(this, levelOf, orientation, tuning));
    }

    /// <summary>Evaluates invariants in order, leaving out none.</summary>
    /// <returns>The first violation, or null if all hold.</returns>
    /// <exception cref="ArgumentException">One of them speaks of structures that the snapshot lacks.</exception>
    public Violation<TVertex>? FirstViolation(params IEnumerable<Invariant> invariants)
    {
        ArgumentNullException.ThrowIfNull(invariants);
        return invariants.Select(invariant => (invariant ?? throw new ArgumentException("An invariant is null.", nameof(invariants))).Check(this))
            .FirstOrDefault(violation => violation is not null);
    }

    /// <summary>An edge of <see cref="Graph"/> in the user's names, with its weight there. An edge that the graph lacks gets the weight 1.</summary>
    public GraphEdge<TVertex> Named(Edge edge) => new(Names[edge.U], Names[edge.V], Graph.Weights.GetValueOrDefault(edge, 1));

    /// <summary>A cluster also has room for vertices that do not exist yet, and a witness may name one by its id.</summary>
    internal Violation<TVertex> Named(Invariant broken, Witness witness) => new(
        broken,
        witness.Describe(id => Names.TryGetValue(id, out var vertex) ? Text.Name(vertex) : $"#{Text.Of(id)}"),
        [.. witness.Vertices.Distinct().Where(Names.ContainsKey).Select(id => Names[id])],
        [.. witness.Edges.Distinct().Where(edge => Names.ContainsKey(edge.U) && Names.ContainsKey(edge.V)).Select(Named)]);

    internal int IdOf(TVertex vertex, string parameter) => vertex is not null && _ids.TryGetValue(vertex, out var id)
        ? id
        : throw new ArgumentException($"{(vertex is null ? "Null" : Text.Name(vertex))} is no vertex of the snapshot.", parameter);

    private Snapshot<TVertex> With(StateView view) => new(Graph, [view, .. Views], _ids, Names);
}
