using Dmpc.Spec;

namespace Dmpc.Model;

// The library's queries beyond AskPair. One that names a vertex or an edge goes to its leader, the other to the leader of vertex 0.

/// <summary>Forests: how many edges has the forest? Answered by <see cref="Amount"/>.</summary>
internal readonly record struct AskForestSize : IMessage;

/// <summary>Forests: how many vertices has this vertex's component? Answered by <see cref="Amount"/>.</summary>
internal readonly record struct AskComponentSize([Vertex] int Vertex) : IMessage;

/// <summary>Forests: is this edge present, and the only path between its ends? Answered by <see cref="Answer"/>.</summary>
internal readonly record struct AskBridge(Edge Edge) : IMessage;

/// <summary>Forests: asks for a page of the vertices of a vertex's component, cursor 0 for the first. Answered by <see cref="MemberPage"/>.</summary>
internal readonly record struct ListMembers([Vertex] int Vertex, long Cursor) : IMessage;

/// <summary>Forests: hand the tree edges to the caller, in any number of <see cref="EdgePage"/>s. The deployment says who is asked.</summary>
internal readonly record struct ListTreeEdges : IMessage;

/// <summary>Matchings: to whom is this vertex matched? Answered by <see cref="MateAnswer"/>.</summary>
internal readonly record struct AskMate([Vertex] int Vertex) : IMessage;

internal readonly record struct Amount(int Value) : IMessage;

/// <param name="Mate">Negative for a free vertex.</param>
internal readonly record struct MateAnswer([Vertex] int Mate) : IMessage;

/// <param name="Next">The cursor of the next page, or <see cref="EdgePage.Last"/>.</param>
[Vertex]
internal readonly record struct MemberPage(long Next) : IMessage<int>;
