using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Tests.Spec;

/// <summary>Invariants (b), (e) and (f) on a user's data, with their exemptions. γ is 2, and every edge points away from a star's hub.</summary>
public sealed class LevelBorders
{
    /// <summary>By default C is 6² on up to 64 vertices, and 7² on up to 128.</summary>
    [Theory]
    [InlineData(98, null, true)]
    [InlineData(99, null, false)]
    [InlineData(2, 1, true)]
    [InlineData(3, 1, false)]
    public void AHubMayHaveCrowdingTimesGammaLowNeighbours(int leaves, int? crowding, bool holds) =>
        Assert.Equal(holds, LevelInvariants.LowNeighbours.Check(Star(leaves, hub: 0, _ => new(0), crowding)) is null);

    /// <summary>An edge's lower id is its first end, so the hub takes both places.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void ANeighbourDoesNotCountAtTheLevelOrWhileItMoves(int hub)
    {
        Violation<int>? With(VertexLevel leaf) => LevelInvariants.LowNeighbours.Check(Star(leaves: 3, hub, vertex => vertex == 1 ? leaf : new(0), crowding: 1));

        Assert.Equal([hub], With(new(0))?.Vertices);
        Assert.Null(With(new(1)));
        Assert.Null(With(new(0) { TemporarilyFree = true }));
    }

    [Theory]
    [InlineData(1, null, null)]
    [InlineData(null, 1, null)]
    [InlineData(0, null, "with support 0, which is not above 0.8")]
    [InlineData(null, null, "neither end gives its Support")]
    public void EitherEndMayGiveTheSupport(int? ofFirst, int? ofSecond, string? says)
    {
        var witness = LevelInvariants.Support.Check(Star(leaves: 1, hub: 0, vertex => new(0) { Support = vertex == 0 ? ofFirst : ofSecond }, matched: true))?.Witness;

        Assert.Equal(says is null, witness is null);
        Assert.EndsWith(says ?? "", witness ?? "", StringComparison.Ordinal);
    }

    [Fact]
    public void MatesStayAtTheLevelAtWhichTheyWereMatched() =>
        Assert.Equal("0 was matched at level 1 and is now at level 0", LevelInvariants.EqualLevels.Check(Star(leaves: 1, hub: 0, _ => new(0) { MatchedAt = 1 }, matched: true))?.Witness);

    [Fact]
    public void AnEdgeIsMatchedIfEitherEndSaysSo()
    {
        LevelVertex[] vertices = [.. ((int[])[-1, 0, 3, -1]).Select(mate => new LevelVertex(0, mate, 0, null, null, Active: false))];

        Assert.Equal([new(0, 1), new(2, 3)], new GivenLevels(new Tuning(2, 1, 1, 1, 0.1, null), vertices, []).Solution);
    }

    [Fact]
    public void LevelsSayNothingOfWhatIsStored() => Assert.False(GraphInvariants.Stored.AppliesTo(Star(leaves: 1, hub: 0, _ => new(0))));

    private static Snapshot<int> Star(int leaves, int hub, Func<int, VertexLevel> levelOf, int? crowding = null, bool matched = false)
    {
        var vertices = Enumerable.Range(0, leaves + 1);
        (int, int)[] edges = [.. vertices.Where(leaf => leaf != hub).Select(leaf => (hub, leaf))];
        return Snapshot.Of(edges, edges[..(matched ? 1 : 0)], vertices).WithLevels(levelOf, edges, gamma: 2, epsilon: 0.1, crowding);
    }
}
