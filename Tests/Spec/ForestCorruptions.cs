using Dmpc.Forest;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Forest;

namespace Dmpc.Tests.Spec;

/// <summary>The valid state is the path 0–1–2–3 with the heavy chord (0,3), the tree edge (4,5), and isolated vertices.</summary>
internal sealed class ForestCorruptions : Corruptions
{
    private static readonly Edge First = new(0, 1);
    private static readonly Edge Middle = new(1, 2);
    private static readonly Edge Chord = new(0, 3);
    private static readonly Edge Apart = new(4, 5);

    public override IReadOnlyList<Update<string>> Updates { get; } =
    [
        Update.Insert("0", "1", 1), Update.Insert("1", "2", 2), Update.Insert("1", "3", 3), Update.Insert("2", "3", 4),
        Update.Delete("1", "3"), Update.Insert("0", "3", 100), Update.Insert("4", "5", 3),
    ];

    public override IReadOnlyList<Corruption> All { get; } =
    [
        Of("graph.stored", "(2,5), which is not in the graph", state => Changed(state, Chord, edge => edge with { Edge = new(2, 5) })),
        Of("graph.stored", "(0,3) with weight 99, not 100", state => Changed(state, Chord, edge => edge with { Weight = 99 })),
        Of("graph.stored", "(0,3) twice", state => new TourView(state.Vertices, state.TreeEdges, [.. state.OtherEdges, .. state.OtherEdges])),
        Of("graph.stored", "no machine stores (0,3)", state => new TourView(state.Vertices, state.TreeEdges, [])),
        Of("solution.present-edges", "(3,4) is in the solution", state => state with { Solution = [.. state.Solution, new(3, 4)] }),
        Of("forest.acyclic", "(0,3) closes a cycle", state => state with { Solution = [.. state.Solution, Chord] }),
        Of("forest.spanning", "(4,5) joins two trees", state => Without(state, Apart)),
        Of("tour.component-ids", "of 2 is no vertex of its tree", state => Changed(state, 2, vertex => vertex with { Component = 4 })),
        Of("tour.component-ids", "of 2 is no vertex of its tree", state => Changed(state, 2, vertex => vertex with { Component = -1 })),
        Of("tour.component-ids", "disagree", state => Changed(state, 2, vertex => vertex with { Component = (vertex.Component + 1) % 4 })),
        Of("tour.component-ids", "(0,3) and its ends disagree", state => Changed(state, Chord, edge => edge with { Component = 4 })),
        Of("tour.lengths", "3 takes its tour's length for 8, not 12", state => Changed(state, 3, vertex => vertex with { Length = 8 })),
        Of("tour.lengths", "9 takes its tour's length for 4, not 0", state => Changed(state, 9, vertex => vertex with { Length = 4 })),
        Of("tour.positions", "(0,1) is walked from position 13", state => Changed(state, First, edge => edge with { AtU = 13 })),
        Of("tour.positions", "(0,1) is walked from position 2", state => Changed(state, First, edge => edge with { AtV = 2 })),
        Of("tour.positions", "(0,1) is walked from position -1", state => Changed(state, First, edge => edge with { AtV = -1 })),
        Of("tour.positions", "are both walked from", state => Changed(state, First, edge => edge with { AtU = edge.AtV })),
        Of("tour.closed-walk", "but its arc at position", state => Changed(state, Middle, edge => edge with { AtU = edge.AtV, AtV = edge.AtU })),
        Of("tour.anchors", "2 is not at its anchor", state => Changed(state, 2, vertex => vertex with { Anchor = state.Vertices[1].Anchor })),
        Of("tour.anchors", "2 is not at its anchor", state => Changed(state, 2, vertex => vertex with { Anchor = 13 })),
        Of("tour.anchors", "9 is not at its anchor", state => Changed(state, 9, vertex => vertex with { Anchor = 1 })),
        Of("tour.anchors", "the ends of (0,3)", state => Changed(state, Chord, edge => edge with { AtU = edge.AtV })),
        Of("tour.anchors", "the ends of (0,3)", state => Changed(state, Chord, edge => edge with { AtV = edge.AtU })),
        Of("forest.minimum", "(1,2), of weight 2, is lighter", ThroughTheChord),
        Of("forest.within-epsilon", "(0,3) of weight 100 where the optimum has (2,3) of weight 4", state =>
            state with { Solution = [First, Middle, Chord, Apart] }) with { Implied = true },
        Of("oracle.components", "the tree of 5 is not its component", state => Without(state, Apart)) with { Implied = true },
        Of("oracle.components", "the tree of 4 is not its component", state => state with { Solution = [.. state.Solution, new(3, 4)] }) with { Implied = true },
        Of("oracle.forest-weights", "3 edges, and Kruskal's has 4", state => Without(state, Apart)) with { Implied = true },
        Of("oracle.forest-weights", "(4,5) of weight 3 where Kruskal's has weight 2", ThroughTheChord) with { Implied = true },
    ];

    public override bool Covers(Algorithm algorithm) => algorithm is ForestAlgorithm;

    private static Corruption Of(string invariant, string says, Func<TourView, StateView> apply) => Corruption.Of(invariant, says, apply);

    private static TourView Without(TourView state, Edge edge) => state with { Solution = [.. state.Solution.Except([edge])] };

    private static TourView Changed(TourView state, int id, Func<TourVertex, TourVertex> change) =>
        state with { Vertices = [.. state.Vertices.Select((vertex, index) => index == id ? change(vertex) : vertex)] };

    private static TourView Changed(TourView state, Edge target, Func<TourEdge, TourEdge> change)
    {
        TourEdge[] Among(IEnumerable<TourEdge> edges) => [.. edges.Select(edge => edge.Edge == target ? change(edge) : edge)];
        return new TourView(state.Vertices, Among(state.TreeEdges), Among(state.OtherEdges));
    }

    /// <summary>Turns the path into 1–0–3–2 by renaming its vertices, so the tour stays valid and only the weight is wrong.</summary>
    private static TourView ThroughTheChord(TourView state)
    {
        static int Renamed(int id) => id < 4 ? id ^ 1 : id;
        TourEdge Moved(TourEdge old)
        {
            var edge = new Edge(Renamed(old.Edge.U), Renamed(old.Edge.V));
            var (atU, atV) = edge.U == Renamed(old.Edge.U) ? (old.AtU, old.AtV) : (old.AtV, old.AtU);
            return new TourEdge(edge, state.Edges.Single(stored => stored.Edge == edge).Weight, Renamed(old.Component), atU, atV);
        }

        var vertices = state.Vertices.Select((_, id) => state.Vertices[Renamed(id)]).Select(vertex => vertex with { Component = Renamed(vertex.Component) });
        return new TourView([.. vertices], [.. state.TreeEdges.Select(Moved)], [.. state.OtherEdges.Select(Moved)]);
    }
}
