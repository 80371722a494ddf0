using Dmpc.Checking.Coyote;
using Dmpc.Levels;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Coyote;

public sealed class ExplorationTests
{
    private static readonly Algorithm Levels = Catalogue.BuiltIn.Named("two-plus-eps");

    private static readonly string[] Quick = ["sampling-mates", "raising-falling-vertex", "authentication", "raising-held-vertex", "recheck-edge", "recheck-bottom", "guard-insert"];

    public static TheoryData<string> RequiredRules => [.. ConflictRule.All.Where(rule => rule.Required).Select(rule => rule.Name)];

    public static TheoryData<string> QuickRules => [.. Quick];

    public static TheoryData<string> SlowRules => [.. ConflictRule.All.Where(rule => rule.Required).Select(rule => rule.Name).Except(Quick)];

    public static TheoryData<string> Strategies => [.. Strategy.All.Select(strategy => strategy.Name)];

    public static TheoryData<string> OtherAlgorithms => [.. Catalogue.BuiltIn.Where(algorithm => algorithm != Levels).Select(algorithm => algorithm.Name)];

    [Theory]
    [MemberData(nameof(Strategies))]
    public void WithAllRulesEveryStrategyStallsJobsAndNothingBreaks(string strategy)
    {
        var exploration = Explore(Levels, new SearchPlan(Depth.Cases(6), Depth.Seed) { Strategy = Strategy.Named(strategy) });

        AssertClean(exploration);
        Assert.True(exploration.Coverage.Stalls > 0);
    }

    [Fact]
    public void InLockStepNoJobStalls() => Assert.Equal(0, Explore(Levels, new SearchPlan(Iterations: 4, Depth.Seed) { LockStep = true }).Coverage.Stalls);

    /// <summary>It takes more schedules than the actors have time for, so a seeded generator stands at their choice points.</summary>
    [Theory]
    [InlineData(null, 500)]
    [InlineData("next-in-line", 100)]
    [InlineData("raise-after-fall", 100)]
    public void AtAnySpeedsEachConflictOccursAndNoOptionalRuleIsMissed(string? without, int runs)
    {
        HashSet<HardCase> unseen = without is null ? [.. Levels.HardCases, .. Levels.RareCases] : [ConflictRule.All.Single(rule => rule.Name == without && !rule.Required).Conflict];
        var random = SeededRandom.For(Depth.Seed, purpose: 2);
        for (var run = 0; run < Depth.Cases(runs) || (unseen.Count > 0 && run < 4000); run++)
        {
            var (scenario, eighths) = (TinyScenarios.Draw(Levels, Without(without), random.Next(int.MaxValue)), run % 5);
            var scheduler = new RecordingScheduler(new ChoosingScheduler(bound => random.Next(bound), (_, _) => random.Next(8) < eighths));
            var breakage = new Trial(scenario, scheduler) { OnHardCase = hardCase => unseen.Remove(hardCase) }.Judge();
            AssertNone(breakage is null ? null : Bug.Of(scenario, scheduler.Choices, breakage));
        }

        Assert.Empty(unseen);
    }

    [Theory]
    [MemberData(nameof(QuickRules))]
    public void WithoutARequiredRuleTheDefaultSearchFindsAViolation(string rule)
    {
        var bug = Explore(Levels, new SearchPlan(Explorer.UsualIterations, Seed: 1), rule).Bug;

        Assert.NotNull(bug);
        Assert.Matches(@"^(levels|matching|solution)\.", bug.Invariant);
        Assert.Equal(bug.Invariant, bug.Replay()?.Invariant);
    }

    [Theory]
    [Trait("Suite", "Deep")]
    [MemberData(nameof(SlowRules))]
    public void WithoutARarelyNeededRuleItFindsOneToo(string rule) => WithoutARequiredRuleTheDefaultSearchFindsAViolation(rule);

    /// <summary>The hub's mate is spared, so its support wears away, and only the unmatch subscheduler's own speed can excuse that.</summary>
    [Theory]
    [InlineData("unmatch-schedule[", true)]
    [InlineData("unmatch[", false)]
    public void InvariantEDependsOnOneRateOnly(string stalling, bool breaks)
    {
        var (broken, stalled) = (false, false);
        var leaves = Enumerable.Range(0, 9).Select(leaf => $"hub {leaf}").ToList();
        for (var spared = 0; spared < leaves.Count; spared++)
        {
            var updates = Script.Parse(string.Join(',', [.. leaves.Select(edge => $"+{edge}"), .. Enumerable.Repeat("+x y, -x y", 3), .. leaves.Where((_, leaf) => leaf != spared).Select(edge => $"-{edge}")]));
            var scenario = TinyScenarios.Of(Levels, Levels.TestParameters[1], updates);
            var scheduler = new ChoosingScheduler(_ => 0, (_, job) => job.Name.StartsWith(stalling, StringComparison.Ordinal));

            Assert.Null(new Trial(scenario, scheduler) { OnStall = _ => stalled = true }.Judge());
            broken |= (Record.Exception(() => (scenario.Plan() with { Surroundings = new() { Host = new() { Scheduler = scheduler } } }).Play([], updates).Dispose())
                as ViolationException)?.Invariant == "levels.e-support";
        }

        Assert.Equal((true, breaks), (stalled, broken));
    }

    [Theory]
    [MemberData(nameof(OtherAlgorithms))]
    public void NoOtherAlgorithmDependsOnTheSchedule(string name)
    {
        var exploration = Explore(Catalogue.BuiltIn.Named(name), new SearchPlan(Depth.Cases(8), Depth.Seed));

        AssertClean(exploration);
        Assert.True(exploration.Cycles > 20 * exploration.Iterations);
    }

    /// <summary>Each of a and b has c as its only candidate, so no draw matters, and the order of their claims decides.</summary>
    [Fact]
    public void TwoOrdersOfArrivalEndInDifferentValidMatchings()
    {
        var scenario = TinyScenarios.Of(Levels, new Parameters(), Script.Parse("+a b, +a c, +b c, -a b"));
        HashSet<Edge> matchings = [];

        var search = CoyoteHost.Explore(new SearchPlan(Iterations: 20, Seed: 1) { LockStep = true }, (_, scheduler) => matchings.Add(new Trial(scenario, scheduler).Play().Single()));

        Assert.Null(search.Failing);
        Assert.Equal([new Edge(0, 2), new Edge(1, 2)], matchings.Order());
    }

    private static Dictionary<string, string> Without(string? rule) => rule is null ? [] : new() { [LevelsSettings.Without] = rule };

    private static Exploration Explore(Algorithm algorithm, SearchPlan plan, string? without = null) =>
        Explorer.Explore(algorithm, number => TinyScenarios.Draw(algorithm, Without(without), number), plan);

    private static void AssertClean(Exploration exploration) => AssertNone(exploration.Bug);

    private static void AssertNone(Bug? bug)
    {
        if (bug is not null)
        {
            var path = Path.Combine(AppContext.BaseDirectory, $"{bug.Scenario.Algorithm}-schedule.txt");
            using (var file = File.CreateText(path))
            {
                ScheduleFile.Write(file, BugShrinker.Shrink(bug, _ => bug.Scenario, seed: 1));
            }

            Assert.Fail($"{ToolRun.Of("replay", path).Output}replay with:\n  dmpc replay {path}");
        }
    }
}
