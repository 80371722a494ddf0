using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Oracles;
using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Checking.Coyote;

/// <summary>Everything that it takes to see a failure again.</summary>
/// <param name="Invariant">The id of what broke when the schedule was found.</param>
internal sealed record Bug(Scenario Scenario, IReadOnlyList<Choice> Schedule, string Invariant)
{
    /// <summary>Keeps of the scenario what had run when it failed.</summary>
    public static Bug Of(Scenario scenario, IReadOnlyList<Choice> schedule, Breakage breakage) =>
        new(scenario with { Updates = [.. scenario.Updates.Take(breakage.Updates)], Drain = breakage.InDrain }, schedule, breakage.Invariant);

    /// <summary>Null if the whole schedule ran, and nothing broke.</summary>
    /// <exception cref="ScheduleMismatchException">The schedule no longer fits the code.</exception>
    public Breakage? Replay(ConflictStory? story = null, TextWriter? trace = null)
    {
        var scheduler = new ReplayScheduler(Schedule);
        var breakage = new Trial(Scenario, scheduler) { Listener = story, OnVertexCase = story is null ? null : story.Met, OnStall = story is null ? null : story.Stalled, Trace = trace }.Judge();
        if (breakage is null)
        {
            RequireCleared(scheduler);
        }

        return breakage;
    }

    /// <summary>For a run in which nothing broke. Removing a check changes no message, so the schedule would fit, and the bug would pass for repaired.</summary>
    /// <exception cref="ScheduleMismatchException">The run says nothing about the bug.</exception>
    public void RequireCleared(ReplayScheduler scheduler)
    {
        scheduler.RequireFinished();
        if (Invariant != Failure.Crash && RequirementOf(Invariant) is null)
        {
            throw new ScheduleMismatchException($"it broke {Invariant}, and {Scenario.Algorithm} has no check of that name");
        }
    }

    /// <summary>Replays the bug and tells its story. Returns what broke, if anything did.</summary>
    /// <exception cref="ScheduleMismatchException">The schedule no longer fits the code. Nothing has been told.</exception>
    public Breakage? Tell(TextWriter output, TextWriter? trace = null)
    {
        var story = new ConflictStory(Scenario);
        var breakage = Replay(story, trace);
        var settings = Scenario.Parameters.Settings.OrderBy(setting => setting.Key, StringComparer.Ordinal).Select(setting => $", {setting.Key} {setting.Value}");
        output.WriteLine($"{Scenario.Algorithm}{string.Concat(settings)}{(Scenario.Parameters.Epsilon is { } epsilon ? $", epsilon {Text.Of(epsilon)}" : "")}");
        var updates = $"updates{(Scenario.Batch is null ? "" : $", under --batch {Scenario.Batch}")}: {string.Join(", ", Scenario.Updates)}{(Scenario.Drain ? ", then a drain" : "")}";
        if (breakage is null)
        {
            output.WriteLine(updates);
            output.WriteLine($"The schedule ran clean: neither {Invariant} nor anything else breaks under it.");
            return null;
        }

        var steps = StoryCut.Tell(story.Events, breakage.Culprits);
        string[] lines =
        [
            .. story.MissingRules,
            $"broken: {breakage.Invariant}. {RequirementOf(breakage.Invariant)?.Statement ?? "No machine throws an exception."}",
            .. StoryTerms.UsedIn([.. steps, breakage.Witness]),
            updates,
            .. steps,
            $"cycle {Text.Of(story.Cycle)} broke {breakage.Invariant}: {breakage.Witness}",
        ];
        Array.ForEach(lines, output.WriteLine);
        if (breakage.Invariant != Invariant)
        {
            output.WriteLine($"That is another failure than the saved one, {Invariant}.");
        }

        return breakage;
    }

    private Requirement? RequirementOf(string id)
    {
        var specification = Scenario.Algorithm.Specify(Scenario.Parameters);
        Requirement[] checks = [.. specification.Invariants, .. Oracle.Comparisons(specification), .. Limits.All, .. Scenario.Algorithm is IExplorable ? Liveness.All : []];
        return Array.Find(checks, check => check.Id == id);
    }
}
