using System.Text.Json.Nodes;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Cli;

/// <summary><c>dmpc run --batch</c>.</summary>
public sealed class BatchOption : IDisposable
{
    private const string Square = "+ a b\n+ b c\n+ c d\n+ d a\n- b c\n";

    private readonly Sandbox _sandbox = new();

    [Theory]
    [InlineData(Square, "2", 3, 2)]
    [InlineData(Square, "auto", 1, 64)]
    [InlineData("+ a b\n? a b\n+ b c\n+ c d\n", "10", 2, 10)]
    public void ABatchEndsAtItsSizeAtAQueryAndAtTheEnd(string input, string size, int count, int limit)
    {
        var json = Run("components", input, "--batch", size, "--json").Json;

        Assert.Equal((count, limit), ((int)json["batches"]!["count"]!, (int)json["batches"]!["limit"]!));
    }

    [Fact]
    public void WithoutTheOptionTheJsonHasNoBatches() => Assert.Null(Run("components", Square, "--json").Json["batches"]);

    [Fact]
    public void ChangesAreNetAndStandUnderTheLastStep()
    {
        var run = Run("components", "+ a b\n+ b c\n- a b\n+ c d\n- b c\n+ b c\n", "--batch", "3", "--changes", "-").Succeeded();

        Assert.Equal(["3\t+\tb\tc", "6\t+\tc\td"], run.Output.Split('\n').Where(line => line.Contains('\t')));
    }

    [Fact]
    public void AQuerySeesEveryRecordBeforeIt() => Assert.StartsWith("yes\nno\n", Run("msf", "+ a b\n+ b c\n? a c\n- a b\n? a c\n", "--batch", "auto").Output);

    [Theory]
    [InlineData("components", "100000", "is split into batches of 64")]
    [InlineData("maximal", "2", "maximal takes a batch one update at a time")]
    public void ANoteSaysWhenTheBatchesAreNotThoseAskedFor(string algorithm, string size, string note) =>
        Assert.Contains(note, Run(algorithm, Square, "--batch", size).Succeeded().Error);

    [Theory]
    [InlineData("0")]
    [InlineData("-3")]
    [InlineData("many")]
    public void ABadSizeIsRefused(string size)
    {
        var run = Run("components", Square, "--batch", size);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains($"--batch takes a number of records from 1, or auto, not '{size}'", run.Error);
    }

    [Theory]
    [InlineData("+ x y nonsense\n")]
    [InlineData("- x y\n")]
    public void ABadRecordIsNamedAndTheStateKeepsWholeBatches(string bad)
    {
        var state = _sandbox.PathOf("run.db");

        var run = ToolRun.Piped(Square[..24] + bad + "+ e f\n", "run", "components", "-", "--format", "updates", "--batch", "3", "--strict", "--state", state);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("standard input:5:", run.Error);
        Assert.Equal(3, (int)ToolRun.Of("run", "components", "--state", state, "--json").Json["edges"]!);
    }

    [Theory]
    [InlineData("components")]
    [InlineData("msf")]
    [InlineData("batch-maximal")]
    [InlineData("batch-three-halves")]
    [InlineData("three-halves")]
    public void TheGraphAndTheCountsAreThoseOfSingleUpdatesAlsoAsAPipeGrows(string algorithm)
    {
        var input = ToolRun.Of("generate", "power-law", "--vertices", "150", "--edges", "300", "--updates", "300").Output + "- 0 nobody\n+ 1 1\n";
        JsonNode Piped(params string[] options) => ToolRun.Piped(input, ["run", algorithm, "-", "--json", "--check", "end", .. options]).Json;

        var (single, batched) = (Piped(), Piped("--batch", "auto"));

        Assert.All(["vertices", "edges", "updates"], key => Assert.Equal($"{single[key]}", $"{batched[key]}"));
        Assert.All(["components", "forestWeight", "maximumMatching"], key => Assert.True(algorithm == "components" && key == "forestWeight" || $"{single["result"]![key]}" == $"{batched["result"]![key]}", key));
    }

    [Fact]
    public void ASmallRunCanBeSteppedThrough()
    {
        Run("batch-three-halves", Square, "--batch", "3", "--report", _sandbox.PathOf("page.html")).Succeeded();

        Assert.Contains("a batch of 3 records", _sandbox.Read("page.html"));
    }

    public void Dispose() => _sandbox.Dispose();

    private ToolRun Run(string algorithm, string input, params string[] options) => ToolRun.Of(["run", algorithm, _sandbox.Write("input.txt", input), .. options]);
}
