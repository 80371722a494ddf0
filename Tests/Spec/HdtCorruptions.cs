using Dmpc.Model;
using Dmpc.Reduction;
using Dmpc.Reduction.Sequential;
using Dmpc.Spec;
using Dmpc.Spec.Reduction;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Spec;

/// <summary>
/// For the two forests of the reduction. The valid state is the path 0–1–2–3 with the heavy chord (0,3), and the tree edge (4,5).
/// The corruptions of the level invariants bring a structure of their own: the same path among 16 vertices, at levels 1, 1 and 0.
/// </summary>
internal sealed class HdtCorruptions : Corruptions
{
    private static readonly Edge Chord = new(0, 3);
    private static readonly Edge Apart = new(4, 5);

    private static readonly LevelStructure Path = new(
        Vertices: 16,
        [new(new(0, 1), 1, InTree: true, 9), new(new(1, 2), 1, InTree: true, 8), new(new(2, 3), 0, InTree: true, 7)],
        [new(0, [0, 1, 2, 3], 4), new(1, [0, 1, 2], 3)]);

    public override IReadOnlyList<Update<string>> Updates { get; } = Script.Parse("+0 1 1, +1 2 2, +1 3 3, +2 3 4, +0 3 100, -1 3, +4 5 3");

    public override IReadOnlyList<Corruption> All { get; } =
    [
        Of("graph.stored", "no machine stores (0,3)", state => state with { Edges = [.. state.Edges.Where(edge => edge.Edge != Chord)] }),
        Of("solution.present-edges", "(3,4) is in the solution", state => state with { Solution = [.. state.Solution, new(3, 4)] }),
        Of("forest.acyclic", "(0,3) closes a cycle", state => state with { Solution = [.. state.Solution, Chord] }),
        Of("forest.spanning", "(4,5) joins two trees", WithoutApart),
        Of("forest.minimum", "(1,2), of weight 2, is lighter", state => state with { Solution = [new(0, 1), new(2, 3), Chord, Apart] }),
        Of("oracle.components", "the tree of 5 is not its component", WithoutApart) with { Implied = true },
        Of("oracle.forest-weights", "3 edges, and Kruskal's has 4", WithoutApart) with { Implied = true },
        Beside("hdt.level-spanning", "(1,3) has level 1, but", WithOthers(new LevelEdge(new(1, 3), 1, InTree: false, 1))),
        Beside("hdt.level-spanning", "(3,4) has level 0, but", WithOthers(new LevelEdge(new(3, 4), 0, InTree: false, 1))),
        Beside("hdt.level-sizes", "at level 1 has 3 vertices, and 2 is the most", Path with { Vertices = 5 }),
        Beside("hdt.tours", "at level 1 does not visit exactly", Path with { Tours = [Path.Tours[0], new(1, [0, 1, 3], 3)] }),
        Beside("hdt.tours", "at level 1 does not visit exactly", Path with { Tours = [Path.Tours[0], new(1, [0, 1], 3)] }),
        Beside("hdt.tours", "counts 2 vertices, not 3", Path with { Tours = [Path.Tours[0], new(1, [0, 1, 2], 2)] }),
        Beside("hdt.tours", "at level 1 has no tour", Path with { Tours = [Path.Tours[0]] }),
        Of("hdt.known-connected", "0 and 4 are taken to be connected", state => state with { KnownConnected = [0, 3, 4] }),
        Beside("hdt.heaviest-on-cycle", "the tree edge (2,3) is the heaviest", WithOthers(new LevelEdge(new(1, 3), 0, InTree: false, 8))),

        // The cycle 0–2–3 has two non-tree edges, so it is the tree cycle of neither.
        Beside("hdt.heaviest-on-cycle", "(0,2), of level 1, is the heaviest on a cycle through (0,3), of level 0", WithOthers(
            new LevelEdge(Chord, 0, InTree: false, 2), new LevelEdge(new(0, 2), 1, InTree: false, 1))),
        Of("hdt.non-tree-once", "(0,3) is held as a non-tree edge once too often", state => state with { Waiting = [.. state.Waiting, Chord] }),
        Of("hdt.non-tree-once", "(0,3) neither waits", state => state with { Waiting = [], Structures = [] }),
    ];

    public override bool Covers(Algorithm algorithm) => algorithm is ReductionAlgorithm { Kind: not SequentialKind.Matching };

    private static Corruption Of(string invariant, string says, Func<LevelView, StateView> apply) => Corruption.Of(invariant, says, apply);

    private static Corruption Beside(string invariant, string says, LevelStructure structure) =>
        Of(invariant, says, state => state with { Structures = [.. state.Structures, structure] });

    private static LevelView WithoutApart(LevelView state) => state with { Solution = [.. state.Solution.Except([Apart])] };

    private static LevelStructure WithOthers(params LevelEdge[] edges) => Path with { Edges = [.. Path.Edges, .. edges] };
}
