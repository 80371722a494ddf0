using Dmpc.Spec;

namespace Dmpc.Model;

// The library's queries beyond AskPair. One that names a vertex or an edge goes to its leader, the other to the leader of vertex 0.

/// <summary>Forests: how many edges has the forest? Answered by <see cref="Amount"/>.</summary>
public readonly record struct AskForestSize : IMessage;

/// <summary>Forests: how many vertices has this vertex's component? Answered by <see cref="Amount"/>.</summary>
public readonly record struct AskComponentSize([Vertex] int Vertex) : IMessage;

/// <summary>Forests: is this edge present, and the only path between its ends? Answered by <see cref="Answer"/>.</summary>
public readonly record struct AskBridge(Edge Edge) : IMessage;

/// <summary>Forests: asks for a page of the vertices of a vertex's component, cursor 0 for the first. Answered by <see cref="MemberPage"/>.</summary>
public readonly record struct ListMembers([Vertex] int Vertex, long Cursor) : IMessage;

/// <summary>Forests: hand the tree edges to the caller, in any number of <see cref="EdgePage"/>s. Unless the deployment has a way of its own, the leader of vertex 0 is asked.</summary>
public readonly record struct ListTreeEdges : IMessage;

/// <summary>Matchings: to whom is this vertex matched? Answered by <see cref="MateAnswer"/>.</summary>
public readonly record struct AskMate([Vertex] int Vertex) : IMessage;

/// <summary>A count.</summary>
public readonly record struct Amount(int Value) : IMessage;

/// <summary>A vertex's mate.</summary>
/// <param name="Mate">Negative for a free vertex.</param>
public readonly record struct MateAnswer([Vertex] int Mate) : IMessage;

/// <summary>Some vertices of a component, in at most S words.</summary>
/// <param name="Next">The cursor of the next page, or <see cref="EdgePage.Last"/>.</param>
[Vertex]
public readonly record struct MemberPage(long Next) : IMessage<int>;
