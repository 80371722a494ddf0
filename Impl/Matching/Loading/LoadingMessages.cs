using Dmpc.Matching.Storage;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Matching.Loading;

// Each step starts with a broadcast by the coordinator. The holders of the input then ask the homes of their vertices, which answer.

internal readonly record struct LoadGraph : IMessage;

internal readonly record struct CountDegrees : IMessage;

internal readonly record struct DegreeShare([Vertex] int Vertex, int Edges);

internal readonly record struct DegreeShares : IMessage<DegreeShare>;

[Vertex]
internal readonly record struct HeavyEnds : IMessage<int>;

/// <summary>Starts a phase of the matching. A holder that still has uncovered edges to draw for replies <see cref="Drawn"/>.</summary>
internal readonly record struct DrawLots(bool AtHeavyOnly) : IMessage;

internal readonly record struct Drawn : IMessage;

/// <summary>The edge with the lowest lot at a vertex.</summary>
internal readonly record struct Bid([Vertex] int Vertex, [Vertex] int Neighbour, int Lot)
{
    /// <summary>At a vertex, the order of the neighbours is the order of the edges, so both ends break a tie alike.</summary>
    public static Bid Lower(Bid first, Bid second) => (first.Lot, first.Neighbour).CompareTo((second.Lot, second.Neighbour)) < 0 ? first : second;
}

internal readonly record struct Bids : IMessage<Bid>;

internal readonly record struct WinningBids : IMessage<Bid>;

internal readonly record struct NewMates : IMessage<SetMate>;

internal readonly record struct DropCoveredEdges : IMessage;

[Vertex]
internal readonly record struct AskMatched : IMessage<int>;

[Vertex]
internal readonly record struct MatchedEnds : IMessage<int>;

/// <summary>Starts a phase of <see cref="ShortPaths"/>. A home that finds a path replies <see cref="Drawn"/>.</summary>
/// <param name="Counting">Set after the last phase, to have the free neighbours counted.</param>
internal readonly record struct SeekPaths(bool Counting) : IMessage;

[Vertex]
internal readonly record struct AskFree(bool Counting) : IMessage<int>;

/// <summary>The light ones only. A heavy vertex without a mate is pending, and steals one later.</summary>
[Vertex]
internal readonly record struct FreeEnds(bool Counting) : IMessage<int>;

internal readonly record struct FreeNeighbours : IMessage<Bid>;

internal readonly record struct PathEnd([Vertex] int Vertex, [Vertex] int Mate, [Vertex] int Free);

/// <summary>For the home of each matched edge's lower end.</summary>
internal readonly record struct PathEnds : IMessage<PathEnd>;

internal readonly record struct ShortPath(Edge Matched, [Vertex] int BeforeU, [Vertex] int AfterV, int Lot);

internal readonly record struct PathBid([Vertex] int Free, ShortPath Path);

internal readonly record struct PathBids : IMessage<PathBid>;

/// <summary>The paths that have the lowest lot at a free end.</summary>
internal readonly record struct PathGrants : IMessage<ShortPath>;

internal readonly record struct FreeShares : IMessage<DegreeShare>;

internal readonly record struct StartingCounters : IMessage<DegreeShare>;

internal readonly record struct ReportNeeds : IMessage;

/// <summary>The room that a home's vertices take, followed by the heavy ones with their mates.</summary>
internal readonly record struct Needs(int PackedWords, int LastListWords, int StackMachines) : IMessage<SetMate>;

/// <summary>Where a home's lists begin when all lists are laid end to end, and its first stack machine.</summary>
internal readonly record struct Allotment(long FirstWord, long FirstStackMachine) : IMessage;

internal readonly record struct StartingVertices : IMessage<VertexRecord>;

internal readonly record struct DistributeEdges : IMessage;

/// <summary>How many edges of a vertex one holder has, to heavy and to light neighbours.</summary>
internal readonly record struct Claim([Vertex] int Vertex, int ToHeavy, int ToLight);

internal readonly record struct Claims : IMessage<Claim>;

/// <summary>Where those edges go: the ranks that they start from among the vertex's edges, of which the first are alive.</summary>
internal readonly record struct Place([Vertex] int Vertex, [Vertex] int Mate, int Machine, int FirstStackMachine, int HeavyRank, int LightRank);

internal readonly record struct Places : IMessage<Place>;

internal readonly record struct StartingArcs : IMessage<Arc>;

internal readonly record struct Loaded([Vertex] int FirstVertex, int Edges, int Words) : IMessage;
