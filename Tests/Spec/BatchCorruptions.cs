using Dmpc.BatchMatching;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Matching;

namespace Dmpc.Tests.Spec;

/// <summary>The valid state is the path 0–1–2, matched by (0,1).</summary>
internal sealed class BatchCorruptions : Corruptions
{
    public override IReadOnlyList<Update<string>> Updates { get; } = [Update.Insert("0", "1"), Update.Insert("1", "2")];

    public override IReadOnlyList<Corruption> All { get; } =
    [
        Corruption.Of<CachingView>("batch.cached-mates", "2 has the mate 1, which has another", state => state with { Mates = [1, 0, 1, .. state.Mates.Skip(3)] }),
        Corruption.Of<CachingView>("batch.cached-mates", "(1,2) has cached a mate", state => Cached(state, edge => edge with { MateOfU = MatchingInvariants.Free })),
        Corruption.Of<CachingView>("batch.cached-mates", "(1,2) has cached a mate", state => Cached(state, edge => edge with { MateOfV = 0 })),
    ];

    public override bool Covers(Algorithm algorithm) => algorithm is BatchMatchingAlgorithm;

    private static CachingView Cached(CachingView state, Func<CachingEdge, CachingEdge> change) =>
        state with { Caches = [.. state.Caches.Select(edge => edge.Edge == new Edge(1, 2) ? change(edge) : edge)] };
}
