using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>A running algorithm of fixed capacity, over vertex ids. The caller keeps within that capacity.</summary>
internal abstract class Engine : IDisposable
{
    /// <summary>The engine that does the work, should this one only stand in front of it.</summary>
    public virtual Engine Core => this;

    /// <summary>The rounds that an amortized bound has in hand. They belong to a saved state.</summary>
    public virtual long SavedRounds { get; set; }

    /// <summary>Null unless it can <see cref="Apply"/> many updates at once.</summary>
    public BatchBound? Batches => (Core as ClusterEngine)?.Cluster.Plan.Batches;

    public int? BatchCap => Batches?.Cap;

    /// <summary>The rounds that a batch should not exceed.</summary>
    public long? BatchCeiling => Batches?.Ceiling.Rounds;

    /// <summary>Loads a starting graph without parallel edges. It comes before any update, if at all.</summary>
    public abstract void Preprocess(IReadOnlyList<WeightedEdge> edges, ChangeLog changes);

    public abstract Outcome Insert(Edge edge, double weight, ChangeLog changes);

    public abstract Outcome Delete(Edge edge, ChangeLog changes);

    /// <summary>Takes at most the cap of <see cref="Batches"/> at once. For that time the graph may exceed its capacity by as many edges.</summary>
    public virtual void Apply(ReadOnlySpan<BatchUpdate> batch, Span<Outcome> outcomes, ChangeLog changes) => throw new NotSupportedException();

    /// <summary>Whether the two vertices are connected (forests) or matched to each other (matchings).</summary>
    public abstract bool Ask(Edge pair);

    public abstract bool Contains(Edge edge);

    public abstract IReadOnlyList<WeightedEdge> EdgesOf(int vertex);

    /// <summary>Forests: the number of tree edges, and so of vertices less components.</summary>
    public virtual int ForestSize() => throw new NotSupportedException();

    /// <summary>Forests: the number of vertices in a vertex's component.</summary>
    public virtual int ComponentSize(int vertex) => throw new NotSupportedException();

    /// <summary>Forests: the vertices of a vertex's component, in any order.</summary>
    public virtual IReadOnlyList<int> MembersOf(int vertex) => throw new NotSupportedException();

    /// <summary>Forests: whether the edge is present and deleting it would disconnect its ends. The solution stays as it is.</summary>
    public virtual bool IsBridge(Edge edge) => throw new NotSupportedException();

    /// <summary>Forests: the tree edges, each once, in any order.</summary>
    public virtual IReadOnlyList<WeightedEdge> TreeEdges() => throw new NotSupportedException();

    /// <summary>Matchings: a vertex's mate, or a negative number.</summary>
    public virtual int MateOf(int vertex) => throw new NotSupportedException();

    /// <summary>Finishes whatever work the algorithm has put off.</summary>
    public virtual void Drain(ChangeLog changes)
    {
    }

    /// <summary>Hands out the whole graph, for a larger engine to start from.</summary>
    public abstract IReadOnlyList<WeightedEdge> Export();

    /// <summary>Unmetered.</summary>
    public abstract StateView Inspect();

    /// <summary>The whole state as images, unmetered. An engine that gives none is rebuilt from its graph.</summary>
    public virtual IEnumerable<long[]> Save() => [];

    /// <summary>Puts a new engine into the state that gave these images.</summary>
    public virtual void Restore(IReadOnlyList<long[]> images) => throw new NotSupportedException();

    /// <inheritdoc cref="Cluster.SavedAs"/>
    public virtual void SavedAs(IReadOnlyList<long[]> images)
    {
    }

    public virtual void Dispose()
    {
    }
}
