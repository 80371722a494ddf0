using Dmpc.Spec.Levels;
using Dmpc.Spec.Matching;
using Dmpc.Spec.Reduction;

namespace Dmpc.Tests.Spec;

/// <summary>An algorithm and its predicates read the same thresholds, so they would agree on a wrong one. These are the numbers of the docs.</summary>
public sealed class ThresholdBorders
{
    [Fact]
    public void TheSchedulersThresholdsAreMultiplesOfThePower()
    {
        var tuning = new Tuning(Gamma: 4, TopLevel: 4, Delta: 4, DeltaPrime: 16, Epsilon: 0.125, Crowding: null);

        Assert.Equal((56, 48), (tuning.LowSupport(3), tuning.CriticalSupport(3)));
        Assert.Equal((96, 128, 256), (tuning.RiseThreshold(3), tuning.RaiseAfterFallThreshold(3), tuning.DrainRiseThreshold(3)));
        Assert.Equal((false, true, 32), (tuning.Shuffles(2), tuning.Shuffles(3), tuning.ShuffleRest(3)));
        Assert.Equal([1, 1, 1, 2], ((int[])[1, 9, 10, 11]).Select(Tuning.BatchOf));
    }

    [Fact]
    public void TheTopLevelIsTheLogarithmOfTheHighestDegree() => Assert.All(Enumerable.Range(2, 100), vertices =>
    {
        var levels = Enumerable.Range(1, 9).Count(level => Math.Pow(3, level) <= vertices - 1);

        Assert.Equal((levels, levels), (Tuning.TopLevelOf(vertices, gamma: 3), OrientationInvariants.HighestLevel(vertices)));
    });

    [Fact]
    public void AliveEdgesHaveToOutnumberTheHeavyVertices()
    {
        var thresholds = new Thresholds(Heavy: 10, Alive: 7);

        Assert.Equal((true, false), (thresholds.Suit(edges: 39), thresholds.Suit(edges: 40)));
        Assert.Equal((9, 7), (thresholds.AliveAt(degree: 9), thresholds.AliveAt(degree: 10)));
    }

    /// <summary>n = 1,000 and m = 9,000 make R = 100 and h = 190. At most 94 vertices are heavy, and the edges fill 45 stack machines.</summary>
    [Theory]
    [InlineData(false, 6, 6 * 174)]
    [InlineData(true, 8, 8 * 20)]
    public void TheHistoryOutlastsACycleOfTheRefresh(bool augments, int events, int stackLag)
    {
        var sizes = new StorageSizes(new(1000, 9000), Thresholds.Paper(9000), unit: 100, augments);

        Assert.Equal((5, 33, 94 + 45 + 1, 7), (sizes.StatisticsMachines, sizes.PackedMachines, sizes.StackMachines, sizes.TallestStack));
        Assert.Equal((events * (173 + 1), 2 * (5 + 1), stackLag), (sizes.HistoryEvents, sizes.HistoryMerges, sizes.StackLag));
        Assert.Equal((true, false), (sizes.IsSparse(1200), sizes.IsSparse(1201)));
    }

    [Fact]
    public void SmallMachinesStillHoldFourListsOrACycleOfDeletions()
    {
        var sizes = new StorageSizes(new(1000, 9000), Thresholds.Paper(9000), unit: 10, augments: false);

        Assert.Equal((4 * StorageSizes.ListWords(190), sizes.EdgeMachines + 2), (sizes.PackedWords, sizes.StackEdges));
    }

    [Theory]
    [InlineData(32, true, false)]
    [InlineData(33, true, true)]
    [InlineData(33, false, false)]
    public void OnlyALargerStartIsAugmentedInPhases(int vertices, bool augments, bool inPhases) =>
        Assert.Equal(inPhases, new StorageSizes(new(vertices, 50), Thresholds.Paper(50), unit: 10, augments).AugmentsAtOnce);
}
