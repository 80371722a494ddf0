using System.Xml.Linq;
using Dmpc.Checking.Properties;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Cli;

public sealed class CheckCommandTests
{
    [Fact]
    public void RunsTheSameCasesAsTheTests()
    {
        var suite = PropertySuite.Run(Catalogue.BuiltIn.Named("msf"), new Trials(Cases: 10, Seed: 7) { Limits = new CaseSize(20, 100) });

        var output = ToolRun.Of("check", "msf", "--cases", "10", "--seed", "7", "--max-vertices", "20", "--max-updates", "100").Succeeded().Output;

        Assert.Contains($"cases    10, from seed 7\nsizes    up to 20 vertices and 100 updates\nupdates  {suite.Updates}, with {suite.Checks} states checked in full\nresult   no violation\n", output);
        Assert.All(suite.HardCases.Where(count => count.Value > 0), count => Assert.Matches($@"\n{count.Key.Id} +{count.Value}\n", output));
    }

    [Fact]
    public void JUnitSkipsTheHardCasesThatWereNotReached()
    {
        using var sandbox = new Sandbox();

        var run = ToolRun.Of("check", "components", "--exhaustive", "--vertices", "2", "--start-vertices", "2", "--junit", sandbox.PathOf("junit.xml")).Succeeded();

        var suite = XDocument.Parse(sandbox.Read("junit.xml")).Root!.Element("testsuite")!;
        var skipped = suite.Elements("testcase").Where(test => test.Element("skipped") is not null).Select(test => test.Attribute("name")!.Value).ToList();
        Assert.Equal((suite.Elements("testcase").Count(), 0, skipped.Count), ((int)suite.Attribute("tests")!, (int)suite.Attribute("failures")!, (int)suite.Attribute("skipped")!));
        Assert.Empty(Catalogue.BuiltIn.Named("components").HardCases.Select(hardCase => $"reaches {hardCase.Id}").Except(suite.Elements("testcase").Select(test => test.Attribute("name")!.Value)));
        Assert.Null(suite.Parent!.Attribute("skipped"));
        Assert.Contains("reaches forest.replacement-found", skipped);
        Assert.DoesNotContain("reaches forest.split", skipped);
        Assert.Matches("forest.replacement-found +not reached", run.Output);
    }

    [Fact]
    public void ATimeBudgetEndsAnUnlimitedRun() => Assert.Contains("no violation", ToolRun.Of("check", "components", "--seconds", "0.2").Succeeded().Output);

    [Fact]
    public void CasesThatTheTimeLeftOutAreCounted() =>
        Assert.Matches("\ncases +[1-9], from seed 1; there was no time for [1-9]+ more\n", ToolRun.Of("check", "components", "--cases", "20", "--seconds", "1e-9").Succeeded().Output);

    [Fact]
    public void TheShortestTimeStillChecksAnUpdate() => Assert.All(Enumerable.Range(1, 12), seed =>
        Assert.Matches("\nupdates +[1-9]", ToolRun.Of("check", "components", "--seconds", "1e-9", "--seed", $"{seed}").Succeeded().Output));

    [Fact]
    public void ALongRunBeginsWithTheUsualCasesAndDoesNotRepeatThem()
    {
        static List<string> Drawn(int cases)
        {
            List<string> drawn = [];
            new Trials(cases, Seed: 1).Run(FsCheck.Fluent.Arb.From(Plot.Any), () => true, plot =>
            {
                drawn.Add(string.Join(' ', plot.Moves.Select(move => move.First)));
                return true;
            });
            return drawn;
        }

        var (usual, longer) = (Drawn(Trials.UsualCases), Drawn(Trials.UsualCases + 50));

        Assert.Equal(Trials.UsualCases + 50, longer.Count);
        Assert.Equal(usual, longer.Take(Trials.UsualCases));
        Assert.Empty(longer.Skip(Trials.UsualCases).Intersect(usual).Except([""]));
    }

    [Theory]
    [InlineData("--cases 0", "--cases takes a number of at least 1, not 0")]
    [InlineData("--seconds soon", "--seconds takes a number of seconds")]
    [InlineData("--depth 3", "--depth applies only with --exhaustive")]
    [InlineData("--exhaustive --cases 3", "--cases does not go with --exhaustive")]
    [InlineData("--exhaustive --start-vertices 9", "from 2 to 7, not 9")]
    [InlineData("--timeout 3", "--timeout applies only with --exec")]
    [InlineData("--exec cat --machine-words 9999", "only --epsilon")]
    [InlineData("--exec cat --replay absent.txt", "there is no such file")]
    [InlineData("--max-vertices 1", "from 2 to 10000000, not 1")]
    [InlineData("--reuse", "--reuse applies only with --exec")]
    [InlineData("--exec cat --weights positive,odd", "--weights takes positive, integer or distinct, not 'odd'")]
    [InlineData("--exec cat --prints size", "Report its weight")]
    [InlineData("--exec cat --growth --cases 3", "--cases does not go with --growth")]
    [InlineData("--machine-words 5", "needs machines of at least")]
    [InlineData("--exhaustive --machine-words 5", "needs machines of at least")]
    [InlineData("--out absent/out.txt", "there is no such directory")]
    [InlineData("--out same --junit same", "also uses that file")]
    public void BadUsageIsRefused(string options, string expected)
    {
        var run = ToolRun.Of(["check", "msf", .. options.Split(' ')]);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(expected, run.Error);
    }

    [Fact]
    public void ServeAnswersEveryLine()
    {
        var run = ToolRun.Piped("+ a b 5\r\n+ b c\n# a comment\n+ a c 2\n? a b\n- b c\n- a z\n? a z\ndrain\n- a\n", "serve", "msf").Succeeded();

        Assert.Equal("+ a b|.|+ b c|.|.|- a b|+ a c|.|yes|.|- b c|+ a b|.|.|no|.|.|- a b|- a c|.|", run.Output.Replace('\n', '|'));
    }

    [Fact]
    public void ServeForgetsItsGraphAtAReset() =>
        Assert.Equal("+ 0 1|.|.|.|no|.|", ToolRun.Piped("+ 0 1\nreset\nvertices 2\n? 0 1\n", "serve", "components").Succeeded().Output.Replace('\n', '|'));

    [Theory]
    [InlineData("hello")]
    [InlineData("+ a b NaN")]
    [InlineData("? a")]
    public void ServeStopsAtALineThatIsNoRequest(string line)
    {
        var run = ToolRun.Piped($"+ a b\n{line}\n+ b c\n", "serve", "components");

        Assert.Equal((2, "+ a b\n.\n"), (run.ExitCode, run.Output));
        Assert.StartsWith("error: standard input:2: a request is", run.Error);
    }
}
