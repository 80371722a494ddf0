using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.BatchMatching;

/// <summary>What every machine does once it has the new mates.</summary>
internal enum Then
{
    Rest,
    OfferFreeEdges,
    OfferNeighbours,
}

/// <summary>In a spread it also makes the vertex its mate's mate. A negative mate means free.</summary>
internal readonly record struct Mated([Vertex] int Vertex, [Vertex] int Mate);

[Vertex]
internal readonly record struct AskMates : IMessage<int>;

internal readonly record struct Mates : IMessage<Mated>;

/// <summary>The edges that are new. No machine stores them yet.</summary>
internal readonly record struct Insertions : IMessage<WeightedEdge>;

/// <summary>The matched edges that were deleted.</summary>
internal readonly record struct Unmatched : IMessage<Edge>;

/// <summary>A new edge, with the mates that its ends had before the batch.</summary>
internal readonly record struct NewEdge(WeightedEdge Edge, [Vertex] int MateOfU, [Vertex] int MateOfV);

internal readonly record struct NewEdges : IMessage<NewEdge>;

/// <summary>Edges with two free ends.</summary>
/// <param name="Sampled">Whether the sender has more.</param>
internal readonly record struct FreeEdges(bool Sampled) : IMessage<Edge>;

internal readonly record struct FreeNeighbour([Vertex] int Vertex, [Vertex] int Mate, [Vertex] int Free)
{
    public Edge Matched => new(Vertex, Mate);
}

/// <summary>For the home of each matched edge's lower end.</summary>
internal readonly record struct FreeNeighbours : IMessage<FreeNeighbour>;

/// <summary>A matched edge with a free neighbour at each end. An edge's first offer is an augmenting path, and those after it are alternatives.</summary>
internal readonly record struct PathOffer(Edge Matched, [Vertex] int BeforeU, [Vertex] int AfterV);

/// <param name="Sampled">Whether the sender has more edges with a path.</param>
internal readonly record struct PathOffers(bool Sampled) : IMessage<PathOffer>;
