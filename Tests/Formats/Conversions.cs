using Dmpc.Formats;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Formats;

/// <summary>What the tool writes for people and for other tools: inspect, and the formats of a solution.</summary>
public sealed class Conversions : IDisposable
{
    private const string Formulas = "+ =1+1 -5 2\n";

    private readonly Sandbox _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void InspectShowsTheReadingAndWritesItAsUpdates()
    {
        var run = ToolRun.Piped("op,from,to\nadd,New York,b\nadd,b,b\ndel,b,New York\n", "inspect", "-", "--updates", _files.PathOf("out")).Succeeded();

        Assert.Equal(
            """
            format: stream (likely: column 1 holds verbs such as 'add')
            reading standard input as a stream of updates: action = column 1 'op', source = column 2 'from', target = column 3 'to'
            first records:
              line 2: + "New York" b
              line 3: + b b
              line 4: - b "New York"
            warning: ignored: a self-loop (x1)
            records: 2 insertions, 1 deletion, 0 queries, 0 about one vertex
            at the end: 2 vertices, 0 edges

            """, run.Output);
        Assert.Equal("# dmpc-updates 1\n+ \"New York\" b\n+ b b\n- b \"New York\"\n", _files.Read("out"));
    }

    [Fact]
    public void UpdatesOnStandardOutputStandAloneAndKeepIsolatedVertices() =>
        Assert.Equal("# dmpc-updates 1\n+ 1\n+ 2\n+ 3\n+ 1 2\n", ToolRun.Piped("p tw 3 1\n1 2\n", "inspect", "-", "--updates", "-").Succeeded().Output);

    [Fact]
    public void ABadFileIsShownUpToItsBadLineAndIsNotConverted()
    {
        var run = ToolRun.Piped("+ a b\n+ a b c\n", "inspect", "-", "--updates", _files.PathOf("out"));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("line 1: + a b", run.Output, StringComparison.Ordinal);
        Assert.Empty(_files.FileNames);
    }

    [Theory]
    [InlineData(Formulas, "tsv", "=1+1\t-5\t2\n", 1)]
    [InlineData(Formulas + "+ @a -5 3\n", "csv", "source,target,weight\n\"'=1+1\",\"-5\",2\n\"-5\",\"'@a\",3\n", 1)]
    [InlineData("+ a-b -5 2\n", "tsv", "a-b\t-5\t2\n", 0)]
    public void ANameThatASpreadsheetWouldEvaluateGetsOneWarning(string input, string format, string solution, int warnings)
    {
        var run = ToolRun.Piped(input, "run", "msf", "-", "--solution", _files.PathOf("out"), "--solution-format", format).Succeeded();

        Assert.Equal((solution, warnings), (_files.Read("out"), run.Error.Split("would evaluate").Length - 1));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("graphml")]
    [InlineData("dot")]
    public void ASolutionReadsBackWithItsNames(string format)
    {
        var input = _files.Write("in", "+ \"a, \"\"b\"\"\" <&> 1e-30\n+ <&> node -2\n+ node c:\\ 3\n+ c:\\ \"007\té\" 4\n");

        ToolRun.Of("run", "msf", input, "--solution", _files.PathOf("out"), "--solution-format", format).Succeeded();

        Assert.Equal(GraphFile.Read(input).Edges, GraphFile.Read(_files.PathOf("out")).Edges);
    }

    [Fact]
    public void ANameThatXmlCannotHoldLeavesNoFile()
    {
        Assert.Equal(2, ToolRun.Piped("+ a\e b\n", "run", "msf", "-", "--solution", _files.PathOf("out"), "--solution-format", "graphml").ExitCode);
        Assert.Empty(_files.FileNames);
    }
}
