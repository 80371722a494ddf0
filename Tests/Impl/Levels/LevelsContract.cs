using Dmpc.Levels;
using Dmpc.Spec;
using Dmpc.Spec.Levels;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Levels;

public sealed class LevelsContract
{
    /// <summary>With one edge to a cycle, the last update leaves c and d temporarily free, beside an edge to each other.</summary>
    private const string Unfinished = "+ x y\n+ a c\n+ b d\n+ c d\n+ c x\n+ c y\n+ d x\n- a c\n- b d\n";

    [Fact]
    public void TheSummaryCertifiesARatioAndADrainBringsItToTwo()
    {
        string[] arguments = ["run", "two-plus-eps", "-", "--delta-prime", "1", "--check", "every", "--json"];
        var (before, after) = (ToolRun.Piped(Unfinished, arguments).Json["result"]!, ToolRun.Piped(Unfinished, [.. arguments, "--drain"]).Json["result"]!);

        Assert.Equal(1, (int)before["matchingSize"]!);
        Assert.InRange((int)before["temporarilyFree"]!, 2, 4);
        Assert.Equal(2 + (int)before["temporarilyFree"]!, (double)before["certifiedRatio"]!);
        Assert.Equal((2, 0, 2), ((int)after["matchingSize"]!, (int)after["temporarilyFree"]!, (double)after["certifiedRatio"]!));
    }

    [Fact]
    public void AnEmptyMatchingWithPendingVerticesCertifiesNoRatioAndSaysWhy()
    {
        const string Updates = "+ a b\n+ b c\n- a b\n";
        const string Reason = "certified ratio none yet (no edge is matched; --drain settles the temporarily free)";
        using var sandbox = new Sandbox();
        string[] arguments = ["run", "two-plus-eps", "-", "--delta-prime", "1"];

        var text = ToolRun.Piped(Updates, [.. arguments, "--report", sandbox.PathOf("run.html")]).Succeeded().Output;
        var result = ToolRun.Piped(Updates, [.. arguments, "--json"]).Json["result"]!.AsObject();

        Assert.Contains($"matching size 0, maximum matching 1, temporarily free 1, {Reason}", text, StringComparison.Ordinal);
        Assert.Contains(Reason, sandbox.Read("run.html"), StringComparison.Ordinal);
        Assert.True(result.TryGetPropertyValue("certifiedRatio", out var ratio) && ratio is null);
        Assert.Contains("certified ratio 2,", ToolRun.Piped(Updates, [.. arguments, "--drain"]).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void AStartingGraphIsInsertedUnderTheMeterAndDrained()
    {
        using var sandbox = new Sandbox();
        var start = sandbox.Write("start.txt", string.Concat(Enumerable.Range(1, 30).Select(leaf => $"+ hub {leaf}\n+ {leaf} {leaf + 1}\n")));

        var json = ToolRun.Of("run", "two-plus-eps", "--start", start, "--preset", "slow", "--json").Json;

        Assert.Equal(0, (int)json["result"]!["temporarilyFree"]!);
        Assert.True((int)json["preprocessing"]!["rounds"]! > 6 * 60);
    }

    [Theory]
    [InlineData("--gamma", "1", "gamma must be a whole number from 2")]
    [InlineData("--delta", "0", "delta must be")]
    [InlineData("--delta-prime", "1.5", "not '1.5'")]
    [InlineData("--epsilon", "0", "needs an epsilon")]
    [InlineData("--epsilon", "1", "needs an epsilon")]
    [InlineData("--epsilon", "NaN", "needs an epsilon")]
    [InlineData("--preset", "fast", "no preset 'fast'")]
    [InlineData("--without", "hand-off,", "no rule ''")]
    public void ABadParameterIsRefused(string option, string value, string says)
    {
        var run = ToolRun.Piped("+ a b\n", "run", "two-plus-eps", "-", option, value);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(says, run.Error);
    }

    [Theory]
    [InlineData(10_000, 14, 3, 196)]
    [InlineData(100_000, 17, 4, 289)]
    [InlineData(1_000_000, 20, 4, 400)]
    public void TheDefaultsArePolylogarithmicAndPromiseInvariantF(int vertices, int log, int topLevel, int deltaPrime) => Assert.Equal(
        new Tuning(log, topLevel, log, deltaPrime, 0.1, log * log),
        new LevelsSettings(0.1).Fit(vertices, LevelsSpecification.MachineSize.Words(new Capacity(vertices, 4 * vertices))));

    [Fact]
    public void ParametersAreCappedToFitAMachine() => Assert.Equal(
        new Tuning(Gamma: 3, TopLevel: 6, Delta: 20, DeltaPrime: 20, 0.1, Crowding: null),
        new LevelsSettings(0.1, Gamma: 2, Delta: int.MaxValue, DeltaPrime: int.MaxValue).Fit(vertices: 1000, machineWords: 2048));

    [Fact]
    public void TheRulesAreListedInTheOrderOfTheirSwitches() => Assert.All(ConflictRule.All.Index(), entry => Assert.Equal(entry.Index, (int)entry.Item.Rule));
}
