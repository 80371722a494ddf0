using Dmpc.Spec.Matching;

namespace Dmpc.Spec.Reduction;

/// <summary>Solomon's invariants, which hold between updates.</summary>
internal static class OrientationInvariants
{
    public static Invariant Levels { get; } = Invariant.Over<OrientedView>(
        "solomon.levels",
        "A free vertex is at level −1. Mates know each other, and share a level from 0 to log₃(n−1).",
        "§7, after Solomon",
        (graph, state) =>
        {
            var (mates, highest) = (MatchingInvariants.MatesOf(graph.Vertices, state.Solution), HighestLevel(graph.Vertices));
            for (var id = 0; id < graph.Vertices; id++)
            {
                var (vertex, level, mate) = (new Vertex(id), state.Levels[id], mates[id]);
                if (state.Mates[id] != mate)
                {
                    return new Witness($"{vertex} and the matching disagree on its mate");
                }

                if (mate == MatchingInvariants.Free ? level != -1 : level < 0 || level > highest)
                {
                    return new Witness($"{vertex} is {(mate == MatchingInvariants.Free ? "free" : "matched")} at level {level}");
                }

                if (mate != MatchingInvariants.Free && state.Levels[mate] != level)
                {
                    return new Witness($"the ends of the matched edge {new Edge(id, mate)} are at levels {level} and {state.Levels[mate]}");
                }
            }

            return null;
        });

    public static Invariant Orientation { get; } = Invariant.Over<OrientedView>(
        "solomon.orientation",
        "No edge points to a higher level, and its head lists it once, under the level of its tail.",
        "§7, after Solomon",
        (graph, state) =>
        {
            var unseen = graph.Weights.Keys.ToHashSet();
            foreach (var arc in state.Arcs)
            {
                var (tail, head) = (state.Levels[arc.Tail], state.Levels[arc.Head]);
                if (!unseen.Remove(arc.Edge))
                {
                    return new Witness($"{arc.Edge} is listed as incoming once too often");
                }

                if (tail < head)
                {
                    return new Witness($"{arc.Edge} points up, from {new Vertex(arc.Tail)} at level {tail} to level {head}");
                }

                if (arc.ListedLevel != tail)
                {
                    return new Witness($"{new Vertex(arc.Head)} lists {arc.Edge} as coming from level {arc.ListedLevel}, not {tail}");
                }
            }

            return unseen.Select(edge => new Witness($"neither end lists {edge} as incoming")).FirstOrDefault();
        });

    /// <summary>⌊log₃(n−1)⌋: a vertex rises to level ℓ only with 3^ℓ neighbours.</summary>
    public static int HighestLevel(int vertices)
    {
        var level = 0;
        for (var degree = vertices - 1; degree >= 3; degree /= 3)
        {
            level++;
        }

        return level;
    }
}
