using Dmpc.Spec;
using Dmpc.Spec.Reduction;

namespace Dmpc.Tests.Spec;

/// <summary>What a change of state earns, on states that are written by hand. On 16 vertices L is 4, and a search has 2 free looks.</summary>
public sealed class AccountBorders
{
    private const int HdtUnit = 128 * 4;

    private static readonly Capacity Size = new(16, 30);
    private static readonly Edge A = new(0, 1), B = new(1, 2), C = new(0, 2), D = new(2, 3), E = new(1, 3);

    private static readonly Dictionary<string, (long Units, Func<long> Earned)> Earnings = new()
    {
        ["an insertion"] = (1, () => Components(Forest([Tree(A)]), null, Forest([Tree(A), Other(C)]))),
        ["a query"] = (4, () => Earned(new HdtAccount(Size, false), Forest([]), new(null, Queries: 3, 0, 0), Forest([])) / HdtUnit),
        ["a non-tree edge goes"] = (1, () => Components(Forest([Tree(A), Other(C, 1)]), C, Forest([Tree(A)]))),
        ["a tree edge of level 2 goes"] = (1 + 3, () => Components(Forest([Tree(A, 2), Tree(B, 3)]), A, Forest([Tree(B, 3)]))),
        ["a search looks at one edge"] = (1 + 2, () => Components(Forest([Tree(A), Other(C)]), A, Forest([Tree(C)]))),
        ["a search has few free looks"] = (1 + 3, () => Components(Forest([Tree(A), Other(C), Other(D), Other(E)]), A, Forest([Other(C), Other(D), Other(E)]))),
        ["edges rise"] = (1 + 1 + 3, () => Components(Forest([Tree(A), Tree(B, 1), Tree(D)]), A, Forest([Tree(B, 2), Tree(D, 2)]))),
        ["an edge begins to wait"] = (1 + 2, () => Minimum(Reserves([A], [], [], []), null, Reserves([A], [C], [], []))),
        ["a waiting edge gets lighter, and another stays as it is"] = (1 + 2, () =>
            Minimum(Reserves([], [C, D], [], []) with { Edges = [new(C, 5), new(D, 5)] }, null, Reserves([], [C, D], [], []) with { Edges = [new(C, 4), new(D, 5)] })),
        ["the minimum forest changes"] = (1 + 2, () => Minimum(Reserves([A], [], [], []), null, Reserves([B], [], [], []))),
        ["a deletion visits every structure"] = (1 + 3 + 1, () => Minimum(Reserves([], [], [Tree(A, 1), Tree(B)], [Tree(B)]), A, Reserves([], [], [Tree(B)], [Tree(B)]))),
        ["structures merge, and a copy catches up"] = (1 + 1 + 1 + 4 + 46, () =>
            Minimum(Reserves([], [C], [Other(D)], [Other(E)]), null, Reserves([], [], [], [Other(C), Other(D, 1), Other(E)]))),
        ["a mate is drawn at level 2"] = (12 + 27 + 27 + 3, () => Matching(Mates((0, 1, 0)), new(A, 0, 0, 0), Mates((0, 2, 2)))),
        ["a pair only changes its level"] = (12 + 9 + 9, () => Matching(Mates((0, 1, 1)), default, Mates((0, 1, 0)))),
        ["a pair only changes its mates"] = (12 + 3 + 3 + 3, () => Matching(Mates((0, 1, 0)), default, Mates((0, 2, 0)))),
        ["queries about mates"] = (36, () => Matching(Mates((0, 1, 3)), new(null, Queries: 2, 0, 0), Mates((0, 1, 3)))),
    };

    public static TheoryData<string> Changes => [.. Earnings.Keys];

    [Theory]
    [MemberData(nameof(Changes))]
    public void AChangeEarnsItsUnits(string change) => Assert.Equal(Earnings[change].Units, Earnings[change].Earned());

    [Theory]
    [InlineData(0, null)]
    [InlineData(1, Limits.PaidWork)]
    public void TheSavingsMayBeSpentAndNoMore(int over, string? broken)
    {
        var (account, state) = (new HdtAccount(Size, rebuilds: false), Forest([Tree(A)]) with { LooksLeft = 5 });
        account.Open(state);

        Assert.Equal(broken, account.Post(new(null, 0, 0, Rounds: ((16 + 1 + 5 + 1) * HdtUnit) + over), state)?.Invariant);
    }

    [Fact]
    public void AMatchingOpensWithAPassOverItsGraph()
    {
        var account = new SolomonAccount(Size);
        account.Open(Mates((0, 1, 0)));

        Assert.Equal(24 * 17, account.Balance);
    }

    [Fact]
    public void ACopyPaysOnlyForTheChangesThatItHasMissed()
    {
        var account = new HdtAccount(Size, rebuilds: true);
        account.Open(Reserves([], [C], [], []));
        account.Post(default, Reserves([], [], [Other(C)], []));
        account.Post(default, Reserves([A, B], [D], [Other(C)], []));
        var before = account.Balance;
        account.Post(default, Reserves([A, B], [], [Other(C), Other(D)], []));

        Assert.Equal((1 + 1 + 2 + 2) * HdtUnit, account.Balance - before);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void NoEdgeFalls(bool rebuilds) =>
        Assert.Equal((Limits.Rises, "(0,1) has fallen to level 1"), Broken(new HdtAccount(Size, rebuilds), Forest([Tree(A, 2)]), default, Forest([Tree(A, 1)])));

    [Fact]
    public void NoEdgeMovesToASmallerStructure() => Assert.Equal(
        (Limits.Rises, "(2,3) has entered structure 0, and neither waited nor came from below"),
        Broken(new HdtAccount(Size, rebuilds: true), Reserves([], [C], [], [Other(D)]), default, Reserves([], [], [Other(C), Other(D)], [])));

    [Theory]
    [InlineData(7, null)]
    [InlineData(8, Limits.Rises)]
    public void ARebuildNeedsNewEdges(int old, string? broken)
    {
        LevelEdge[] edges = [.. Enumerable.Range(4, old).Select(vertex => Other(new(0, vertex), 1))];

        Assert.Equal(broken, Broken(new HdtAccount(Size, rebuilds: true), Reserves([], [C], [], edges), default, Reserves([], [], [], [Other(C), .. edges.Select(edge => edge with { Level = 0 })])).Id);
    }

    [Theory]
    [InlineData(3, 1, 26, null)]
    [InlineData(3, 1, 27, Limits.PaidWork)]
    [InlineData(2, 1, 1, Limits.PaidWork)]
    [InlineData(3, 2, 1, Limits.PaidWork)]
    public void ADeletionCountsAsWhatItsLevelAllows(int level, int end, int declared, string? broken) =>
        Assert.Equal(broken, Broken(new SolomonAccount(Size), Mates((0, 1, level)), new(new(0, end), 0, declared, 0), Mates()).Id);

    [Fact]
    public void AForestsUpdateCountsAsOne() => Assert.Equal(Limits.PaidWork, Broken(new HdtAccount(Size, rebuilds: false), Forest([]), new(null, 0, Declared: 1, 0), Forest([])).Id);

    private static LevelEdge Tree(Edge edge, int level = 0) => new(edge, level, InTree: true, 1);

    private static LevelEdge Other(Edge edge, int level = 0) => new(edge, level, InTree: false, 1);

    private static LevelView Forest(LevelEdge[] edges) =>
        new([.. edges.Select(edge => new WeightedEdge(edge.Edge, 1))], [.. edges.Where(edge => edge.InTree).Select(edge => edge.Edge)], [new(16, edges, [])]);

    private static LevelView Reserves(Edge[] forest, Edge[] waiting, LevelEdge[] small, LevelEdge[] large) => new([], forest, [new(16, small, []), new(16, large, [])]) { Waiting = waiting };

    private static OrientedView Mates(params (int U, int V, int Level)[] pairs)
    {
        int[] levels = [-1, -1, -1], mates = [-1, -1, -1];
        Array.ForEach(pairs, pair => (levels[pair.U], levels[pair.V], mates[pair.U], mates[pair.V]) = (pair.Level, pair.Level, pair.V, pair.U));
        return new([.. pairs.Select(pair => new WeightedEdge(new(pair.U, pair.V), 1))], levels, mates, []);
    }

    private static long Components(LevelView before, Edge? deleted, LevelView after) => Earned(new HdtAccount(Size, rebuilds: false), before, new(deleted, 0, 0, 0), after) / HdtUnit;

    private static long Minimum(LevelView before, Edge? deleted, LevelView after) => Earned(new HdtAccount(Size, rebuilds: true), before, new(deleted, 0, 0, 0), after) / HdtUnit;

    private static long Matching(OrientedView before, Posting posting, OrientedView after) => Earned(new SolomonAccount(Size), before, posting, after) / 24;

    private static long Earned(Account account, StateView before, Posting posting, StateView after)
    {
        account.Open(before);
        var opening = account.Balance;
        Assert.Null(account.Post(posting, after));
        return account.Balance - opening;
    }

    private static (string? Id, string? Witness) Broken(Account account, StateView before, Posting posting, StateView after)
    {
        account.Open(before);
        var violation = account.Post(posting, after);
        return (violation?.Invariant, violation?.Witness.ToString());
    }
}
