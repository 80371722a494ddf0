using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Reduction;

/// <summary>Solomon's constant rests on a mate that the caller cannot foresee.</summary>
public sealed class SolomonDraws
{
    [Fact]
    public void AHubDrawsItsMateUniformlyFromAllItsLowerNeighbours()
    {
        const int Leaves = 41, Expected = 25;
        var mates = Enumerable.Range(0, (Leaves - 1) * Expected).Select(trial =>
        {
            using var star = Star(Leaves, (Depth.Seed << 20) + trial);
            star.Delete(0, MateOfHub(star));
            return MateOfHub(star);
        });
        var counts = mates.CountBy(mate => mate).ToDictionary();

        // With 39 degrees of freedom, fair draws exceed 96 once in a million seeds.
        Assert.Equal(Enumerable.Range(2, Leaves - 1), counts.Keys.Order());
        Assert.InRange(counts.Values.Sum(count => Math.Pow(count - Expected, 2) / Expected), 0, 96);
    }

    /// <summary>
    /// The order is learnt by always deleting the matched edge under one seed, and is then fixed. Any choice that ignores the seed
    /// loses its mate at every deletion again, and a random one about ln n times, and in the last few.
    /// </summary>
    [Fact]
    public void TheWorstOrderForOneSeedIsHarmlessUnderAnother()
    {
        const int Leaves = 400;
        using var rehearsal = Star(Leaves, Depth.Seed);
        var order = Enumerable.Range(0, Leaves).Select(_ => MateOfHub(rehearsal)).Select(leaf => rehearsal.Delete(0, leaf).Changed ? leaf : 0).ToList();
        int Hits(long seed)
        {
            using var star = Star(Leaves, seed);
            return order.Count(leaf => star.Delete(0, leaf).Left.Count > 0);
        }

        Assert.Equal(Leaves, Hits(Depth.Seed));
        Assert.InRange(Hits(Depth.Seed + 1), 1, Leaves / 8);
    }

    [Fact]
    public void ASummaryGivesTheBoundThatWasEnforcedOnUpdatesThatChaseTheMatching()
    {
        const int Leaves = 300;
        var start = Enumerable.Range(1, Leaves).Select(leaf => Update.Insert(0, leaf)).ToList();
        using var run = new Run<int>(new RunPlan(Catalogue.BuiltIn.Named("solomon")) { Capacity = new(Leaves + 1, Leaves) }, new NamedGraph<int>().Apply(start));
        using var files = new Sandbox();
        run.Start();
        var chase = start.Select(_ => Update.Delete(0, run.Graph.Solution.Keys.Single().V)).Where(update => run.Apply(update) == Effect.Applied).ToList();
        var tool = ToolRun.Of("run", "solomon", files.Write("chase", string.Join('\n', chase)), "--start", files.Write("star", string.Join('\n', start)), "--check", "end", "--json");
        var rounds = tool.Json["cost"]!["rounds"]!;

        Assert.InRange((double)rounds["mean"]!, run.Graph.Ledger.Bound.Rounds, (double)rounds["bound"]!);
        Assert.Contains("the updates seem to depend on the matching", tool.Error);

        // Each query adds to what the meter allows, so the summary has to name them.
        var asked = ToolRun.Of("run", "solomon", files.Write("asked", string.Join('\n', chase.Prepend(Update.Query(0, 1)))), "--start", files.Write("leaves", string.Join('\n', start)), "--check", "end");
        Assert.DoesNotContain($"(bound {rounds["bound"]})", asked.Output);
        Assert.Contains("queries and deleted matches paid in", asked.Output);
    }

    private static int MateOfHub(DynamicMatching<int> star) => star.TryGetMate(0, out var mate) ? mate : 0;

    private static DynamicMatching<int> Star(int leaves, long seed)
    {
        var star = new DynamicMatching<int>("solomon", new() { Seed = seed, Settings = { ["memory"] = "local" } });
        star.Load(Enumerable.Range(1, leaves).Select(leaf => new GraphEdge<int>(0, leaf)));
        return star;
    }
}
