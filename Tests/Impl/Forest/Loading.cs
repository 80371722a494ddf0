using Dmpc.Checking;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Forest;

public sealed class Loading
{
    [Fact]
    public void ItLeavesNothingBehindOnTheMachines()
    {
        var path = Graphs.Of("path", 40);
        using var loaded = Graphs.Plan("components", 40, 40).Play(path, [], check: null);
        using var inserted = Graphs.Plan("components", 40, 40).Play([], path, check: null);

        Assert.Equal(inserted.Cluster!.Inspect().Sum(machine => machine.MemoryWords), loaded.Cluster!.Inspect().Sum(machine => machine.MemoryWords));
    }

    /// <summary>In a clique every satellite has a centre beside it. Its lightest edge leads to one only half of the time.</summary>
    [Fact]
    public void ItTakesFewerRoundsWhereAnyEdgeWillDo()
    {
        var clique = Script.Parse(string.Join(',', from u in Enumerable.Range(0, 24) from v in Enumerable.Range(0, u) select $"+{u} {v} {((u * 31) + (v * 17)) % 101}"));
        long Rounds(string algorithm) => Enumerable.Range(1, 20).Sum(seed =>
        {
            using var run = (Graphs.Plan(algorithm, 24, clique.Length) with { Parameters = new() { Seed = seed } }).Play(clique, [], check: null);
            return run.Graph.Ledger.PreprocessingRounds;
        });

        Assert.InRange(Rounds("components"), 0, 0.8 * Rounds("msf"));
    }

    [Fact]
    public void ItTakesAnyFiniteEpsilon()
    {
        using var run = (Graphs.Plan("msf", 8, 8) with { Parameters = new() { Epsilon = double.MaxValue } }).Play(Graphs.Of("path", 8), [], CheckMode.End);

        Assert.Equal(7, run.Graph.Solution.Count);
    }
}
