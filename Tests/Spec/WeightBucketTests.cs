using Dmpc.Checking.Properties;
using Dmpc.Spec;

namespace Dmpc.Tests.Spec;

public sealed class WeightBucketTests
{
    /// <summary>The logarithm's rounding matters at the powers of 1+ε and the doubles beside them.</summary>
    [Theory]
    [InlineData(WeightBuckets.SmallestEpsilon)]
    [InlineData(0.01)]
    [InlineData(0.1)]
    [InlineData(0.2)]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(9)]
    public void WeightsOfOneBucketAreWithinEpsilonEvenAtItsBorders(double epsilon)
    {
        var buckets = new WeightBuckets(epsilon);
        var exponents = Enumerable.Range(-20, 41).Concat(Enumerable.Range(-20, 41).Select(step => step + (int)(600 / Math.Log(1 + epsilon))));
        var weights =
            from exponent in exponents
            from ulps in Enumerable.Range(-8, 17)
            from sign in (int[])[-1, 1]
            select sign * BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(Math.Pow(1 + epsilon, exponent)) + ulps);

        Assert.Empty(
            from bucket in weights.GroupBy(buckets.Rank)
            where bucket.Max() - bucket.Min() > epsilon * bucket.Min(Math.Abs)
            select (bucket.Min(), bucket.Max()));
    }

    /// <summary>In doubles, log 1000.0000000000001 / log 10 is below 3.</summary>
    [Fact]
    public void AnEdgeJustOverTheBorderStaysOutOfTheForest()
    {
        Update<string>[] triangle = [Update.Insert("a", "b", 1000.0000000000001), Update.Insert("b", "c", 100), Update.Insert("a", "c", 100)];

        Assert.All(Enumerable.Range(1, 64), seed =>
            Assert.Null(new Scenario(Catalogue.BuiltIn.Named("msf"), triangle, []) { Parameters = new() { Epsilon = 9, Seed = seed } }.Check()));
    }

    [Fact]
    public void TheWeightsBetweenTwoPowersShareABucket() => Assert.Single(((double[])[4.1, 6, 7.9]).Select(new WeightBuckets(1).Rank).Distinct());

    [Fact]
    public void RanksGrowWithTheWeightAndKeepItsSign()
    {
        double[] weights = [double.MinValue, -2, -1, -double.Epsilon, 0, double.Epsilon, 1, 2, double.MaxValue];
        var ranks = weights.Select(new WeightBuckets(WeightBuckets.SmallestEpsilon).Rank).ToList();

        Assert.Equal(ranks.Distinct().Order(), ranks);
        Assert.Equal(weights.Select(Math.Sign), ranks.Select(Math.Sign));
    }
}
