using Dmpc.Checking;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Forest;

/// <summary>The minimum forest under --epsilon, beside the exact one.</summary>
public sealed class RoundedWeights
{
    private const int Vertices = 60;

    [Theory]
    [InlineData(0.25, 1, 40)]
    [InlineData(0.5, -20, 20)]
    [InlineData(1.0, -40, 0)]
    [InlineData(4.0, -5, 30)]
    public void ForestIsMinimumForRoundedWeightsAndWithinTheBound(double epsilon, int lightest, int heaviest)
    {
        var graph = Graphs.Of("random", Vertices).Concat(Graphs.Of("path", Vertices))
            .Select(edge => edge with { Weight = lightest + (edge.Weight % (heaviest - lightest + 1)) }).ToArray();
        var churn = graph.Take(30).Select(edge => Update.Delete(edge.First, edge.Second)).Concat(graph.Take(10)).ToArray();
        var buckets = new WeightBuckets(epsilon);

        foreach (var updates in (Update<string>[][])[[], churn])
        {
            var (exact, rounded) = (Forest(graph, updates, epsilon: 0).Weights, Forest(graph, updates, epsilon).Weights);

            Assert.Equal(exact.Select(buckets.Rank), rounded.Select(buckets.Rank));
            Assert.InRange(rounded.Sum() - exact.Sum(), 0, epsilon * exact.Sum(Math.Abs));
        }
    }

    [Fact]
    public void EdgesOfOneBucketAreInterchangeable()
    {
        Update<string>[] graph = [.. Graphs.Of("random", Vertices).Select(edge => edge with { Weight = 1024 + edge.Weight })];

        Assert.True(Forest(graph, [], epsilon: 1).Weights.Sum() > Forest(graph, [], epsilon: 0).Weights.Sum());
    }

    /// <summary>docs/errata.md, A17.</summary>
    [Theory]
    [InlineData(30, 3, 100)]
    [InlineData(Vertices, 0.5, 2)]
    public void EveryBucketCostsAPassOnASmallGraphOnly(int vertices, double least, double most)
    {
        Update<string>[] path = [.. Graphs.Of("path", vertices).Select((edge, index) => edge with { Weight = Math.Pow(4, index) })];
        var (exact, rounded) = (Forest(path, [], epsilon: 0, vertices).Rounds, Forest(path, [], epsilon: 1, vertices).Rounds);

        Assert.InRange(rounded, least * exact, most * exact);
    }

    private static (double[] Weights, long Rounds) Forest(Update<string>[] start, Update<string>[] updates, double epsilon, int vertices = Vertices)
    {
        var plan = Graphs.Plan("msf", vertices, start.Length) with { Parameters = new() { Epsilon = epsilon } };
        using var run = plan.Play(start, updates);
        return ([.. run.Graph.Solution.Values.Order()], run.Graph.Ledger.PreprocessingRounds);
    }
}
