using Dmpc.Spec.Matching;

namespace Dmpc.Spec.Levels;

/// <summary>The paper's invariants (a)–(f), in the form that holds between update cycles.</summary>
public static class LevelInvariants
{
    /// <summary>(a) A matched vertex has level at least 0.</summary>
    public static Invariant MatchedLevel { get; } = OfEachVertex<LeveledView>(
        "levels.a-matched-level",
        "A matched vertex has level at least 0.",
        "§6.1, invariant (a)",
        (_, name, vertex) =>
            vertex.Matched && vertex.Level < 0 ? new Witness($"{name} is matched and at level {vertex.Level}") : null)
        .Assuming(MatchingInvariants.Disjoint);

    /// <summary>(b) Mates have one level, and keep it.</summary>
    public static Invariant EqualLevels { get; } = OfEachVertex<LeveledView>(
        "levels.b-equal-levels",
        "Mates name each other and have one level: the one at which they were matched.",
        "§6.1, invariant (b)",
        (view, name, vertex) => vertex switch
        {
            { Matched: false } => null,
            _ when view.Vertices[vertex.Mate].Mate != name.Id => new Witness($"{name} has the mate {new Vertex(vertex.Mate)}, which does not have it"),
            _ when view.Vertices[vertex.Mate].Level is var level && level != vertex.Level =>
                new Witness($"{name} is at level {vertex.Level} and its mate {new Vertex(vertex.Mate)} at level {level}"),
            _ when vertex.MatchedAt != vertex.Level => new Witness($"{name} was matched at level {vertex.MatchedAt} and is now at level {vertex.Level}"),
            _ => null,
        })
        .Assuming(MatchingInvariants.Disjoint);

    /// <summary>(c) A vertex at level −1 has no outgoing edge. That it is unmatched is (a). A temporarily free vertex may still have edges to look at.</summary>
    public static Invariant Bottom { get; } = Invariant.Over<LeveledView>(
        "levels.c-free-out-degree",
        "A vertex at level −1 has no outgoing edge, unless it is temporarily free.",
        "§6.1, invariant (c)",
        (_, view) =>
            view.Filed
                .Where(edge => view.Vertices[edge.Tail] is { Level: Tuning.Bottom, TemporarilyFree: false })
                .Select(edge => new Witness($"{new Vertex(edge.Tail)} is at level -1 and not temporarily free, but {edge.Edge} is in its Out"))
                .FirstOrDefault())
        .Assuming(MatchingInvariants.Disjoint);

    /// <summary>(d) Edges point downwards. For <c>two-plus-eps</c> it is stronger than printed: only an end inside set-level is exempt.</summary>
    public static Invariant Orientation { get; } = Invariant.Over<LeveledView>(
        "levels.d-orientation",
        "An edge points from its higher end to its lower, and is listed under the level of its tail, unless an end is changing its level.",
        "§6.1, invariant (d)",
        (_, view) =>
        {
            var moving = view.Moving();
            foreach (var edge in view.Filed)
            {
                var (tail, head) = (view.Vertices[edge.Tail].Level, view.Vertices[edge.Head].Level);
                if ((tail < head || edge.Level != tail) && !moving.Contains(edge.Tail) && !moving.Contains(edge.Head))
                {
                    return tail < head
                        ? new Witness($"{edge.Edge} points from {new Vertex(edge.Tail)} at level {tail} up to {new Vertex(edge.Head)} at level {head}")
                        : new Witness($"{edge.Edge} is in In[{edge.Level}] of {new Vertex(edge.Head)}, but {new Vertex(edge.Tail)} is at level {tail}");
                }
            }

            return null;
        })
        .Assuming(MatchingInvariants.Disjoint);

    /// <summary>(e) A matched edge has a large support, at every level.</summary>
    public static Invariant Support { get; } = OfEachVertex<LeveledView>(
        "levels.e-support",
        "A matched edge at level ℓ has support above (1−2ε)·γ^ℓ.",
        "§6.1, invariant (e)",
        (view, name, vertex) =>
            name.Id == 0 && view is GivenLevels { Unsupported: { } edge } ? new Witness($"{edge} is matched, but neither end gives its {nameof(VertexLevel.Support)}")
            : vertex is { Matched: true, Support: { } support } && (1 - (2 * view.Tuning.Epsilon)) * view.Tuning.Power(vertex.Level) is var least && support <= least
                ? new Witness($"{new Edge(name.Id, vertex.Mate)} is matched at level {vertex.Level} with support {support}, which is not above {least:0.###}")
                : null)
        .Assuming(MatchingInvariants.Disjoint);

    /// <summary>(f) No vertex has many low neighbours, counted from the true graph. An active vertex is exempt, and a neighbour inside set-level does not count yet.</summary>
    public static Invariant LowNeighbours { get; } = Invariant.Over<LeveledView>(
        "levels.f-low-neighbours",
        "For ℓ ≥ 1 above its own level, a vertex that is not active has at most C·γ^ℓ neighbours below ℓ.",
        "§6.1, invariant (f)",
        (graph, view) =>
        {
            var moving = view.Moving();
            for (var level = 1; view.Tuning.Crowding is { } crowding && crowding * view.Tuning.Power(level) is var most && most < graph.Vertices; level++)
            {
                var below = new int[graph.Vertices];
                foreach (var edge in graph.Weights.Keys.Where(edge => view.Vertices[edge.U].Level < level && view.Vertices[edge.V].Level < level))
                {
                    below[edge.U] += moving.Contains(edge.V) ? 0 : 1;
                    below[edge.V] += moving.Contains(edge.U) ? 0 : 1;
                }

                for (var vertex = 0; vertex < below.Length; vertex++)
                {
                    if (below[vertex] > most && !view.Vertices[vertex].Active)
                    {
                        return new Witness(
                            $"{new Vertex(vertex)} is at level {view.Vertices[vertex].Level} with {below[vertex]} neighbours below level {level}, and may have {most}");
                    }
                }
            }

            return null;
        })
        .Assuming(MatchingInvariants.Disjoint);

    /// <summary>(a) to (f).</summary>
    public static IReadOnlyList<Invariant> All { get; } = [MatchedLevel, EqualLevels, Bottom, Orientation, Support, LowNeighbours];

    internal static Invariant OfEachVertex<TView>(string id, string statement, string place, Func<TView, Vertex, LevelVertex, Witness?> check)
        where TView : LeveledView => Invariant.Over<TView>(id, statement, place, (_, view) =>
        view.Vertices.Select((vertex, index) => check(view, new Vertex(index), vertex)).FirstOrDefault(witness => witness is not null));
}
