using Dmpc.Checking.Scaling;
using Dmpc.Checking.Workloads;
using Dmpc.Spec;

namespace Dmpc.Tests.Checking.Scaling;

/// <summary>The fit and the verdict, on costs that are known functions of N.</summary>
public sealed class FindingTests
{
    private static readonly Trial Smallest = new(Catalogue.BuiltIn.Named("components"), Workload.Named("uniform"), StudyPlan.Smallest, Updates: 10, Seed: 1);
    private static readonly Sample Pattern = Smallest.Run();

    [Fact]
    public void ExactPowerLawIsRecovered()
    {
        var finding = Of(Growth.Root, size => 1.75 * Math.Sqrt(size));

        Assert.Equal(0.5, finding.Fit.Exponent, precision: 9);
        Assert.Equal(1.75, finding.Fit.Coefficient, precision: 9);
        Assert.Equal((0, "1.8 √N", 1750), (finding.Excess, finding.AtMost, finding.Value));
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(0.14, true)]
    [InlineData(0.16, false)]
    [InlineData(0.5, false)]
    public void GrowthPastTheToleranceContradicts(double excess, bool holds)
    {
        Assert.Equal(holds, Of(Growth.Constant, size => 3 * Math.Pow(size, excess)).Holds);
        Assert.Equal(holds, Of(Growth.Root, size => Math.Pow(size, 0.5 + excess)).Holds);
        Assert.Equal(holds, Of(Growth.Polylogarithm(2), size => Math.Pow(Math.Log(size), 2) * Math.Pow(size, excess)).Holds);
    }

    [Fact]
    public void OnlyATightBoundOfTheClaimedShapeExcusesGrowth()
    {
        static double Saturating(int size) => size < 30_000 ? 1 : 3;

        Assert.True(Of(Growth.Constant, Saturating, bound: _ => 3).Holds);
        Assert.False(Of(Growth.Constant, Saturating, bound: _ => 6).Holds);
        Assert.False(Of(Growth.Constant, Saturating, bound: size => (long)Saturating(size)).Holds);
    }

    [Fact]
    public void RootIsNoSquaredLogarithm() => Assert.False(Of(Growth.Polylogarithm(2), size => Math.Sqrt(size)).Holds);

    [Fact]
    public void ConstantCoversTheWorstSizeAndNotTheLargest() => Assert.Equal("123", Of(Growth.Constant, size => size == 3_000 ? 122.2 : 100).AtMost);

    [Fact]
    public void TrialKeepsItsInputSizeAndAppliesItsUpdates()
    {
        var sample = (Smallest with { Updates = 3_000 }).Run();

        Assert.Equal((new Capacity(200, 800), null), (sample.Trial.Capacity, sample.Violation));
        Assert.Equal(Pattern.Machines, sample.Machines);
        Assert.InRange(sample.WordsPerUpdate.Max, sample.WordsPerRound.Max + 1, sample.Rounds.Max * sample.WordsPerRound.Max);
    }

    private static Finding Of(Growth growth, Func<int, double> cost, Func<int, long>? bound = null) => new(
        new Measure("cost", "cost", growth, sample => cost(sample.Trial.InputSize), sample => bound?.Invoke(sample.Trial.InputSize) ?? long.MaxValue, _ => null),
        StudyPlan.Full.Sizes.Select(size => Pattern with { Trial = Smallest with { InputSize = size } }));
}
