using Dmpc.Checking.Scaling;
using Dmpc.Spec;
using Dmpc.Spec.Levels;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Spec;

/// <summary>Each expectation holds at its bound and fails just beyond. On 32 vertices log n is 5, and without edges W is 32.</summary>
public sealed class ExpectationTests
{
    private static readonly LevelVertex Free = new(Tuning.Bottom, Mate: -1, Tuning.Bottom, null, null, Active: false);
    private static readonly LevelVertex Queued = Free with { Queue = 0 };
    private static readonly LevelVertex[] Shuffling = [new(2, Mate: 1, 2, 16, null, Active: false), new(2, Mate: 0, 2, null, null, Active: false)];

    [Theory]
    [InlineData(10, null)]
    [InlineData(11, "levels.few-temporarily-free")]
    public void FewVerticesWait(int waiting, string? broken) => Assert.Equal(broken, After(0, [.. Enumerable.Repeat(Queued, waiting)]));

    [Theory]
    [InlineData(32, false, null)]
    [InlineData(33, false, "levels.progress")]
    [InlineData(33, true, null)]
    public void NoneWaitsLong(int cycles, bool matchedBetween, string? broken) => Assert.Equal(broken, After(cycles, [Queued], matchedBetween));

    [Theory]
    [InlineData(40, false, null)]
    [InlineData(41, false, "levels.progress")]
    [InlineData(41, true, null)]
    public void AShuffleFollowsItsRest(int cycles, bool shuffled, string? broken) => Assert.Equal(broken, After(cycles, Shuffling, shuffled));

    [Fact]
    public void ALevelThatDoesNotShuffleIsNeverLate() => Assert.Null(After(1000, [.. Shuffling.Select(vertex => vertex with { Level = 1 })]));

    /// <summary>A degree of 2 makes W 36.</summary>
    [Theory]
    [InlineData(false, "0 has been temporarily free for 50 cycles, and the bound is 36")]
    [InlineData(true, "no matched edge of level 2 has been shuffled for 50 cycles, and the bound is 44")]
    public void TheWaitIsCountedFromTheFirstLookAndGrowsWithTheDegree(bool matched, string witness) =>
        Assert.Equal(witness, Late(50, matched ? Shuffling : [Queued], edges: [new(0, 1), new(1, 2)])?.Witness.ToString());

    [Theory]
    [InlineData("solomon", null)]
    [InlineData("two-plus-eps", null)]
    [InlineData("maximal", "random.unforeseeable-mate")]
    public void OnlyARandomMateEscapesAFixedOrder(string algorithm, string? broken) => Assert.Equal(broken, Chase.Run(Catalogue.BuiltIn.Named(algorithm), Depth.Seed)?.Invariant);

    [Fact]
    public void ThePageStatesEach()
    {
        var page = File.ReadAllText(Repository.PathOf("docs", "invariants.md"));

        Assert.All(Expectations.All, expectation => Assert.Contains($"| `{expectation.Id}` | {expectation.Statement} |", page));
    }

    private static string? After(int cycles, LevelVertex[] vertices, bool changed = false) => Late(cycles, vertices, [], changed)?.Invariant;

    private static Violation? Late(int cycles, LevelVertex[] vertices, Edge[] edges, bool changed = false)
    {
        var state = new GivenLevels(new Tuning(Gamma: 4, TopLevel: 2, Delta: 2, DeltaPrime: 8, Epsilon: 0.1, null), [.. vertices, .. Enumerable.Repeat(Free, 32 - vertices.Length)], []);
        var (progress, graph) = (new LevelsProgress(), new GraphView(32, edges.ToDictionary(edge => edge, _ => 1.0)));
        return progress.Look(7, graph, state, new HashSet<int>()) ?? progress.Look(7 + cycles, graph, state, changed ? [0] : new HashSet<int>());
    }
}
