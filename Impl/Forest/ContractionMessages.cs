using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Forest;

/// <summary>Admits the edges of one weight bucket, and asks for the next bucket in use.</summary>
internal readonly record struct OpenBucket(double Rank) : IMessage;

internal readonly record struct NextBucket(double Rank) : IMessage;

/// <summary>Starts a phase. A hash of <paramref name="Coins"/> and a component's id makes it a centre or a satellite.</summary>
internal readonly record struct Contract(long Coins) : IMessage;

/// <summary>Asks the homes of these vertices for their records. <paramref name="Coins"/> comes back with them.</summary>
[Vertex]
internal readonly record struct LocateAll(long Coins) : IMessage<int>;

internal readonly record struct AllLocated(long Coins) : IMessage<Located>;

/// <summary>The sender still has an edge between two components.</summary>
internal readonly record struct Unfinished : IMessage;

/// <summary>An edge by which a satellite could attach to another component, with an anchor in each.</summary>
internal readonly record struct Offer(WeightedEdge Edge, [Vertex] int Satellite, [Vertex] int Target, int AtSatellite, int AtTarget, bool SatelliteHasU);

internal readonly record struct Offers(long Coins) : IMessage<Offer>;

/// <summary>The positions that a centre's tour gains.</summary>
internal readonly record struct Growth([Vertex] int Centre, int Positions);

internal readonly record struct Grow : IMessage<Growth>;

/// <summary>Has every position of a growing tour entered into the prefix sums.</summary>
internal readonly record struct EnterPositions : IMessage;

[Vertex]
internal readonly record struct WhichGrow : IMessage<int>;

[Vertex]
internal readonly record struct TheseGrow : IMessage<int>;

/// <summary>Tells an edge's home that it is now a tree edge.</summary>
internal readonly record struct Attach(WeightedEdge Edge, [Vertex] int Root, int AtU, int AtV) : IMessage;

/// <summary>Has the satellites' positions moved into their centres' tours.</summary>
internal readonly record struct MoveSatellites : IMessage;

[Vertex]
internal readonly record struct WhichMove : IMessage<int>;

internal readonly record struct TheseMove : IMessage<TourLink>;

/// <summary>Has every vertex learn its tour's length, and every non-tree edge its component and anchors.</summary>
internal readonly record struct Finish : IMessage;
