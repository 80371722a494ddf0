using Dmpc.Checking.Coyote;
using Dmpc.Levels;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Coyote;

/// <summary>The evidence that each required rule is required, and that the paper's rules alone are not enough.</summary>
public sealed class CommittedSchedules
{
    public static TheoryData<string> Rules => [.. ConflictRule.All.Where(rule => rule.Required).Select(rule => rule.Name), Switches.AddedRules, $"{Switches.AddedRules}.two-levels"];

    internal static string PathOf(string rule) => Repository.PathOf("Tests", "Coyote", "Schedules", $"{rule}.txt");

    [Theory]
    [MemberData(nameof(Rules))]
    public void BreaksItsInvariantWithoutTheRuleAndNotWithIt(string rule)
    {
        var bug = ScheduleFile.Read(rule, File.ReadAllText(PathOf(rule)), Catalogue.BuiltIn);
        var replay = ToolRun.Of("replay", PathOf(rule));

        Assert.Equal(rule.Split('.')[0], bug.Scenario.Parameters.Settings[LevelsSettings.Without]);
        Assert.True(replay.ExitCode == 1, replay.Error + replay.Output);
        Assert.Contains($" broke {bug.Invariant}: ", replay.Output);

        var settings = bug.Scenario.Parameters.Settings.Where(setting => setting.Key != LevelsSettings.Without).ToDictionary();
        var repaired = bug.Scenario with { Parameters = bug.Scenario.Parameters with { Settings = settings }, Drain = true };
        Assert.Null(Explorer.Explore(repaired.Algorithm, _ => repaired, new SearchPlan(Depth.Cases(4), Depth.Seed)).Bug);
    }

    [Fact]
    public void TheWalkthroughShowsWhatReplayPrints() => Assert.Contains(
        ToolRun.Of("replay", PathOf("authenticate-stalled")).Output, File.ReadAllText(Repository.PathOf("docs", "coyote.md")));

    [Fact]
    public void ThePageListsEveryRuleWithWhatItsScheduleBreaks()
    {
        var page = File.ReadAllLines(Repository.PathOf("docs", "levels.md"));

        Assert.All(ConflictRule.All, rule => Assert.EndsWith(
            rule.Required ? $"| `{ScheduleFile.Read(rule.Name, File.ReadAllText(PathOf(rule.Name)), Catalogue.BuiltIn).Invariant}` |" : "| nothing: optional |",
            Assert.Single(page, line => line.StartsWith($"| `{rule.Name}` |", StringComparison.Ordinal))));
    }
}
