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
    public void AFoundBugIsOneFileThatReplaysToTheSameStory()
    {
        string[] arguments = ["explore", "--without", "arbitrate-samples", "--scenario", _sandbox.Write("triangle.txt", Triangle), "--out", _sandbox.PathOf("bug.txt")];
        var found = ToolRun.Of(arguments);
        var replay = ToolRun.Of("replay", _sandbox.PathOf("bug.txt"));

        Assert.Equal((1, 1), (found.ExitCode, replay.ExitCode));
        Assert.Equal(["bug.txt", "triangle.txt"], _sandbox.FileNames);
        Assert.StartsWith("# dmpc-schedule 1\n", _sandbox.Read("bug.txt"));
        Assert.Contains("has sampled c, and wants it as the mate of a", replay.Output);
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
        var scheduler = new RecordingScheduler(bound => bound - 1);
        new Trial(scenario, scheduler).Play();
        using var file = new StringWriter();
        ScheduleFile.Write(file, new Bug(scenario, scheduler.Choices, "levels.cover"));

        Assert.NotEmpty(scheduler.Choices);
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
    [InlineData("dmpc-schedule 1", "dmpc-schedule 2", "reads version 1")]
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
    [InlineData("no such file", "--scenario", "missing.txt")]
    public void BadUsageIsRefusedBeforeTheSearch(string says, params string[] arguments)
    {
        var run = ToolRun.Of(["explore", .. arguments, "--out", _sandbox.PathOf("bug.txt")]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(says, run.Error);
    }
}
