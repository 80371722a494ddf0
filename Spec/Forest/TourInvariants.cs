namespace Dmpc.Spec.Forest;

/// <summary>The positions that the machines store spell out one Euler tour per tree.</summary>
public static class TourInvariants
{
    /// <summary>All vertices and edges of a component carry one id, which no other component has.</summary>
    public static Invariant ComponentIds { get; } = Invariant.Over<TourView>(
        "tour.component-ids",
        "All vertices and edges of a component carry one id, which no other component has.",
        "§5",
        (_, state) =>
        {
            var trees = ForestInvariants.TreesOf(state.Vertices.Count, state.Solution);
            for (var vertex = 0; vertex < state.Vertices.Count; vertex++)
            {
                var root = state.Vertices[vertex].Component;
                if (root < 0 || root >= state.Vertices.Count || trees.Find(root) != trees.Find(vertex))
                {
                    return new Witness($"the component id of {new Vertex(vertex)} is no vertex of its tree");
                }
            }

            return state.TreeEdges.Concat(state.OtherEdges)
                .Where(edge => edge.Component != state.Vertices[edge.Edge.U].Component || edge.Component != state.Vertices[edge.Edge.V].Component)
                .Select(edge => new Witness($"{edge.Edge} and its ends disagree on their component id"))
                .FirstOrDefault();
        })
        .Or<GivenTours>((graph, given) => given.StrayMember(graph))
        .Assuming(ForestInvariants.Acyclic);

    /// <summary>The tour of a tree of k vertices has the length 4(k−1), for every vertex that stores it.</summary>
    public static Invariant Lengths { get; } = Invariant.Over<TourView>(
        "tour.lengths",
        "The tour of a tree of k vertices has the length 4(k−1), for every vertex that stores it.",
        "§5",
        (_, state) =>
        {
            var lengths = new int[state.Vertices.Count];
            foreach (var edge in state.TreeEdges)
            {
                lengths[edge.Component] += 4;
            }

            return state.Vertices.Index()
                .Where(vertex => vertex.Item.Length != lengths[vertex.Item.Component])
                .Select(vertex => new Witness(
                    $"{new Vertex(vertex.Index)} takes its tour's length for {vertex.Item.Length}, not {lengths[vertex.Item.Component]}"))
                .FirstOrDefault();
        })
        .Or<GivenTours>((_, given) => given.WrongLength())
        .Assuming(ComponentIds);

    /// <summary>A tree has as many arcs as its tour has room for, so arcs that fit without overlap fill 1..4(|T|−1) exactly.</summary>
    public static Invariant Positions { get; } = Invariant.Over<TourView>(
        "tour.positions",
        "Each tree edge is walked once each way, and the arcs fill the positions 1..4(k−1) exactly, two each.",
        "§5",
        (_, state) =>
        {
            var taken = new Dictionary<(int Component, int Position), Edge>(2 * state.TreeEdges.Count);
            foreach (var edge in state.TreeEdges)
            {
                var length = state.Vertices[edge.Component].Length;
                foreach (var position in (ReadOnlySpan<int>)[edge.AtU, edge.AtV])
                {
                    if (position < 1 || position >= length || position % 2 == 0)
                    {
                        return new Witness($"{edge.Edge} is walked from position {position}, where no arc of a tour of length {length} starts");
                    }

                    if (!taken.TryAdd((edge.Component, position), edge.Edge))
                    {
                        return new Witness($"{edge.Edge} and {taken[(edge.Component, position)]} are both walked from position {position}");
                    }
                }
            }

            return null;
        })
        .Or<GivenTours>((_, given) => given.WrongPosition())
        .Assuming(Lengths);

    /// <summary>In the order of their positions, the arcs chain into a walk from the root back to the root.</summary>
    public static Invariant ClosedWalk { get; } = Invariant.Over<TourView>(
        "tour.closed-walk",
        "In the order of their positions, the arcs chain into a walk from the root back to the root.",
        "§5",
        (_, state) => FirstBreak(Tours(state)))
        .Or<GivenTours>((_, given) => FirstBreak(given.Walks()))
        .Assuming(Positions);

    /// <summary>The position cached by a vertex, or by a non-tree edge for either end, is one where the tour visits that vertex. An isolated vertex caches 0.</summary>
    public static Invariant Anchors { get; } = Invariant.Over<TourView>(
        "tour.anchors",
        "The position cached by a vertex, or by a non-tree edge for either end, is one where the tour visits that vertex. An isolated vertex caches 0.",
        "§5",
        (_, state) =>
        {
            var tours = Tours(state);
            bool Anchors(int position, int vertex) => tours.TryGetValue(state.Vertices[vertex].Component, out var tour)
                ? position >= 1 && position < tour.Length && tour[position] == vertex
                : position == 0;

            var ofVertices = state.Vertices.Index()
                .Where(vertex => !Anchors(vertex.Item.Anchor, vertex.Index))
                .Select(vertex => new Witness($"{new Vertex(vertex.Index)} is not at its anchor, position {vertex.Item.Anchor}"));
            var ofEdges = state.OtherEdges
                .Where(edge => !Anchors(edge.AtU, edge.Edge.U) || !Anchors(edge.AtV, edge.Edge.V))
                .Select(edge => new Witness($"the ends of {edge.Edge} are not at its cached positions {edge.AtU} and {edge.AtV}"));
            return ofVertices.Concat(ofEdges).FirstOrDefault();
        })
        .Assuming(ClosedWalk);

    /// <summary>Those that apply to any Euler tours, in checking order. <see cref="Anchors"/> speaks of what only the machines cache.</summary>
    public static IReadOnlyList<Invariant> All { get; } = [ComponentIds, Lengths, Positions, ClosedWalk];

    /// <summary>The vertex at each position, from 1, of each tour that has an edge, by root.</summary>
    internal static Dictionary<int, int[]> Tours(TourView state)
    {
        var tours = new Dictionary<int, int[]>();
        foreach (var edge in state.TreeEdges)
        {
            if (!tours.TryGetValue(edge.Component, out var tour))
            {
                tours[edge.Component] = tour = new int[state.Vertices[edge.Component].Length + 1];
            }

            tour[edge.AtU] = tour[edge.AtV + 1] = edge.Edge.U;
            tour[edge.AtV] = tour[edge.AtU + 1] = edge.Edge.V;
        }

        return tours;
    }

    /// <summary>Every edge is walked once each way, so an unbroken walk over all of them ends where it began.</summary>
    private static Witness? FirstBreak(Dictionary<int, int[]> tours)
    {
        foreach (var (root, tour) in tours)
        {
            var standing = root;
            for (var position = 1; position < tour.Length; position += 2)
            {
                if (tour[position] != standing)
                {
                    return new Witness(
                        $"the tour from {new Vertex(root)} stands at {new Vertex(standing)}, but its arc at position {position} leaves {new Vertex(tour[position])}");
                }

                standing = tour[position + 1];
            }
        }

        return null;
    }
}
