using Dmpc.Checking.Coyote;
using Dmpc.Cli.Exploring;
using Dmpc.Levels;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Coyote;

public sealed class ExplorationTests
{
    private static readonly Algorithm Levels = Catalogue.BuiltIn.Named("two-plus-eps");

    public static TheoryData<string> RequiredRules => [.. ConflictRule.All.Where(rule => rule.Required).Select(rule => rule.Name)];

    public static TheoryData<string> OptionalRules => [.. ConflictRule.All.Where(rule => !rule.Required).Select(rule => rule.Name)];

    public static TheoryData<string> OtherAlgorithms => [.. Catalogue.BuiltIn.Where(algorithm => algorithm != Levels).Select(algorithm => algorithm.Name)];

    [Fact]
    public void WithAllRulesEveryConflictOccursAndNothingBreaks()
    {
        // The rarest conflict comes once in about 300 iterations, so an unlucky seed gets further batches.
        HashSet<HardCase> unseen = [.. Levels.HardCases, .. ConflictRule.All.Select(rule => rule.Conflict)];
        for (var batch = 0; batch < 5 && unseen.Count > 0; batch++)
        {
            var exploration = Explore(Levels, Depth.Cases(800), Depth.Seed + (1000 * batch));
            AssertClean(exploration);
            unseen.RemoveWhere(hardCase => exploration.HardCases[hardCase] > 0);
        }

        Assert.Empty(unseen);
    }

    [Theory]
    [MemberData(nameof(RequiredRules))]
    public void WithoutARequiredRuleTheDefaultSearchFindsAViolation(string rule)
    {
        var bug = Explore(Levels, Explorer.UsualIterations, seed: 1, rule).Bug;

        Assert.NotNull(bug);
        Assert.Matches(@"^(levels|matching|solution)\.", bug.Invariant);
        Assert.Equal(bug.Invariant, bug.Replay()?.Invariant);
    }

    [Theory]
    [MemberData(nameof(OptionalRules))]
    public void WithoutAnOptionalRuleItsConflictOccursAndNothingBreaks(string rule)
    {
        var exploration = Explore(Levels, Depth.Cases(200), Depth.Seed, rule);

        AssertClean(exploration);
        Assert.True(exploration.HardCases[ConflictRule.All.Single(known => known.Name == rule).Conflict] > 0);
    }

    [Theory]
    [MemberData(nameof(OtherAlgorithms))]
    public void NoOtherAlgorithmDependsOnTheSchedule(string name)
    {
        var exploration = Explore(Catalogue.BuiltIn.Named(name), Depth.Cases(15), Depth.Seed);

        AssertClean(exploration);
        Assert.True(exploration.Cycles > 20 * exploration.Iterations);
    }

    /// <summary>Each of a and b has c as its only candidate, so no draw matters, and the order of their claims decides.</summary>
    [Fact]
    public void TwoOrdersOfArrivalEndInDifferentValidMatchings()
    {
        var scenario = TinyScenarios.Of(Levels, new Parameters(), Script.Parse("+a b, +a c, +b c, -a b"));
        HashSet<Edge> matchings = [];

        var search = CoyoteHost.Explore(iterations: 20, seed: 1, (_, scheduler) => matchings.Add(new Trial(scenario, scheduler).Play().Single()));

        Assert.Null(search.Failing);
        Assert.Equal([new Edge(0, 2), new Edge(1, 2)], matchings.Order());
    }

    private static Exploration Explore(Algorithm algorithm, int iterations, long seed, string? without = null)
    {
        Dictionary<string, string> settings = without is null ? [] : new() { [LevelsSettings.Without] = without };
        return Explorer.Explore(algorithm, number => TinyScenarios.Draw(algorithm, settings, number), iterations, seed);
    }

    private static void AssertClean(Exploration exploration)
    {
        if (exploration.Bug is { } bug)
        {
            var path = Path.Combine(AppContext.BaseDirectory, $"{bug.Scenario.Algorithm}-schedule.txt");
            using (var file = File.CreateText(path))
            {
                ScheduleFile.Write(file, Explorer.Shrink(bug, _ => bug.Scenario, seed: 1));
            }

            Assert.Fail($"{ToolRun.Of("replay", path).Output}replay with:\n  dmpc replay {path}");
        }
    }
}
