using System.Text.Json.Nodes;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Checking.Scaling;

public sealed class ScaleContract
{
    [Fact]
    public void ComponentsMeetsItsRow()
    {
        var json = ToolRun.Of("scale", "components", "--largest", "10000", "--json").Json;
        var row = Assert.Single(json["rows"]!.AsArray())!;
        double Figure(string measure, string key) => (double)row["measures"]![measure]![key]!;

        Assert.Equal(("[1000,3000,10000]", true), (json["sizes"]!.ToJsonString(), (bool)json["holds"]!));
        Assert.Equal((4, 0, 4), (Figure("rounds", "measured"), Figure("rounds", "exponent"), Figure("rounds", "constant")));
        Assert.All((string[])["activeMachines", "wordsPerRound", "machineMemory"], measure => Assert.InRange(Figure(measure, "exponent"), 0.4, 0.6));
        Assert.InRange((double)row["entropyShare"]!, 0.95, 1);
        Assert.InRange((double)row["saving"]!, 1_000, 100_000);

        var words = row["largerMachines"]!.AsArray().Select(trial => (long)trial!["wordsPerRound"]!["max"]!).ToList();
        Assert.Equal(words.OrderDescending(), words);
        Assert.InRange(words[0], 4 * words[^1], long.MaxValue);
    }

    [Fact]
    public void MemoryThatOutgrowsTheRootExitsOne()
    {
        var run = Saboteur.Hoarder.Scale();

        Assert.Equal(1, run.ExitCode);
        Assert.Matches(@"^contradiction: components claims O\(√N\) for machine memory \(model\.memory\), and the measurement grows like N\^(0\.9|1\.0)\d\n$", run.Error);
        Assert.Matches("machine memory .* CONTRADICTED\n", run.Output);
    }

    [Fact]
    public void BroadcastsUnderAConstantClaimExitOne()
    {
        var run = Saboteur.Impostor("hdt-components").Scale("--json");
        var measures = JsonNode.Parse(run.Output)!["rows"]![0]!["measures"]!.AsObject();

        Assert.Equal(1, run.ExitCode);
        Assert.Equal(["activeMachines", "wordsPerRound"], measures.Where(measure => !(bool)measure.Value!["holds"]!).Select(measure => measure.Key));
    }

    [Fact]
    public void BreachOfTheMeterExitsOneAndStillWritesTheReport()
    {
        using var files = new Sandbox();
        var run = Saboteur.Cramped.Scale("--report", files.PathOf("scale.html"));

        Assert.Equal(1, run.ExitCode);
        Assert.Matches(@"components on uniform at N = 1,000, S = 128 violates model\.", run.Error);
        Assert.Contains("""<div id="verdict" class="broken">""", files.Read("scale.html"));
    }

    [Theory]
    [InlineData("Table 1 has no algorithm 'forest'", "forest")]
    [InlineData("--largest takes an N from 10000", "--largest", "9999")]
    [InlineData("cannot write", "--report", "no/such/folder.html")]
    public void BadUsageExitsTwoBeforeAnyTrial(string message, params string[] arguments)
    {
        var run = ToolRun.Of(["scale", .. arguments]);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error);
    }
}
