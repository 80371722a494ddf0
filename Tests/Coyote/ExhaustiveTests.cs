using Dmpc.Checking.Coyote;
using Dmpc.Checking.Coyote.Exhaustive;
using Dmpc.Levels.Scheduling;
using Dmpc.Model;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Coyote;

public sealed class ExhaustiveTests : IDisposable
{
    private static readonly Algorithm Levels = Catalogue.BuiltIn.Named("two-plus-eps");

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("--depth 2 --vertices 3")]
    [InlineData("--depth 4 --lock-step")]
    public void TheCountsAreThoseOfThePage(string arguments)
    {
        var counts = System.Text.RegularExpressions.Regex.Match(
            Explore(arguments.Split(' ')).Succeeded().Output, @"no violation in every .*: (\d+) states between updates, (\d+) within them, and (\d+) schedules");
        var row = $"| `{arguments}` | {string.Join(" | ", counts.Groups.Values.Skip(1).Select(count => count.Value))} |";

        Assert.True(counts.Success && File.ReadAllText(Repository.PathOf("docs", "coyote.md")).Replace(",", "").Contains(row), $"The page lacks: {row}");
    }

    /// <summary>A search that takes nothing on trust, and merges equal words between updates only, reaches no other state.</summary>
    [Theory]
    [InlineData("+a b, +a c, +b c, -a b", "tight")]
    [InlineData("+a b, +a c, +a d, -a b", "slow")]
    public void WhatTheAlgorithmSaysOfItselfLosesNoState(string updates, string preset)
    {
        HashSet<string> Reached(bool distrusts)
        {
            HashSet<string> states = [];
            var search = new ScheduleSearch(new Coverage(Levels), ScheduleSearch.UsualStates) { LockStep = true, Distrusts = distrusts, OnState = machines => states.Add(EssenceOf(machines)) };
            Assert.Null(search.Of(TinyScenarios.Of(Levels, With(preset), Script.Parse(updates))));
            Assert.Empty(search.Omissions);
            return states;
        }

        Assert.Equal(Reached(distrusts: true), Reached(distrusts: false));
    }

    /// <summary>Random schedules share no code with the search's merging, and must stay within the states that it found.</summary>
    [Theory]
    [InlineData("+a b, +a c, -a b", "tight")]
    [InlineData("+a b, +a c, -a b", "slow")]
    public void NoRandomScheduleLeavesTheStatesOfTheSearch(string updates, string preset)
    {
        var scenario = TinyScenarios.Of(Levels, With(preset), Script.Parse(updates));
        HashSet<string> found = [], sampled = [];
        var search = new ScheduleSearch(new Coverage(Levels), ScheduleSearch.UsualStates) { OnState = machines => found.Add(EssenceOf(machines)) };
        Assert.Null(search.Of(scenario));

        var random = SeededRandom.For(Depth.Seed, purpose: 0);
        var salts = Lots.Favouring(scenario.Capacity.Vertices);
        for (var run = 0; run < Depth.Cases(300); run++)
        {
            var odds = 2 + random.Next(4);
            var scheduler = new ChoosingScheduler(bound => bound == Lots.Salts ? salts[random.Next(salts.Length)] : random.Next(bound), (_, _) => random.Next(odds) == 0);
            using var played = (scenario.Plan() with { Surroundings = new() { Host = new() { Scheduler = scheduler } } }).Play([], scenario.Updates, check: null);
            sampled.Add(EssenceOf(played.Cluster!.Inspect()));
        }

        Assert.True(sampled.Count > 5);
        Assert.Subset(found, sampled);
    }

    [Fact]
    public void EachCandidateWinsUnderOneOfTheSaltsThatAreTried()
    {
        int[] candidates = [1, 4, 5];

        Assert.Equal(candidates, Lots.Favouring(7).Select(salt => candidates.MinBy(vertex => Lots.Of(salt, vertex))).Distinct().Order());
    }

    [Fact]
    public void TheWalkthroughsBugIsInNoLockStepSchedule()
    {
        string[] arguments = ["--without", "authenticate-stalled", "--scenario", CommittedSchedules.PathOf("authenticate-stalled")];

        Assert.Contains("no violation in every lock-step schedule", Explore([.. arguments, "--lock-step"]).Succeeded().Output);
        Assert.Equal(1, Explore(arguments).ExitCode);
        Assert.Contains("broke levels.d-orientation", ToolRun.Of("replay", _sandbox.PathOf("bug.txt")).Output);
    }

    [Fact]
    public void ABugOfSomeScenarioIsFoundAndReplays()
    {
        Assert.Equal(1, Explore("--without", "arbitrate-samples", "--depth", "4", "--vertices", "3", "--lock-step").ExitCode);
        Assert.Equal(1, ToolRun.Of("replay", _sandbox.PathOf("bug.txt")).ExitCode);
    }

    [Fact]
    public void ALimitIsNeverPassedOffAsTheEnd()
    {
        var output = Explore("--max-states", "50").Succeeded().Output;

        Assert.Contains("The search was cut short: it reached its limit", output);
        Assert.Contains("no room was left for 'two-plus-eps --preset tight'", output);
        Assert.DoesNotContain("every schedule", output);
    }

    [Fact]
    public void ItSaysThatNoJobStalledInTheDrain() =>
        Assert.Contains("the drain after them ran in lock-step", Explore("--scenario", _sandbox.Write("edge.txt", "+ a b\n- a b\n")).Succeeded().Output);

    [Theory]
    [MemberData(nameof(ExplorationTests.OtherAlgorithms), MemberType = typeof(ExplorationTests))]
    public void EveryOtherAlgorithmCanBeGoneThrough(string name) =>
        Assert.Contains("no violation", Explore("--algorithm", name, "--depth", "2", "--vertices", "3", "--max-states", "10").Succeeded().Output);

    private static string EssenceOf(IReadOnlyList<Machine> machines) => string.Join(' ', ((IExplorable)Levels).EssenceOf(machines, midway: false));

    private static Parameters With(string preset) => new() { Settings = new Dictionary<string, string> { ["preset"] = preset } };

    private ToolRun Explore(params string[] arguments) => ToolRun.Of(["explore", "--exhaustive", .. arguments, "--out", _sandbox.PathOf("bug.txt")]);
}
