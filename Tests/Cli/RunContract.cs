using Dmpc.Tests.Support;

namespace Dmpc.Tests.Cli;

/// <summary>What scripts rely on in <c>dmpc run</c>.</summary>
public sealed class RunContract : IDisposable
{
    private readonly Sandbox _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void TheSamplePrintsItsAnswersAndThenASummary()
    {
        var output = ToolRun.Of("run", "msf", Repository.PathOf("samples", "islands.txt")).Succeeded().Output;

        Assert.StartsWith("yes\nno\nyes\nno\n", output, StringComparison.Ordinal);
        Assert.Contains("components 3, forest weight 7", output, StringComparison.Ordinal);
    }

    [Fact]
    public void TheJsonHasEveryDocumentedKey()
    {
        string[] keys =
        [
            "algorithm", "vertices", "edges", "updates.applied", "updates.ignored", "answers", "result.components", "result.forestWeight",
            "model.inputSize", "model.machines", "model.machineWords", "model.peakMachineWords", "model.peakTotalWords", "model.rebuilds",
            "cost.rounds.max", "cost.rounds.mean", "cost.activeMachines.max", "cost.activeMachines.mean", "cost.wordsPerRound.max",
            "cost.wordsPerRound.mean", "cost.entropyBits", "preprocessing.rounds", "checks.states", "checks.violations",
            "seconds.read", "seconds.preprocess", "seconds.updates", "seconds.checks",
        ];

        var json = ToolRun.Of("run", "msf", Repository.PathOf("samples", "islands.txt"), "--json").Json;

        Assert.All(keys, key => Assert.NotNull(key.Split('.').Aggregate(json, (node, name) => node[name]!)));
        Assert.Equal((7, 6, 15, 7.0), ((int)json["vertices"]!, (int)json["edges"]!, (int)json["model"]!["inputSize"]!, (double)json["result"]!["forestWeight"]!));
    }

    [Theory]
    [InlineData("every", 4)]
    [InlineData("end", 0)]
    public void TheSummarySaysHowManyAnswersWereChecked(string mode, int answers)
    {
        var json = ToolRun.Of("run", "msf", Repository.PathOf("samples", "islands.txt"), "--check", mode, "--json").Json;

        Assert.Equal(answers, (int)json["checks"]!["answers"]!);
    }

    [Fact]
    public void ChangesCountRecordsButNotQueriesAndListRemovalsFirst()
    {
        var start = _files.Write("start.txt", "+ a b 5\n");
        var input = _files.Write("input.txt", "+ b c 1\n? a c\n- x y\n+ a c 2\n");

        ToolRun.Of("run", "msf", input, "--start", start, "--changes", _files.PathOf("changes"), "--solution", _files.PathOf("solution")).Succeeded();

        Assert.Equal("0\t+\ta\tb\n1\t+\tb\tc\n3\t-\ta\tb\n3\t+\ta\tc\n", _files.Read("changes"));
        Assert.Equal("a\tc\t2\nb\tc\t1\n", _files.Read("solution"));
    }

    [Fact]
    public void IgnoredUpdatesAreSummedUpInOneWarning()
    {
        var run = ToolRun.Of("run", "msf", _files.Write("input.txt", "+ a b 2\n+ b a 3\n+ a b 1\n+ c c\n- a z\n? a nobody\n"), "--json");

        Assert.Equal((2, 3, 3), ((int)run.Json["updates"]!["applied"]!, (int)run.Json["updates"]!["ignored"]!, (int)run.Json["vertices"]!));
        Assert.Equal(1, (double)run.Json["result"]!["forestWeight"]!);
        Assert.Single(run.Error.Split('\n'), line => line.StartsWith("warning", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("+ a b\n+ b c heavy\n", "heavy")]
    [InlineData("+ a b\n+ b c NaN\n", "NaN")]
    [InlineData("+ a b\n? a\n", "? a")]
    [InlineData("+ a b\n- b c\n", "--strict")]
    public void ABadLineIsNamedAndLeavesTheOutputsAsTheyWere(string text, string cause)
    {
        var input = _files.Write("input.txt", text);
        var solution = _files.Write("solution", "kept");

        var run = ToolRun.Of("run", "msf", input, "--strict", "--solution", solution, "--changes", _files.PathOf("changes"), "--trace", _files.PathOf("trace"));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("input.txt:2", run.Error, StringComparison.Ordinal);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
        Assert.Equal(["input.txt", "solution"], _files.FileNames);
        Assert.Equal("kept", _files.Read("solution"));
    }

    [Theory]
    [InlineData("run", "msf")]
    [InlineData("run", "mst", "-")]
    [InlineData("run", "msf", "no-such-file")]
    [InlineData("run", "msf", "-", "--machine-words", "10")]
    [InlineData("run", "msf", "-", "--epsilon", "-1")]
    [InlineData("run", "components", "-", "--epsilon", "0.5")]
    [InlineData("generate", "uniform", "--vertices", "3", "--edges", "4")]
    public void BadUsageExitsWithTwo(params string[] arguments)
    {
        var run = ToolRun.Of(arguments);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("error: ", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AWindowDeletesWhatWasLastSeenTooLongAgo()
    {
        var input = _files.Write("contacts.txt", "c d 20\na b 0\nb c 5\na b 11\n");

        ToolRun.Of("run", "components", input, "--window", "10", "--solution", _files.PathOf("solution")).Succeeded();

        Assert.Equal("a\tb\nc\td\n", _files.Read("solution"));
    }

    [Fact]
    public void APipeGrowsItsClusterAndEndsWithTheSameWeightAsAFile()
    {
        var stream = ToolRun.Of("generate", "power-law", "--vertices", "200", "--edges", "500", "--updates", "300").Succeeded().Output;

        var piped = ToolRun.Piped(stream, "run", "msf", "-", "--json").Json;
        var scanned = ToolRun.Of("run", "msf", _files.Write("input.txt", stream), "--json").Json;

        Assert.True((int)piped["model"]!["rebuilds"]! > 0);
        Assert.Equal(0, (int)scanned["model"]!["rebuilds"]!);
        Assert.Equal(scanned["result"]!.ToJsonString(), piped["result"]!.ToJsonString());
    }

    [Fact]
    public void TheSeedAloneDecidesAGeneratedStreamAndItsTrace()
    {
        static string Generated(string seed) => ToolRun.Of("generate", "uniform", "--vertices", "20", "--edges", "30", "--updates", "40", "--seed", seed).Output;
        var input = _files.Write("input.txt", Generated("7"));

        ToolRun.Of("run", "msf", input, "--trace", _files.PathOf("first")).Succeeded();
        ToolRun.Of("run", "msf", input, "--trace", _files.PathOf("second")).Succeeded();

        Assert.Equal(Generated("7"), _files.Read("input.txt"));
        Assert.NotEqual(Generated("7"), Generated("8"));
        Assert.Equal(_files.Read("first"), _files.Read("second"));
    }
}
