using System.Text.RegularExpressions;
using Dmpc.Checking.Coyote;
using Dmpc.Levels;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Coyote;

/// <summary>What <c>dmpc explore</c> and <c>dmpc replay</c> promise to scripts.</summary>
public sealed class ReplayContract : IDisposable
{
    private const string Triangle = "+ a b\n+ a c\n+ b c\n- a b\n";

    private static readonly string Saved = File.ReadAllText(CommittedSchedules.PathOf(Switches.AddedRules));

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void AFoundBugIsAFileThatReplaysToTheSameStory()
    {
        string[] arguments = ["explore", "--without", "arbitrate-samples", "--scenario", _sandbox.Write("triangle.txt", Triangle), "--out", _sandbox.PathOf("bug.txt")];
        var found = ToolRun.Of(arguments);
        var replay = ToolRun.Of("replay", _sandbox.PathOf("bug.txt"));

        Assert.Equal((1, 1), (found.ExitCode, replay.ExitCode));
        Assert.Equal(["bug.txt", "bug.txt.coyote.trace", "triangle.txt"], _sandbox.FileNames);
        Assert.StartsWith("# dmpc-schedule 2\n", _sandbox.Read("bug.txt"));
        Assert.Contains("has sampled c as the mate of a", replay.Output);
        Assert.Contains(replay.Output, found.Output);
        Assert.Equal(found, ToolRun.Of(arguments));
        Assert.Equal(replay, ToolRun.Piped(_sandbox.Read("bug.txt"), "replay", "-"));
    }

    [Fact]
    public void ACleanSearchCountsTheConflictsAndWritesNothing()
    {
        var output = ToolRun.Of("explore", "--iterations", "5", "--out", _sandbox.PathOf("bug.txt")).Succeeded().Output;

        Assert.Contains("no violation in 5 iterations", output);
        Assert.All(ConflictRule.All, rule => Assert.Contains(rule.Conflict.Id, output));
        Assert.Empty(_sandbox.FileNames);
    }

    [Fact]
    public void AnAlgorithmsOwnSettingsReachItsBug()
    {
        var run = ToolRun.Of(
            "explore", "--without", "arbitrate-samples", "--gamma", "3", "--epsilon", "0.3", "--lock-step", "--scenario", _sandbox.Write("triangle.txt", Triangle), "--out", "-");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("# set gamma 3\n", run.Output);
        Assert.Contains("# epsilon 0.3\n", run.Output);
    }

    [Fact]
    public void CoverageTellsWhatWasReachedFromWhatWasNot()
    {
        ToolRun.Of("explore", "--scenario", _sandbox.Write("triangle.txt", Triangle), "--iterations", "12", "--coverage", _sandbox.PathOf("reached.tsv"), "--out", _sandbox.PathOf("bug.txt")).Succeeded();
        var rows = _sandbox.Read("reached.tsv");

        Assert.Contains("event\tInsertEdge\t36\n", rows);
        Assert.Contains("event\tExportEdges\t0\n", rows);
        Assert.Contains("conflict\tlevels.conflict.hand-off\t0\n", rows);
        Assert.Matches("conflict\tlevels.conflict.arbitrate-samples\t[1-9]", rows);
        Assert.Matches(@"stall\tfree\[0]#1\t[1-9]", rows);
    }

    [Theory]
    [InlineData("(# stall .*) for \\d+", "$1 for 0", "is no line of a schedule")]
    [InlineData("(# stall m\\d+) ", "$1 other-", "no longer fits the code")]
    [InlineData("# stall .*\n", "", "no longer fits the code")]
    public void ADamagedOrStaleStallIsRefused(string pattern, string replacement, string says)
    {
        var replay = ToolRun.Piped(Regex.Replace(File.ReadAllText(CommittedSchedules.PathOf("authenticate-stalled")), pattern, replacement), "replay", "-");

        Assert.Equal((2, ""), (replay.ExitCode, replay.Output));
        Assert.Contains(says, replay.Error);
    }

    [Fact]
    public void TheRulesAreListedInThreeColumns()
    {
        var rows = ToolRun.Of("explore", "--list-rules").Succeeded().Output.TrimEnd().Split('\n').Select(line => line.Split('\t')).ToList();

        Assert.Equal(ConflictRule.All.Select(rule => rule.Name), rows.Select(row => row[0]));
        Assert.All(rows, row => Assert.True(row is [_, "required" or "optional", not ""]));
    }

    [Fact]
    public void AScheduleThatFitsAndBreaksNothingPasses()
    {
        var scenario = TinyScenarios.Draw(Catalogue.BuiltIn.Named("two-plus-eps"), new Dictionary<string, string>(), seed: 1);
        var scheduler = new RecordingScheduler(new ChoosingScheduler(bound => bound - 1, (machine, _) => machine % 2 == 0));
        new Trial(scenario, scheduler).Play();
        using var file = new StringWriter();
        ScheduleFile.Write(file, new Bug(scenario, scheduler.Choices, "levels.cover"));

        Assert.NotEmpty(scheduler.Choices.OfType<StallChoice>());
        Assert.Contains("ran clean", ToolRun.Piped(file.ToString(), "replay", "-").Succeeded().Output);
    }

    /// <summary>Authentication changes what a message says, and not who sends it, so its schedule still fits with the rule on.</summary>
    [Theory]
    [InlineData("levels.d-orientation", 0, "clears one schedule")]
    [InlineData("levels.retired", 2, "has no check of that name")]
    public void ARepairPassesOnlyWhileItsInvariantIsStillChecked(string invariant, int exitCode, string says)
    {
        var repaired = File.ReadAllText(CommittedSchedules.PathOf("authentication")).Replace("# set without authentication\n", "");
        var path = _sandbox.Write("bug.txt", repaired.Replace("levels.d-orientation", invariant));

        var replay = ToolRun.Of("replay", path);

        Assert.Equal(exitCode, replay.ExitCode);
        Assert.Contains(says, replay.Error);
        Assert.Contains($"dmpc explore --scenario {path}", replay.Error);
    }

    [Theory]
    [InlineData("replay", "# dmpc-schedule 1\n# algorithm two-plus-eps\n# broke levels.cover\n# capacity 3 3\n# end\n", "has no update")]
    [InlineData("explore", "# nothing\n", "nothing to explore")]
    [InlineData("explore", "- a b\n? a b\n", "nothing to explore")]
    public void AnEmptyScenarioIsNeverAPass(string command, string text, string says)
    {
        var path = _sandbox.Write("empty.txt", text);

        var run = command == "replay" ? ToolRun.Of(command, path) : ToolRun.Of(command, "--scenario", path, "--out", _sandbox.PathOf("bug.txt"));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(says, run.Error);
    }

    [Theory]
    [InlineData("# set without added-rules\n", "")]
    [InlineData("- a b\n", "")]
    [InlineData("+ b c\n", "+ b c\n+ c d\n")]
    [InlineData("# inbox m", "# inbox m1")]
    public void AScheduleThatNoLongerFitsIsNeverAPass(string text, string replacement)
    {
        Assert.Contains(text, Saved);
        var path = _sandbox.Write("bug.txt", Saved.Replace(text, replacement));

        var replay = ToolRun.Of("replay", path);

        Assert.Equal((2, ""), (replay.ExitCode, replay.Output));
        Assert.Contains("no longer fits the code", replay.Error);
        Assert.Contains($"dmpc explore --scenario {path}", replay.Error);
    }

    [Fact]
    public void AStaleScheduleCanBeExploredAfresh()
    {
        var stale = _sandbox.Write("bug.txt", Saved.Replace("# inbox m", "# inbox m1"));

        Assert.Equal(1, ToolRun.Of("explore", "--scenario", stale, "--out", stale + ".new").ExitCode);
        Assert.Equal(1, ToolRun.Of("replay", stale + ".new").ExitCode);
    }

    [Theory]
    [InlineData("dmpc-schedule 1", "dmpc-schedule 3", "reads versions 1 and 2")]
    [InlineData("# end", "# stall m5 rise[1] from 1 for 2\n# end", "version 1 has no stalls")]
    [InlineData("# seed 1", "# own-machines", "ClusterExplorer.Replay")]
    [InlineData("# dmpc-schedule 1\n", "", "a schedule starts with")]
    [InlineData("# end", "", "cut short")]
    [InlineData("# seed", "# sede", "is no line of a schedule")]
    [InlineData(" 0:m", " 9:m", "is no line of a schedule")]
    [InlineData("# algorithm two-plus-eps\n", "", "no line '# algorithm'")]
    [InlineData("# end", "# set without hand-off\n# end", "only one line '# set without'")]
    [InlineData("# end", "# seed 2\n# end", "only one line '# seed'")]
    [InlineData("added-rules", "all-rules", "no rule 'all-rules'")]
    [InlineData("+ a b", "+a b", "an update starts with")]
    public void ADamagedFileIsRefused(string text, string replacement, string says)
    {
        var replay = ToolRun.Piped(Saved.Replace(text, replacement), "replay", "-");

        Assert.Equal(2, replay.ExitCode);
        Assert.Contains(says, replay.Error);
    }

    [Theory]
    [InlineData("Did you mean 'hand-off'?", "--without", "handoff")]
    [InlineData("at least 1", "--iterations", "0")]
    [InlineData("msf has no setting 'without'", "--algorithm", "msf", "--without", "hand-off")]
    [InlineData("--strategy takes", "--strategy", "dfs")]
    [InlineData("--depth needs --exhaustive", "--depth", "3")]
    [InlineData("--strategy does not go with --exhaustive", "--exhaustive", "--strategy", "pct")]
    [InlineData("--vertices must be from 2", "--exhaustive", "--vertices", "1")]
    [InlineData("no preset 'fast'", "--preset", "fast")]
    [InlineData("--set takes NAME=VALUE", "--set", "gamma")]
    [InlineData("'gamma' is given twice", "--set", "gamma=3", "--gamma", "4")]
    [InlineData("has no setting 'colour'", "--set", "colour=red")]
    [InlineData("takes a number", "--epsilon", "0,1")]
    [InlineData("components takes no epsilon", "--algorithm", "components", "--epsilon", "0.1")]
    [InlineData("no such file", "--scenario", "missing.txt")]
    public void BadUsageIsRefusedBeforeTheSearch(string says, params string[] arguments)
    {
        var run = ToolRun.Of(["explore", .. arguments, "--out", _sandbox.PathOf("bug.txt")]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(says, run.Error);
    }
}
