namespace Dmpc.Spec;

/// <summary>A pure predicate on the state between two updates. It holds, or it gives a witness.</summary>
public sealed class Invariant : Requirement
{
    private readonly Func<GraphView, StateView, Witness?> _check;
    private readonly Func<StateView, bool> _reads;
    private readonly IReadOnlyList<Invariant> _assumed;

    /// <summary>An invariant that needs no more than the graph and the solution.</summary>
    /// <param name="id">A family and a name with a dot between them, such as <c>matching.maximal</c>.</param>
    /// <param name="statement">What has to hold.</param>
    /// <param name="place">Where it comes from. It may be empty.</param>
    /// <param name="check">Returns null if it holds.</param>
    public Invariant(string id, string statement, string place, Func<GraphView, StateView, Witness?> check)
        : this(id, statement, place, check, _ => true, [])
    {
    }

    private Invariant(
        string id, string statement, string place, Func<GraphView, StateView, Witness?> check, Func<StateView, bool> reads, IReadOnlyList<Invariant> assumed)
        : base(id, statement, place)
    {
        ArgumentNullException.ThrowIfNull(check);
        (_check, _reads, _assumed) = (check, reads, assumed);
    }

    /// <summary>An invariant on the structures of one algorithm, which its deployment hands over as a <typeparamref name="TView"/>.</summary>
    /// <inheritdoc cref="Invariant(string, string, string, Func{GraphView, StateView, Witness})" path="/param"/>
    public static Invariant Over<TView>(string id, string statement, string place, Func<GraphView, TView, Witness?> check)
        where TView : StateView
    {
        ArgumentNullException.ThrowIfNull(check);
        return new(id, statement, place, (graph, state) => check(graph, (TView)state), state => state is TView, []);
    }

    /// <summary>The same invariant, for a predicate that means nothing unless these others hold.</summary>
    public Invariant Assuming(params IReadOnlyList<Invariant> others) => new(Id, Statement, Place, _check, _reads, [.. _assumed, .. others]);

    /// <summary>Whether a snapshot has the structures that this invariant speaks of.</summary>
    public bool AppliesTo<TVertex>(Snapshot<TVertex> snapshot)
        where TVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(snapshot);
        return snapshot.Views.Any(_reads);
    }

    /// <summary>Evaluates the invariant.</summary>
    /// <returns>Null if it holds. If the snapshot breaks an invariant that this one assumes, the violation is that one's.</returns>
    /// <exception cref="ArgumentException">The snapshot lacks the structures that this invariant speaks of.</exception>
    public Violation<TVertex>? Check<TVertex>(Snapshot<TVertex> snapshot)
        where TVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(snapshot);
        var state = snapshot.Views.FirstOrDefault(_reads)
            ?? throw new ArgumentException(
                $"The snapshot does not show what {Id} speaks of: \"{Statement}\" Add that with one of its With methods, or take the snapshot of a graph whose algorithm has it.",
                nameof(snapshot));
        return _assumed.Select(other => other.Check(snapshot)).FirstOrDefault(violation => violation is not null)
            ?? (Check(snapshot.Graph, state) is { } witness ? snapshot.Named(this, witness) : null);
    }

    /// <summary>The bare predicate. The caller has checked what it assumes. On a view that lacks its structures it fails, and does not pass for nothing.</summary>
    internal Witness? Check(GraphView graph, StateView state) =>
        _reads(state) ? _check(graph, state) : new Witness($"the algorithm's view, a {state.GetType().Name}, does not show what this invariant speaks of");

    /// <summary>What it assumes, and then itself.</summary>
    internal IEnumerable<Invariant> WithAssumed() => _assumed.SelectMany(other => other.WithAssumed()).Append(this);

    /// <summary>The same invariant, for only some of the views of its type.</summary>
    internal Invariant Where(Func<StateView, bool> suffices) => new(Id, Statement, Place, _check, state => _reads(state) && suffices(state), _assumed);

    /// <summary>The same invariant, on a second way to store the same thing.</summary>
    internal Invariant Or<TView>(Func<GraphView, TView, Witness?> check)
        where TView : StateView =>
        new(Id, Statement, Place, (graph, state) => state is TView view ? check(graph, view) : _check(graph, state), state => state is TView || _reads(state), _assumed);
}
