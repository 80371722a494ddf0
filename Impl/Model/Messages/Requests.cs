using Dmpc.Spec;

namespace Dmpc.Model;

// What the caller and every algorithm say to each other.

/// <summary>Answered by <see cref="Done"/>, beside any <see cref="Left"/> and <see cref="Entered"/>.</summary>
internal readonly record struct InsertEdge(Edge Edge, double Weight) : IMessage;

/// <inheritdoc cref="InsertEdge"/>
internal readonly record struct DeleteEdge(Edge Edge) : IMessage;

/// <summary>Are the two vertices connected (forests), or matched to each other (matchings)? Answered by <see cref="Answer"/>.</summary>
internal readonly record struct AskPair(Edge Pair) : IMessage;

/// <summary>Is this edge in the graph? Answered by <see cref="Answer"/>.</summary>
internal readonly record struct AskEdge(Edge Edge) : IMessage;

/// <summary>Asks for a page of a vertex's edges: cursor 0 for the first. Answered by <see cref="EdgePage"/>.</summary>
internal readonly record struct ListEdges([Vertex] int Vertex, long Cursor) : IMessage;

/// <summary>A share of the starting graph.</summary>
internal readonly record struct StartingEdges : IMessage<WeightedEdge>;

internal enum Outcome
{
    /// <summary>The edge was absent, or present and no heavier.</summary>
    Ignored,
    Inserted,

    /// <summary>The edge was present, and now has the lighter weight.</summary>
    Lowered,
    Deleted,
}

internal readonly record struct Done(Outcome Outcome) : IMessage;

/// <summary>Under an amortized bound: this update pays in the rounds of so many updates, and not of one.</summary>
internal readonly record struct CountsAs(int Updates) : IMessage;

internal readonly record struct Answer(bool Value) : IMessage;

/// <summary>An edge entered the solution. Matchings need not give its weight.</summary>
internal readonly record struct Entered(Edge Edge, double Weight = 1) : IMessage;

/// <summary>An edge left the solution.</summary>
internal readonly record struct Left(Edge Edge) : IMessage;

/// <param name="Next">The cursor of the next page, or <see cref="Last"/>.</param>
internal readonly record struct EdgePage(long Next) : IMessage<WeightedEdge>
{
    public const long Last = -1;
}
