using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Forest;
using Dmpc.Spec.Levels;
using Dmpc.Spec.Matching;
using Dmpc.Spec.Reduction;

namespace Dmpc.Tests.Spec;

/// <summary>No run notices a bound that is too loose. So each is compared with its formula in docs/invariants.md or docs/batches.md.</summary>
public sealed class StatedBounds
{
    public static TheoryData<int, int> Sizes => new() { { 1, 1 }, { 5, 4 }, { 16, 3 }, { 17, 64 }, { 1024, 100 }, { 1000, 4096 }, { 100_000, 400_000 } };

    [Theory]
    [MemberData(nameof(Sizes))]
    public void OfTheForests(int n, int m)
    {
        var machines = Math.Max(4, (int)Math.Ceiling(new Capacity(n, m).Root / 4.0));
        var preprocessing = 24 * (100 + (long)Math.Ceiling(Math.Log(n + 1) / Math.Log(4.0 / 3)));

        Assert.Equal(new CostBound(4, machines, (7 * machines) + 16), PlanOf("components", n, m).UpdateBound);
        Assert.Equal(new CostBound(6, machines, (7 * machines) + 16), PlanOf("msf", n, m).UpdateBound);
        Assert.Equal([preprocessing, preprocessing, 3 * preprocessing], ((int[])[0, 1, 3]).Select(passes => ForestSpecifications.PreprocessingRounds(new(n, m), passes)));
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void OfTheCoordinatedMatchings(int n, int m)
    {
        var (root, unit, paper) = (new Capacity(n, m).Root, PlanOf("maximal", n, m).MachineWords / 64, Thresholds.Paper(m));
        var preprocessing = 20 + (14 * ((2 * (long)Math.Ceiling(Math.Log2(m + 1))) + 50));
        long Loading(Thresholds thresholds, bool augments) => CoordinatedSpecifications.PreprocessingRounds(new(n, m), thresholds, augments);

        Assert.Equal(new CostBound(41, 6, 31 * unit), PlanOf("maximal", n, m).UpdateBound);
        Assert.Equal(new CostBound(72, 5 + (n / (2 * root)), 40 * unit), PlanOf("three-halves", n, m).UpdateBound);
        Assert.Equal(preprocessing, Loading(paper, augments: false));
        Assert.Equal(preprocessing + (14 * paper.Alive), Loading(paper with { Heavy = paper.Heavy - 1 }, augments: false));
        Assert.Equal(preprocessing + (30 * Math.Min(n, 2 * m)) + root, Loading(paper, augments: true));
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void OfTheReduction(int n, int m)
    {
        var log = (long)Math.Ceiling(Math.Log2(Math.Max(n, 16)));

        Assert.Equal(new CostBound(128 * log * log, 3, 16, Amortized: true), ReductionSpecifications.ComponentsBound(new(n, m)));
        Assert.Equal(new CostBound(32 * log * log * log * log, 3, 16, Amortized: true), ReductionSpecifications.MinimumForestBound(new(n, m)));
    }

    [Fact]
    public void AMatchedDeletionCountsMoreFromLevelThree() => Assert.Equal([1, 1, 1, 27, 81], Enumerable.Range(0, 5).Select(ReductionSpecifications.UpdatesInMatchedDeletion));

    /// <summary>With L = 3 there are J = 25 jobs, and Δ′ = 100 makes B = 11.</summary>
    [Fact]
    public void OfTheLevels()
    {
        var tuning = new Tuning(Gamma: 10, TopLevel: 3, Delta: 10, DeltaPrime: 100, Epsilon: 0.1, Crowding: null);

        Assert.Equal(new CostBound(64, 8 * 25 * 11, 8 * 11 * 25 * 11), LevelsSpecification.UpdateBound(tuning, machines: 5000, machineWords: 5000));
        Assert.Equal(new CostBound(64, 9, 9 * 100), LevelsSpecification.UpdateBound(tuning, machines: 9, machineWords: 100));
        Assert.Equal(16 * 5 * 3001, LevelsSpecification.DrainCycles(new(2000, 1000), tuning));
        Assert.Equal(32 + 80, LevelsProgress.Patience(tuning, highestDegree: 500));
    }

    [Theory]
    [InlineData("components", 32, 12, 12)]
    [InlineData("msf", 40, 15, 15)]
    [InlineData("batch-maximal", 8, 20, 8 + (6 * 10))]
    [InlineData("batch-three-halves", 16, 33, 12 + (8 * 10))]
    public void OfABatch(string algorithm, int shareOfS, int ceiling, int enforcedForTen)
    {
        var plan = PlanOf(algorithm, 1000, 4096);
        var (machines, words) = (plan.Machines, plan.MachineWords);

        Assert.Equal(words / shareOfS, plan.Batches!.Cap);
        Assert.Equal(new CostBound(ceiling, machines, (machines * ((words / 2) + (2 * machines))) + words), plan.Batches.Ceiling);
        Assert.Equal(plan.Batches.Ceiling with { Rounds = enforcedForTen }, plan.Batches.For(updates: 10));
    }

    [Theory]
    [InlineData(100, 7, 7)]
    [InlineData(100, 700, 50)]
    public void LoadingABatchedMatchingTakesAPhaseForEachMatch(int n, int m, int matches) =>
        Assert.Equal((8 + (3 * matches), 12 + (4 * matches)), (BatchSpecifications.PreprocessingRounds(new(n, m), augments: false), BatchSpecifications.PreprocessingRounds(new(n, m), augments: true)));

    /// <summary>A sender has 10 edges of 4 words under a header of 2, so a machine of 420 words takes 10 senders, and the leader 5.</summary>
    [Theory]
    [InlineData(5, 1, 1)]
    [InlineData(6, 1, 2)]
    [InlineData(50, 5, 2)]
    [InlineData(51, 6, 3)]
    [InlineData(500, 50, 3)]
    public void TheMergeTreeFillsItsMachines(int senders, int parents, int depth)
    {
        var tree = new MergeTree(MachineWords: 420, Cuts: 10);

        Assert.Equal((10, parents, depth), (tree.FanIn, tree.Parents(senders), tree.Depth(senders)));
    }

    [Fact]
    public void TableOneAmortizesOnlyTheReduction()
    {
        Assert.Equal([false, false, false, false, false, true, true, true], TableOne.Rows.Select(row => row.Amortized));
        Assert.Equal(["maximal matching, in batches", "3/2-approximate matching, in batches"], [TableOne.Batched(augments: false).Problem, TableOne.Batched(augments: true).Problem]);
    }

    [Fact]
    public void EachAlgorithmClaimsItsOwnRow() => Assert.Equal(
        TableOne.Rows,
        ((string[])["maximal", "three-halves", "two-plus-eps", "components", "msf", "solomon", "hdt-components", "hdt-msf"]).Select(name => Catalogue.BuiltIn.Named(name).Claims));

    [Fact]
    public void EachGrowthIsTheFunctionThatItNames() => Assert.Equal(
        [("", 1.0), ("√N", 16), ("N", 256), ("n/√N", 4), ("log N", 8), ("log³ N", 512)],
        ((Growth[])[Growth.Constant, Growth.Root, Growth.Linear, Growth.VerticesOverRoot, Growth.Polylogarithm(1), Growth.Polylogarithm(3)])
            .Select(growth => (growth.Unit, growth.At(new(64, 192)))));

    private static ClusterPlan PlanOf(string name, int n, int m)
    {
        var algorithm = Catalogue.BuiltIn.Named(name);
        return algorithm.Deploy(new(n, m), algorithm.MachineSize.Words(new(n, m)), new()).Plan;
    }
}
