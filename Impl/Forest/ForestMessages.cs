using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Forest;

namespace Dmpc.Forest;

internal readonly record struct Locate([Vertex] int Vertex) : IMessage;

/// <summary>A vertex's record, on its way from its home.</summary>
internal readonly record struct Located([Vertex] int Vertex, [Vertex] int Root, int Anchor, int Length) : IMessage
{
    public TourVertex Place => new(Root, Anchor, Length);

    public static Located Of(int vertex, TourVertex place) => new(vertex, place.Component, place.Anchor, place.Length);
}

/// <summary>Asks every machine for its best non-tree edge out of a subtree.</summary>
internal readonly record struct FindReplacement(Subtree Subtree) : IMessage;

/// <summary>Asks every machine for its heaviest tree edge between two positions, if that is heavier than the new edge.</summary>
internal readonly record struct FindHeaviest([Vertex] int Root, int From, int To, double Above) : IMessage;

/// <summary>One machine's answer to either search. Machines with nothing to offer stay silent.</summary>
internal readonly record struct Found(WeightedEdge Edge, int AtU, int AtV) : IMessage
{
    public static Found Of(TourEdge edge) => new(new(edge.Edge, edge.Weight), edge.AtU, edge.AtV);

    public TourEdge In(int component) => new(Edge.Edge, Edge.Weight, component, AtU, AtV);
}

/// <summary>Joins two trees by <paramref name="Edge"/>, whose U is the link's x.</summary>
internal readonly record struct Link(Edge Edge, TourLink Map) : IMessage;

internal readonly record struct Cut(TourCut Map) : IMessage;

/// <summary>Exchanges a tree edge for a non-tree edge whose ends are at the positions Outside and Inside the subtree that is cut off.</summary>
internal readonly record struct Relink(Edge Leaving, Edge Entering, TourCut Cut, int Outside, int Inside) : IMessage;
