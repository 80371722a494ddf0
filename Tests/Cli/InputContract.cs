using System.Text;
using Dmpc.Cli;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Cli;

/// <summary>What the tool says about its inputs and its command line.</summary>
public sealed class InputContract : IDisposable
{
    private const string Untidy = "+ a b\n+ b a\n+ c c\n? a b\n";

    private readonly Sandbox _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void TheFormatAndTheColumnsAreSaidOnce()
    {
        var input = _files.Write("in", "weight,to,from\n2,b,a\n");

        Assert.Equal(
            $"note: reading {input} as CSV, with a header on line 1: source = column 3 'from', target = column 2 'to', weight = column 1 'weight'\n",
            ToolRun.Of("run", "msf", input).Succeeded().Error);
    }

    [Fact]
    public void WhatAStartingGraphIgnoresIsSummedUp() =>
        Assert.Contains(
            "warning: ignored in the starting graph standard input: an insertion of a present edge (x1), a self-loop (x1), a query (x1)\n",
            ToolRun.Piped(Untidy, "run", "msf", "--start", "-").Succeeded().Error, StringComparison.Ordinal);

    [Theory]
    [InlineData("+ a b\n+ b a\n")]
    [InlineData("+ a b\n+ c c\n")]
    [InlineData("+ a b\n? a b\n")]
    public void UnderStrictAStartingGraphIgnoresNothing(string text)
    {
        var run = ToolRun.Piped(text, "run", "msf", "--start", "-", "--strict");

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("error: standard input:2: ", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("? a b\n+ a b NaN\n")]
    [InlineData("? a b\n- a b\n")]
    public void ABadFileGetsNoAnswers(string text)
    {
        var run = ToolRun.Of("run", "msf", _files.Write("in", text), "--strict");

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
    }

    [Theory]
    [InlineData("2", "2.0", true)]
    [InlineData("Bob", "BOB", true)]
    [InlineData("Bob", "\uff22ob", true)]
    [InlineData("Zo\u00eb", "Zoe\u0308", true)]
    [InlineData("100000", "1e+05", true)]
    [InlineData("007", "7", false)]
    public void NamesThatLookMeantAsOneStayApartWithAWarning(string one, string other, bool warned)
    {
        var run = ToolRun.Piped($"{one} {other}\n", "run", "components", "-", "--json");

        Assert.Equal((2, warned), ((int)run.Json["vertices"]!, run.Error.Contains($"'{one}' and '{other}'", StringComparison.Ordinal)));
    }

    [Fact]
    public void ColumnOptionsGoToTheStartingGraphWhenTheInputHasNoColumns()
    {
        var start = _files.Write("start", "from,to,km\nNew York,Boston,346\n");

        var json = ToolRun.Piped("? \"New York\" Boston\n", "run", "msf", "-", "--start", start, "--weight", "km", "--json").Json;

        Assert.Equal((true, 346.0), ((bool)json["answers"]![0]!, (double)json["result"]!["forestWeight"]!));
    }

    [Fact]
    public void ANameCannotDriveTheScreenAndIsKeptInFiles()
    {
        const string Input = "source,target\n\"\e[2J[red]\",\"<b>\tx\"\n";
        using var screen = new StringWriter();
        using var input = new MemoryStream(Encoding.UTF8.GetBytes(Input));

        Tool.Execute(["run", "components", "-", "--solution", "-", "--trace", "/dev/stderr"], new Terminal(input, screen, screen) { OutputIsScreen = true });
        ToolRun.Piped(Input, "run", "components", "-", "--solution", _files.PathOf("out")).Succeeded();

        Assert.DoesNotContain('\e', screen.ToString());
        Assert.Contains("\\u001b[2J[red]\t<b>\\tx", screen.ToString(), StringComparison.Ordinal);
        Assert.Equal("\e[2J[red]\t<b>\\tx\n", _files.Read("out"));
    }

    [Theory]
    [InlineData("run mfs -", "msf")]
    [InlineData("run Component -", "components")]
    [InlineData("run msf --jsno", "--json")]
    [InlineData("run msf - --widow=7d", "--window")]
    [InlineData("run msf - -seed 2", "--seed")]
    [InlineData("run msf - --check evry", "every")]
    [InlineData("run msf - --format dimax", "dimacs")]
    [InlineData("genrate uniform --vertices 3", "generate")]
    [InlineData("generate unifrom --vertices 3 --edges 1", "uniform")]
    [InlineData("msf in.txt", "run msf")]
    public void AMistypedWordGetsASuggestion(string line, string meant)
    {
        var run = ToolRun.Of(line.Split(' '));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains($"Did you mean '{meant}'?", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void TheHelpHasExamplesWhoseOptionsExist()
    {
        static string[] Examples(params string[] command) =>
            [.. ToolRun.Of([.. command, "--help"]).Succeeded().Output.Split("Examples:")[1].Split('\n').Where(line => line.StartsWith("  dmpc ", StringComparison.Ordinal)).Select(line => line["  dmpc ".Length..])];

        var examples = Examples().SelectMany(example => Examples(example.Split(' ')[0])).ToList();

        // The first unknown option is the one reported, so this checks an example without running it.
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.StartsWith("error: There is no option '--unknown'", ToolRun.Of([.. example.Split(' '), "--unknown"]).Error, StringComparison.Ordinal));
    }
}
