using Dmpc.Model;
using Dmpc.Reduction;
using Dmpc.Reduction.Sequential;
using Dmpc.Spec;
using Dmpc.Spec.Reduction;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Spec;

/// <summary>The valid state is the matched edge (0,1) at level 0, and the edge from 1 down to the free vertex 2.</summary>
internal sealed class SolomonCorruptions : Corruptions
{
    private static readonly Arc Matched = new(0, 1, 0);

    public override IReadOnlyList<Update<string>> Updates { get; } = Script.Parse("+0 1, +1 2");

    public override IReadOnlyList<Corruption> All { get; } =
    [
        Of("solomon.levels", "1 and the matching disagree", state => state with { Mates = With(state.Mates, 1, -1) }),
        Of("solomon.levels", "2 is free at level 0", state => state with { Levels = With(state.Levels, 2, 0) }),
        Of("solomon.levels", "0 is matched at level -1", state => state with { Levels = With(state.Levels, 0, -1) }),
        Of("solomon.levels", "0 is matched at level 3", state => state with { Levels = With(With(state.Levels, 0, 3), 1, 3) }),
        Of("solomon.levels", "(0,1) are at levels 0 and 1", state => state with { Levels = With(state.Levels, 1, 1) }),
        Of("solomon.orientation", "(1,2) points up, from 2", state => state with { Arcs = [Matched, new(2, 1, -1)] }),
        Of("solomon.orientation", "2 lists (1,2) as coming from level 1, not 0", state => state with { Arcs = [Matched, new(1, 2, 1)] }),
        Of("solomon.orientation", "(0,1) is listed as incoming once too often", state => state with { Arcs = [.. state.Arcs, new(1, 0, 0)] }),
        Of("solomon.orientation", "neither end lists (1,2)", state => state with { Arcs = [Matched] }),
    ];

    public override bool Covers(Algorithm algorithm) => algorithm is ReductionAlgorithm { Kind: SequentialKind.Matching };

    private static Corruption Of(string invariant, string says, Func<OrientedView, StateView> apply) => Corruption.Of(invariant, says, apply);

    private static int[] With(IReadOnlyList<int> values, int vertex, int value) => [.. values.Select((old, id) => id == vertex ? value : old)];
}
