using Dmpc.Checking.Properties;
using Dmpc.Oracles;
using Dmpc.Spec;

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
    public Breakage? Replay(RunListener? listener = null, TextWriter? trace = null)
    {
        var scheduler = new ReplayScheduler(Schedule);
        var breakage = new Trial(Scenario, scheduler) { Listener = listener, Trace = trace }.Judge();
        if (breakage is null)
        {
            scheduler.RequireFinished();
            RequireChecked();
        }

        return breakage;
    }

    /// <summary>Replays the bug and tells its story. Returns what broke, if anything did.</summary>
    /// <exception cref="ScheduleMismatchException">The schedule no longer fits the code. Nothing has been told.</exception>
    public Breakage? Tell(TextWriter output, TextWriter? trace = null)
    {
        var story = new ConflictStory();
        var breakage = Replay(story, trace);
        var settings = Scenario.Parameters.Settings.OrderBy(setting => setting.Key, StringComparer.Ordinal).Select(setting => $", {setting.Key} {setting.Value}");
        output.WriteLine($"{Scenario.Algorithm}{string.Concat(settings)}{(Scenario.Parameters.Epsilon is { } epsilon ? $", epsilon {Text.Of(epsilon)}" : "")}");
        output.WriteLine($"updates: {string.Join(", ", Scenario.Updates)}{(Scenario.Drain ? ", then a drain" : "")}");
        if (breakage is null)
        {
            output.WriteLine($"The schedule ran clean: neither {Invariant} nor anything else breaks under it.");
            return null;
        }

        foreach (var line in story.About(breakage.Culprits))
        {
            output.WriteLine(line);
        }

        output.WriteLine($"cycle {Text.Of(story.Cycle)} broke {breakage.Invariant}: {breakage.Witness}");
        if (breakage.Invariant != Invariant)
        {
            output.WriteLine($"That is another failure than the saved one, {Invariant}.");
        }

        return breakage;
    }

    /// <summary>Removing a check changes no message, so the schedule would fit, and the bug would pass for repaired.</summary>
    private void RequireChecked()
    {
        var specification = Scenario.Algorithm.Specify(Scenario.Parameters);
        var predicates = specification.Invariants.Concat(Oracle.Comparisons(specification)).Select(predicate => predicate.Id);
        if (!predicates.Concat([.. Limits.All.Select(limit => limit.Id), Failure.Crash]).Contains(Invariant))
        {
            throw new ScheduleMismatchException($"it broke {Invariant}, and {Scenario.Algorithm} has no check of that name");
        }
    }
}
