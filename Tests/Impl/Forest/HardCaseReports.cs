using Dmpc.Forest;
using Dmpc.Forest.Batches;
using Dmpc.Model;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Forest;

/// <summary>The suites prove their reach by the hard cases that are reported. So one must not be reported where it has not occurred.</summary>
public sealed class HardCaseReports
{
    private const string Spider = "+a b, +b c, +c d, +a e, +e f";

    [Theory]
    [InlineData("-a b, -a e", false, false)]
    [InlineData("-a b, -c d", true, true)]
    [InlineData("-b c, -e f", false, true)]
    public void OfCuts(string batch, bool nested, bool leftAlone)
    {
        var seen = Seen(Spider + ", +a g", batch);

        Assert.Equal((nested, leftAlone), (seen.Contains(ForestBatchCases.NestedCuts), seen.Contains(ForestBatchCases.LeftAlone)));
    }

    [Theory]
    [InlineData("+x y, +z w", false)]
    [InlineData("+x y, +x z", true)]
    public void OfLinks(string batch, bool shared) => Assert.Equal(shared, Seen(Spider, batch).Contains(ForestBatchCases.SharedSplice));

    [Theory]
    [InlineData(1, false)]
    [InlineData(15, true)]
    public void OfMergesAtTheStart(int leaves, bool behindAnother)
    {
        HashSet<HardCase> seen = [];
        Watched(seen).Play(Graphs.Of("star", leaves + 1), []).Dispose();

        Assert.Equal(behindAnother, seen.Contains(ForestCases.BatchedMerge));
    }

    private static RunPlan Watched(HashSet<HardCase> seen) =>
        Graphs.Plan("components", 16, 16) with { Surroundings = new() { Host = new() { OnHardCase = hardCase => seen.Add(hardCase) } } };

    /// <summary>The first vertex is the root.</summary>
    private static HashSet<HardCase> Seen(string given, string batch)
    {
        HashSet<HardCase> seen = [];
        using var run = Watched(seen).Play([], Script.Parse(given));
        run.ApplyBatch(Script.Parse(batch));
        return seen;
    }
}
