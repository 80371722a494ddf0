using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Levels;

/// <summary>Mates and shuffled edges are uniform over the right set. The limits are exceeded by fair draws once in a million seeds.</summary>
public sealed class Draws
{
    private const int Expected = 20;

    [Fact]
    public void AHubDrawsItsMateUniformlyFromItsLowerNeighbours()
    {
        const int Leaves = 12;
        AssertUniform(Enumerable.Range(1, Leaves), limit: 49, seed =>
        {
            using var star = new DynamicMatching<int>("two-plus-eps", new() { Seed = seed });
            star.Load(Enumerable.Range(1, Leaves + 1).Select(leaf => new GraphEdge<int>(0, leaf)));
            var first = star.TryGetMate(0, out var mate) ? mate : 0;
            star.Delete(0, first);
            star.Drain();

            // The leaves that are left are numbered anew.
            return star.TryGetMate(0, out mate) ? mate - (mate > first ? 1 : 0) : 0;
        });
    }

    [Fact]
    [Trait("Suite", "Deep")]
    public void AShuffleTakesEachMatchedEdgeOfItsLevelAlike()
    {
        const int Stars = 9, Size = 4;
        AssertUniform(Enumerable.Range(0, Stars), limit: 43, seed =>
        {
            using var stars = new DynamicMatching<int>("two-plus-eps", new() { Seed = seed, Settings = { ["preset"] = "slow" } });
            stars.Load(from star in Enumerable.Range(0, Stars) from leaf in Enumerable.Range(1, Size - 1) select new GraphEdge<int>(Size * star, (Size * star) + leaf), [-1, -2]);
            var idle = Enumerable.Range(0, 1000).Select(turn => turn % 2 == 0 ? Update.Insert(-1, -2) : Update.Delete(-1, -2));

            // The first edges leave because their hubs rise to level 1. From then on only a shuffle takes one.
            return idle.SelectMany(update => stars.Apply(update).Left).Where(edge => edge.U >= 0).ElementAt(3 * Stars).U / Size;
        });
    }

    private static void AssertUniform(IEnumerable<int> outcomes, double limit, Func<long, int> draw)
    {
        var counts = Enumerable.Range(0, Expected * outcomes.Count()).Select(trial => draw((Depth.Seed << 20) + trial)).CountBy(outcome => outcome).ToDictionary();

        Assert.Equal(outcomes, counts.Keys.Order());
        Assert.InRange(counts.Values.Sum(count => Math.Pow(count - Expected, 2) / Expected), 0, limit);
    }
}
