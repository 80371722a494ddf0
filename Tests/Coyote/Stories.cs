using Dmpc.Checking.Coyote;
using Dmpc.Levels;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Coyote;

/// <summary>A replay explains itself.</summary>
public sealed class Stories
{
    [Theory]
    [MemberData(nameof(ExplorationTests.RequiredRules), MemberType = typeof(ExplorationTests))]
    public void ItOpensWithTheRuleAndTheInvariantAndMarksWhereTheRuleIsMissed(string rule)
    {
        var lines = Of(rule);
        var broken = Invariants.All.Concat(Limits.All).Single(check => lines[^1].Contains($" broke {check.Id}: "));

        Assert.Equal($"missing: {rule}. With it, {ConflictRule.All.Single(known => known.Name == rule).Meaning}.", lines[1]);
        Assert.Equal([$"broken: {broken.Id}. {broken.Statement}", "terms:"], lines[2..4]);
        Assert.Contains($": without {rule}, ", Assert.Single(lines, line => line.StartsWith("=>", StringComparison.Ordinal)));
        Assert.InRange(lines.Count(line => line.Contains(" round ")), 2, 14);
    }

    [Theory]
    [InlineData("hand-off", "has f next in line", "without hand-off", "has sampled a as the mate of c, gets it, and moves it to level 1; it now holds the former mate f too")]
    [InlineData("authentication", "reads that c, a neighbour of g, is at level 1", "for c, which is stale now", "files its edge to c by the stale level 1; c is at level -1")]
    [InlineData("recheck-edge", "gets d from its queue", "(b,d) is deleted", "without recheck-edge", "(b,d) enters the matching")]
    [InlineData("skip-next-in-line", "rise[1] has c next in line", "gets c from its queue", "without skip-next-in-line")]
    public void ItHasTheStepsThatLeadThere(string rule, params string[] steps)
    {
        var lines = Of(rule);
        var places = Array.ConvertAll(steps, step => Array.FindIndex(lines, line => line.Contains(" round ") && line.Contains(step)));

        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
    }

    [Theory]
    [InlineData("authentication")]
    [InlineData("authenticate-stalled")]
    public void ItLeavesOutTheWorkThatBeginsAfterTheHarmIsDone(string rule) => Assert.Contains(" releases ", Of(rule)[^2]);

    [Fact]
    public void ItLeavesOutAStallThatNothingOvertakes()
    {
        StoryEvent[] events =
        [
            new(EventKind.Lapse, "the lapse", [0]) { Round = 1 },
            new(EventKind.Step, "one job stalls", [0]) { Round = 2, Turns = 1 },
            new(EventKind.Change, "the harm", [0]) { Round = 3 },
            new(EventKind.Step, "another stalls", [0]) { Round = 4, Turns = 1 },
        ];

        Assert.Equal(["=> round  1: the lapse", "   round  2: one job stalls for a turn", "   round  3: the harm"], StoryCut.Tell(events, new HashSet<int> { 0 }).Skip(1));
    }

    [Fact]
    public void ItNamesOnlyTheTermsThatItUses()
    {
        Assert.Contains(Of("hand-off"), line => line.StartsWith("  next in line ", StringComparison.Ordinal));
        Assert.DoesNotContain(Of("recheck-edge"), line => line.Contains("next in line"));
    }

    private static string[] Of(string rule) => ToolRun.Of("replay", CommittedSchedules.PathOf(rule)).Output.TrimEnd().Split('\n');
}
