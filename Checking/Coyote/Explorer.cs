using Dmpc.Checking.Properties;
using Dmpc.Model;
using Microsoft.Coyote.Actors;

namespace Dmpc.Checking.Coyote;

/// <param name="Verdict">What Coyote says of the bug.</param>
internal sealed record Exploration(int Iterations, long Cycles, Bug? Bug, Coverage Coverage, string? Verdict);

/// <summary>Searches an algorithm's schedules with Coyote, under its monitors.</summary>
internal static class Explorer
{
    public const int UsualIterations = 1000;

    /// <param name="scenarioOf">Makes an iteration's scenario from a number that Coyote picks.</param>
    public static Exploration Explore(Algorithm algorithm, Func<int, Scenario> scenarioOf, SearchPlan plan)
    {
        var (coverage, cycles) = (new Coverage(algorithm), 0L);
        Scenario? scenario = null;
        var search = CoyoteHost.Explore(plan, (actors, scheduler) =>
        {
            scenario = scenarioOf(actors.Runtime.RandomInteger(int.MaxValue));
            Play(actors, scenario, scheduler, coverage, () => cycles++);
        });

        if (search.Failing is not { } schedule)
        {
            return new Exploration(search.Iterations, cycles, null, coverage, null);
        }

        var breakage = new Trial(scenario!, new ReplayScheduler(schedule)).Judge()
            ?? throw new InvalidOperationException($"A schedule failed under Coyote and passed when replayed, so a machine is not deterministic. {search.Verdict}");
        return new Exploration(search.Iterations, cycles, Bug.Of(scenario!, schedule, breakage), coverage, search.Verdict);
    }

    /// <summary>One iteration, for an engine that somebody else has started, such as <c>coyote test</c>.</summary>
    public static void Iterate(IActorRuntime runtime, Func<int, Scenario> scenarioOf)
    {
        using var actors = new Actors(runtime);
        var scheduler = CoyoteHost.SchedulerOf(actors, lockStep: false);
        Play(actors, scenarioOf(runtime.RandomInteger(int.MaxValue)), scheduler);
    }

    /// <summary>The same, under a bug's schedule.</summary>
    public static void Repeat(IActorRuntime runtime, Bug bug)
    {
        using var actors = new Actors(runtime);
        var scheduler = new ReplayScheduler(bug.Schedule);
        if (Play(actors, bug.Scenario, scheduler))
        {
            bug.RequireCleared(scheduler);

            // A scenario that was cut off before its drain has not promised to finish its work.
            runtime.Monitor<LivenessMonitor>(new CycleEnded(null, []));
        }
    }

    /// <summary>Coyote's own trace of <see cref="Repeat"/>.</summary>
    /// <exception cref="InvalidOperationException">Nothing breaks under the schedule.</exception>
    public static string TraceOf(Bug bug)
    {
        _ = bug.Replay() ?? throw new InvalidOperationException("Nothing breaks under this schedule, so Coyote has no trace of it.");
        using var engine = CoyoteHost.Run(new SearchPlan(Iterations: 1, Seed: 1), runtime => Repeat(runtime, bug));
        return engine.ReproducibleTrace;
    }

    /// <summary>False if the run was given up with the liveness monitor hot, for Coyote to report.</summary>
    private static bool Play(Actors actors, Scenario scenario, Scheduler scheduler, Coverage? coverage = null, Action? onCycle = null)
    {
        var runtime = actors.Runtime;
        runtime.RegisterMonitor<InvariantMonitor>();
        runtime.RegisterMonitor<LivenessMonitor>();
        CycleEnded? last = null;
        var trial = new Trial(scenario, scheduler)
        {
            Runner = actors.Run,
            Observer = coverage,
            OnHardCase = coverage is null ? null : coverage.Met,
            OnStall = coverage is null ? null : coverage.Stalled,
            Monitor = cycle =>
            {
                last = cycle;
                onCycle?.Invoke();
                runtime.Monitor<InvariantMonitor>(cycle);
                runtime.Monitor<LivenessMonitor>(cycle);
            },
        };
        try
        {
            trial.Play();
            return true;
        }
        catch (ViolationException error) when (last is { Violation: null } && last.Debts.Any(debt => debt.Promise.Id == error.Invariant))
        {
            return false;
        }
    }
}
