using System.Diagnostics.CodeAnalysis;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>An unweighted graph with a matching, under insertions and deletions.</summary>
/// <typeparam name="TVertex">Anything that can be the key of a dictionary.</typeparam>
public sealed class DynamicMatching<TVertex> : DynamicGraph<TVertex>
    where TVertex : notnull
{
    /// <summary>Starts with the empty graph.</summary>
    /// <param name="algorithm">
    /// <c>maximal</c> or <c>solomon</c> for a maximal matching, <c>three-halves</c> for one within 3/2 of the largest,
    /// <c>two-plus-eps</c> for an almost-maximal one. <c>batch-maximal</c> and <c>batch-three-halves</c> are made for <see cref="DynamicGraph{TVertex}.ApplyBatch"/>.
    /// </param>
    /// <param name="options">Null takes the defaults.</param>
    /// <param name="comparer">Decides which vertices are the same. Null takes the type's own equality.</param>
    /// <exception cref="ArgumentException">There is no such matching algorithm, or an option does not suit it.</exception>
    public DynamicMatching(string algorithm, GraphOptions? options = null, IEqualityComparer<TVertex>? comparer = null)
        : base(Open(algorithm, matching: true, options, comparer))
    {
    }

    internal DynamicMatching(Run<TVertex> run)
        : base(run)
    {
    }

    /// <summary>Finds the vertex that a vertex is matched to. It returns false for a free or unknown vertex.</summary>
    public bool TryGetMate(TVertex vertex, [MaybeNullWhen(false)] out TVertex mate)
    {
        var mateId = Run.Query("mate", [Given(vertex)], machines => Find(vertex) is { } id ? machines.MateOf(id) : -1);
        mate = mateId < 0 ? default : Names[mateId];
        return mateId >= 0;
    }

    /// <summary>Finishes the work that <c>two-plus-eps</c> has put off, which makes its matching maximal. The other algorithms have none.</summary>
    public UpdateResult<TVertex> Drain()
    {
        Run.Drain();
        return Result(changed: false);
    }

    private protected override IReadOnlyList<WeightedEdge> SolutionOn(Engine machines) =>
        [.. from vertex in Names.Ids.Order() let mate = machines.MateOf(vertex) where mate > vertex select new WeightedEdge(new(vertex, mate), 1)];
}
