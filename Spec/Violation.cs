namespace Dmpc.Spec;

/// <summary>A broken invariant or limit, over vertex ids.</summary>
/// <param name="Invariant">Its id.</param>
/// <param name="Witness">What breaks it.</param>
public sealed record Violation(string Invariant, Witness Witness)
{
    /// <summary>The id and the witness.</summary>
    public override string ToString() => $"{Invariant}: {Witness}";
}

/// <summary>A broken invariant, with its witness in the user's names.</summary>
public sealed class Violation<TVertex>
    where TVertex : notnull
{
    internal Violation(Invariant invariant, string witness, IReadOnlyList<TVertex> vertices, IReadOnlyList<GraphEdge<TVertex>> edges) =>
        (Invariant, Witness, Vertices, Edges) = (invariant, witness, vertices, edges);

    /// <summary>What is broken.</summary>
    public Invariant Invariant { get; }

    /// <summary>How, in a sentence.</summary>
    public string Witness { get; }

    /// <summary>The vertices that the sentence names on their own, in its order.</summary>
    public IReadOnlyList<TVertex> Vertices { get; }

    /// <summary>The edges that the sentence names, in its order.</summary>
    public IReadOnlyList<GraphEdge<TVertex>> Edges { get; }

    /// <summary>The id and the witness.</summary>
    public override string ToString() => $"{Invariant}: {Witness}";
}
