using Dmpc.Spec.Forest;

namespace Dmpc.Spec.Reduction;

/// <summary>Holm, de Lichtenberg and Thorup's invariants. Fᵢ is the forest of a structure's tree edges of level i and up.</summary>
internal static class HdtInvariants
{
    /// <summary>Their (i): the forest is a maximum spanning forest by level.</summary>
    public static Invariant Spanning { get; } = AtEveryLevel(
        "hdt.level-spanning",
        "The ends of an edge of level i are connected in Fᵢ.",
        "§7, after Holm, de Lichtenberg and Thorup",
        (structure, level, trees) =>
            structure.Edges
                .Where(edge => edge.Level == level && !trees.Joined(edge.Edge))
                .Select(edge => new Witness($"{edge.Edge} has level {level}, but tree edges of that level and up do not join its ends"))
                .FirstOrDefault());

    /// <summary>Their (ii): a tree of Fᵢ has at most n/2ⁱ vertices.</summary>
    public static Invariant Sizes { get; } = AtEveryLevel(
        "hdt.level-sizes",
        "A tree of Fᵢ has at most n/2ⁱ vertices.",
        "§7, after Holm, de Lichtenberg and Thorup",
        (structure, level, trees) =>
            SizesAt(structure, level, trees)
                .Where(tree => tree.Value > structure.Vertices >> level)
                .Select(tree => new Witness($"the tree of {new Vertex(tree.Key)} at level {level} has {tree.Value} vertices, and {structure.Vertices >> level} is the most"))
                .FirstOrDefault());

    public static Invariant Tours { get; } = AtEveryLevel(
        "hdt.tours",
        "Each Euler tour of level i visits exactly the vertices of one tree of Fᵢ, and its root counts them rightly.",
        "§7, after Holm, de Lichtenberg and Thorup",
        (structure, level, trees) =>
        {
            var sizes = SizesAt(structure, level, trees);
            foreach (var (_, members, counted) in structure.Tours.Where(tour => tour.Level == level))
            {
                var tree = trees.Find(members[0]);
                var size = sizes.Remove(tree, out var several) ? several : 1;
                if (members.Count != size || members.Any(member => trees.Find(member) != tree))
                {
                    return new Witness($"the tour of {new Vertex(members[0])} at level {level} does not visit exactly the vertices of its tree");
                }

                if (counted != size)
                {
                    return new Witness($"the tour of {new Vertex(members[0])} at level {level} counts {counted} vertices, not {size}");
                }
            }

            return sizes.Keys.Select(tree => new Witness($"the tree of {new Vertex(tree)} at level {level} has no tour")).FirstOrDefault();
        });

    public static Invariant KnownConnected { get; } = Invariant.Over<LevelView>(
        "hdt.known-connected",
        "The vertices that are stamped as connected to each other lie in one tree.",
        "§7, after Holm, de Lichtenberg and Thorup",
        (graph, state) =>
        {
            var trees = ForestInvariants.TreesOf(graph.Vertices, state.Solution);
            return state.KnownConnected
                .Where(vertex => trees.Find(vertex) != trees.Find(state.KnownConnected[0]))
                .Select(vertex => new Witness($"{new Vertex(state.KnownConnected[0])} and {new Vertex(vertex)} are taken to be connected, and are not"))
                .FirstOrDefault();
        });

    /// <summary>Their (iii): the heaviest edge of a cycle has the lowest level on it. So the first replacement found is the lightest.</summary>
    public static Invariant HeaviestOnCycle { get; } = Invariant.Over<LevelView>(
        "hdt.heaviest-on-cycle",
        "On every cycle of a structure, the heaviest edge is a non-tree edge and has the lowest level.",
        "§7, after Holm, de Lichtenberg and Thorup",
        (_, state) =>
            state.Structures.Select(CycleCheck.FirstWitness).FirstOrDefault(witness => witness is not null));

    /// <summary>What makes the reduction to decremental structures find every replacement.</summary>
    public static Invariant HeldOnce { get; } = Invariant.Over<LevelView>(
        "hdt.non-tree-once",
        "Each non-tree edge of the graph either waits or is a non-tree edge of one structure, and no other edge does.",
        "§7, after Holm, de Lichtenberg and Thorup",
        (graph, state) =>
        {
            var unseen = graph.Weights.Keys.Except(state.Solution).ToHashSet();
            var held = state.Structures.SelectMany(structure => structure.Edges).Where(edge => !edge.InTree).Select(edge => edge.Edge).Concat(state.Waiting);
            return held.Where(edge => !unseen.Remove(edge)).Select(edge => new Witness($"{edge} is held as a non-tree edge once too often")).FirstOrDefault()
                ?? unseen.Select(edge => new Witness($"{edge} neither waits nor is a non-tree edge of any structure")).FirstOrDefault();
        });

    /// <summary>Checks each structure from its highest level down, given the trees of Fᵢ.</summary>
    private static Invariant AtEveryLevel(string id, string statement, string place, Func<LevelStructure, int, DisjointSets, Witness?> check) => Invariant.Over<LevelView>(id, statement, place, (graph, state) =>
    {
        foreach (var structure in state.Structures.Where(structure => structure.Vertices > 0))
        {
            var trees = new DisjointSets(graph.Vertices);
            var highest = structure.Edges.Select(edge => edge.Level).Concat(structure.Tours.Select(tour => tour.Level)).DefaultIfEmpty().Max();
            for (var level = highest; level >= 0; level--)
            {
                foreach (var edge in structure.Edges.Where(edge => edge.InTree && edge.Level == level))
                {
                    trees.Join(edge.Edge);
                }

                if (check(structure, level, trees) is { } witness)
                {
                    return witness;
                }
            }
        }

        return null;
    });

    /// <summary>The vertices of each tree that has an edge.</summary>
    private static Dictionary<int, int> SizesAt(LevelStructure structure, int level, DisjointSets trees) =>
        structure.Edges.Where(edge => edge.InTree && edge.Level >= level).CountBy(edge => trees.Find(edge.Edge.U)).ToDictionary(tree => tree.Key, tree => tree.Value + 1);
}
