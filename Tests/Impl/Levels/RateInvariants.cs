using Dmpc.Checking;
using Dmpc.Checking.Workloads;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Levels;

/// <summary>Under the preset "tight", invariants (e) and (f) hold because their schedulers run.</summary>
public sealed class RateInvariants
{
    private const int Leaves = 40;

    private static readonly Update<string>[] Star = [.. Enumerable.Range(1, Leaves).Select(leaf => Update.Insert("hub", Text.Of(leaf)))];

    [Theory]
    [InlineData("unmatch-schedule", "levels.e-support")]
    [InlineData("rise-schedule", "levels.f-low-neighbours")]
    public void AStarThatGrowsAndShrinksBreaksEachWithoutItsScheduler(string scheduler, string invariant)
    {
        GrowAndShrink(Tight());

        Assert.Equal(invariant, Assert.Throws<ViolationException>(() => GrowAndShrink(Tight(scheduler))).Violation.Invariant);
    }

    [Theory]
    [InlineData("uniform", 40, 400)]
    [InlineData("power-law", 80, 300)]
    [InlineData("star", 100, 90)]
    public void BothHoldUnderChurnAndShuffledInboxes(string workload, int vertices, int edges)
    {
        var updates = Workload.Named(workload).Generate(new WorkloadSize(vertices, edges, Depth.Cases(400)), Depth.Seed).Select(update => update.Named).ToList();
        using var run = (Tight() with { Capacity = NamedGraph.Of(updates).Peak, Shuffle = true }).Play([], updates);

        var view = (LevelsView)run.Graph.Engine.Inspect();
        Assert.Equal((2, 8), (view.Tuning.Gamma, view.Tuning.Crowding));
        Assert.Contains(view.Vertices, vertex => vertex.Level >= 3);
    }

    /// <summary>Raising a hub takes three cycles for each of its edges, so the stars come faster than rise-schedule can serve them.</summary>
    [Fact]
    public void ASlowerRiseScheduleIsHeldToThePresetsFactorOnlyOnRequest()
    {
        var stars = string.Concat(Enumerable.Range(0, 800).Select(leaf => $"+ hub{leaf / 100} {leaf}\n"));
        string[] arguments = ["run", "two-plus-eps", "-", "--preset", "tight", "--check", "every"];

        ToolRun.Piped(stars, arguments).Succeeded();
        ToolRun.Piped(stars, [.. arguments, "--delta-prime", "1"]).Succeeded();
        var held = ToolRun.Piped(stars, [.. arguments, "--delta-prime", "1", "--crowding", "8"]);

        Assert.Equal(1, held.ExitCode);
        Assert.Contains("levels.f-low-neighbours", held.Output + held.Error);
    }

    private static RunPlan Tight(string? without = null)
    {
        Dictionary<string, string> settings = without is null ? [] : new() { ["without"] = without };
        settings["preset"] = "tight";
        return new RunPlan(Catalogue.BuiltIn.Named("two-plus-eps")) { Parameters = new() { Settings = settings }, Capacity = new(Leaves + 1, Leaves) };
    }

    /// <summary>The deletions spare the hub's mate, so they wear its sample down.</summary>
    private static void GrowAndShrink(RunPlan plan)
    {
        using var run = plan.Play([], Star);
        foreach (var leaf in Star.Select(edge => edge.Second).Where(leaf => !run.Ask(Update.Query("hub", leaf))))
        {
            run.Apply(Update.Delete("hub", leaf));
        }
    }
}
