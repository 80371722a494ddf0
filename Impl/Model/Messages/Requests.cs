using Dmpc.Spec;

namespace Dmpc.Model;

// What the caller and every algorithm say to each other.

/// <summary>Inserts an edge, or gives a present one this weight if that is lighter. Answered by <see cref="Done"/>, beside any <see cref="Left"/> and <see cref="Entered"/>.</summary>
public readonly record struct InsertEdge(Edge Edge, double Weight) : IMessage;

/// <summary>Deletes an edge, if it is present. Answered as <see cref="InsertEdge"/> is.</summary>
public readonly record struct DeleteEdge(Edge Edge) : IMessage;

/// <summary>Are the two vertices connected (forests), or matched to each other (matchings)? Answered by <see cref="Answer"/>.</summary>
public readonly record struct AskPair(Edge Pair) : IMessage;

/// <summary>Is this edge in the graph? Answered by <see cref="Answer"/>.</summary>
public readonly record struct AskEdge(Edge Edge) : IMessage;

/// <summary>Asks for a page of a vertex's edges: cursor 0 for the first. Answered by <see cref="EdgePage"/>.</summary>
public readonly record struct ListEdges([Vertex] int Vertex, long Cursor) : IMessage;

/// <summary>A share of the starting graph.</summary>
internal readonly record struct StartingEdges : IMessage<WeightedEdge>;

/// <summary>What became of an update.</summary>
public enum Outcome
{
    /// <summary>The edge was absent, or present and no heavier.</summary>
    Ignored,

    /// <summary>The edge is new.</summary>
    Inserted,

    /// <summary>The edge was present, and now has the lighter weight.</summary>
    Lowered,

    /// <summary>The edge was present, and is gone.</summary>
    Deleted,
}

/// <summary>Ends an update.</summary>
public readonly record struct Done(Outcome Outcome) : IMessage;

/// <summary>Under an amortized bound: this update pays in the rounds of so many updates, and not of one.</summary>
internal readonly record struct CountsAs(int Updates) : IMessage;

/// <summary>Yes or no.</summary>
public readonly record struct Answer(bool Value) : IMessage;

/// <summary>An edge entered the solution. Matchings need not give its weight.</summary>
public readonly record struct Entered(Edge Edge, double Weight = 1) : IMessage;

/// <summary>An edge left the solution.</summary>
public readonly record struct Left(Edge Edge) : IMessage;

/// <summary>Some edges, in at most S words.</summary>
/// <param name="Next">The cursor of the next page, or <see cref="Last"/>.</param>
public readonly record struct EdgePage(long Next) : IMessage<WeightedEdge>
{
    /// <summary>The cursor after the last page.</summary>
    public const long Last = -1;
}
