using Dmpc.Spec;
using Dmpc.Spec.Forest;
using Dmpc.Spec.Levels;
using Dmpc.Spec.Matching;

namespace Dmpc.Tests.Spec;

/// <summary>The public members of Spec refuse a bad argument at once, and name its parameter.</summary>
public sealed class BadArguments
{
    private static readonly (string, string)[] Path = [("a", "b"), ("b", "c")];

    private static Snapshot<string> Matched => Snapshot.Of(Path, Path[..1]);

    [Fact]
    public void OfAnInvariant()
    {
        Refused("id", () => new Invariant(" ", "It holds.", "", (_, _) => null));
        Refused("statement", () => new Invariant("a.b", "", "", (_, _) => null));
        Refused("place", () => new Invariant("a.b", "It holds.", null!, (_, _) => null));
        Refused("check", () => new Invariant("a.b", "It holds.", "", null!));
        Refused("check", () => Invariant.Over<StateView>("a.b", "It holds.", "", null!));
        Refused("snapshot", () => MatchingInvariants.Maximal.AppliesTo<string>(null!));
        Refused("snapshot", () => MatchingInvariants.Maximal.Check<string>(null!));
        Assert.Throws<ArgumentNullException>("id", () => Invariants.Named(null!));
        Refused("mostEdges", () => MatchingInvariants.HeavyThreshold(-1));
        Refused("epsilon", () => ForestInvariants.WithinEpsilon(-0.1));
        Refused("epsilon", () => ForestInvariants.WithinEpsilon(double.PositiveInfinity));
        Refused("Epsilon", () => new WeightBuckets(WeightBuckets.SmallestEpsilon / 2));
        Refused("Epsilon", () => new WeightBuckets(double.PositiveInfinity));
        Assert.Null(ForestInvariants.WithinEpsilon(0).Check(Snapshot.Of(Path, Path)));
    }

    [Fact]
    public void OfASnapshot()
    {
        IEnumerable<GraphEdge<string>> none = null!;

        Refused("pairs", () => GraphEdge.Of<string>(null!));
        Refused("rename", () => Update.Insert(1, 2).Rename<int>(null!));
        Refused("edges", () => Snapshot.Of(none, GraphEdge.Of(Path)));
        Refused("solution", () => Snapshot.Of(GraphEdge.Of(Path), none));
        Refused("vertices", () => Snapshot.Of(Path, Path, vertices: [null!]));
        Refused("stored", () => Matched.WithStoredEdges(none));
        Refused("stored", () => Matched.WithStoredEdges([new("a", null!)]), "Null is no vertex");
        Refused("degree", () => Matched.WithHeavyThreshold(0));
        Refused("tours", () => Matched.WithTours(null!));
        Refused("componentOf", () => Matched.WithTourPositions<int>(null!, _ => []));
        Refused("positionsOf", () => Matched.WithTourPositions(_ => 0, null!));
        Refused("invariants", () => Matched.FirstViolation((IEnumerable<Invariant>)null!));
    }

    [Fact]
    public void OfLevels()
    {
        static VertexLevel Ground(string vertex) => new(0);

        Refused("levelOf", () => Matched.WithLevels(null!, Path, 2, 0.1));
        Refused("orientation", () => Matched.WithLevels(Ground, null!, 2, 0.1));
        Refused("orientation", () => Matched.WithLevels(Ground, [], 2, 0.1), "(a, b) has no direction");
        Refused("gamma", () => Matched.WithLevels(Ground, Path, 1, 0.1));
        Refused("epsilon", () => Matched.WithLevels(Ground, Path, 2, 0));
        Refused("epsilon", () => Matched.WithLevels(Ground, Path, 2, 0.5));
        Refused("crowding", () => Matched.WithLevels(Ground, Path, 2, 0.1, crowding: 0));
        Refused("levelOf", () => Matched.WithLevels(_ => new(-2), Path, 2, 0.1), "a is below level -1");
        Refused("levelOf", () => Matched.WithLevels(_ => new(63), Path, 2, 0.1), "a is higher than any");
        Refused("levelOf", () => Matched.WithLevels(_ => new(0) { TemporarilyFree = true }, Path, 2, 0.1), "a is both matched and temporarily free");
    }

    private static void Refused(string parameter, Func<object?> call, string says = "")
    {
        var refusal = Assert.ThrowsAny<ArgumentException>(call);

        Assert.Equal(parameter, refusal.ParamName);
        Assert.Contains(says, refusal.Message, StringComparison.Ordinal);
    }
}
