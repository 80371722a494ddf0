using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>A graph with a spanning forest, and so with its connected components, under insertions and deletions.</summary>
/// <typeparam name="TVertex">Anything that can be the key of a dictionary.</typeparam>
public sealed class DynamicForest<TVertex> : DynamicGraph<TVertex>
    where TVertex : notnull
{
    /// <summary>Only a caller who asks pays for keeping the sum.</summary>
    private ExactSum? _weight;

    /// <summary>Starts with the empty graph.</summary>
    /// <param name="algorithm"><c>components</c> or <c>hdt-components</c> for any spanning forest, <c>msf</c> or <c>hdt-msf</c> for a minimum one.</param>
    /// <param name="options">Null takes the defaults.</param>
    /// <param name="comparer">Decides which vertices are the same. Null takes the type's own equality.</param>
    /// <exception cref="ArgumentException">There is no such forest algorithm, or an option does not suit it.</exception>
    public DynamicForest(string algorithm, GraphOptions? options = null, IEqualityComparer<TVertex>? comparer = null)
        : base(Open(algorithm, matching: false, options, comparer))
    {
    }

    internal DynamicForest(Run<TVertex> run)
        : base(run)
    {
    }

    /// <summary>The total weight of the forest's edges as the updates reported them: their exact sum, rounded once.</summary>
    /// <seealso cref="CollectWeight"/>
    public double Weight => (_weight ??= ExactSum.Of(Graph.Solution.Values)).Value;

    /// <summary>Inserts an edge, and any end that is new. A present edge keeps the lighter weight, and a self-loop adds its vertex only.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The weight is not finite.</exception>
    /// <exception cref="InvalidOperationException">The graph would outgrow <see cref="GraphOptions.MachineWords"/>.</exception>
    public UpdateResult<TVertex> Insert(TVertex u, TVertex v, double weight) =>
        double.IsFinite(weight) ? Take(Update.Insert(Given(u), Given(v), weight)) : throw new ArgumentOutOfRangeException(nameof(weight), weight, "A weight must be finite.");

    /// <summary>Whether a path joins two vertices. An unknown vertex is connected to nothing.</summary>
    public bool Connected(TVertex u, TVertex v) => Run.Ask(Update.Query(Given(u), Given(v)));

    /// <summary>The number of connected components. A vertex without edges is one.</summary>
    public int ComponentCount() => Names.Count - Run.Query("component count", [], machines => machines.ForestSize());

    /// <summary>The number of vertices in a vertex's component, or 0 for an unknown vertex.</summary>
    public int ComponentSize(TVertex vertex) => Run.Query("component size", [Given(vertex)], machines => Find(vertex) is { } id ? machines.ComponentSize(id) : 0);

    /// <summary>The vertices of a vertex's component, itself included, or none for an unknown vertex.</summary>
    public IReadOnlyList<TVertex> ComponentMembers(TVertex vertex) =>
        [.. Run.Query("component members", [Given(vertex)], machines => Find(vertex) is { } id ? machines.MembersOf(id) : []).Order().Select(member => Names[member])];

    /// <summary>Whether deleting an edge would disconnect its ends. It is false for an absent edge, and nothing is deleted.</summary>
    public bool IsBridge(TVertex u, TVertex v) => Run.Query("bridge", [Given(u), Given(v)], machines => Find(u, v) is { } edge && machines.IsBridge(edge));

    /// <summary>Collects the forest from the machines, and sums its weights. The sum equals <see cref="Weight"/>.</summary>
    public double CollectWeight()
    {
        // Partial sums would each be rounded, so the weights themselves travel.
        return ExactSum.Of(Run.Query("weight", [], SolutionOn).Select(edge => edge.Weight)).Value;
    }

    private protected override IReadOnlyList<WeightedEdge> SolutionOn(Engine machines) => machines.TreeEdges();

    internal override UpdateResult<TVertex> Result(bool changed)
    {
        var result = base.Result(changed);
        if (_weight is not null)
        {
            foreach (var term in result.Entered.Select(edge => edge.Weight).Concat(result.Left.Select(edge => -edge.Weight)))
            {
                _weight.Add(term);
            }
        }

        return result;
    }
}
