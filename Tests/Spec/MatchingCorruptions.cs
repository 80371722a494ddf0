using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Tests.Spec;

/// <summary>For every matching algorithm. The valid state is the path 0–1–2–3 with its outer edges matched.</summary>
internal sealed class MatchingCorruptions : Corruptions
{
    private static readonly Edge Middle = new(1, 2);

    public override IReadOnlyList<Corruption> All { get; } =
    [
        new("graph.stored", "(0,3), which is not in the graph", state => state with { Edges = [.. state.Edges, new(new(0, 3), 1)] }),
        new("solution.present-edges", "(4,5) is in the solution", state => state with { Solution = [.. state.Solution, new(4, 5)] }),
        new("matching.disjoint", "(0,1) and (1,2) are both", state => state with { Solution = [.. state.Solution, Middle] }),
        new("matching.maximal", "both ends of (2,3) are free", state => state with { Solution = [new(0, 1)] }),
        new("matching.no-short-augmenting-path", "0, 1, 2, 3 is an augmenting path", state => state with { Solution = [Middle] }),
        new("oracle.matching-size", "0 edges and the maximum has 2", state => state with { Solution = [] }) { Implied = true },
        new("oracle.matching-size", "3 edges and the maximum has 2", state => state with { Solution = [.. state.Solution, Middle] }) { Implied = true },
    ];

    public override IReadOnlyList<Update<string>> Updates { get; } = [Update.Insert("0", "1"), Update.Insert("2", "3"), Update.Insert("1", "2")];

    public override bool Covers(Algorithm algorithm) => algorithm.Specify(new Parameters()).Problem == Problem.Matching;
}
