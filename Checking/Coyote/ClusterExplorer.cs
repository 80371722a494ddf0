using Dmpc.Model;

namespace Dmpc.Checking.Coyote;

/// <summary>A schedule under which a test of your own machines failed.</summary>
public sealed class FailingSchedule
{
    internal FailingSchedule(int iteration, Exception error, string schedule) => (Iteration, Error, Schedule) = (iteration, error, schedule);

    /// <summary>The iteration that found it, counted from 1.</summary>
    public int Iteration { get; }

    /// <summary>What the test or a machine threw.</summary>
    public Exception Error { get; }

    /// <summary>The order of every inbox, the value of every draw and every stall, as the text of a schedule file for <see cref="ClusterExplorer.Replay"/>.</summary>
    public string Schedule { get; }
}

/// <summary>Runs machines of your own as Coyote actors. Coyote decides the order of every inbox, the value of every draw, and which jobs stall.</summary>
public static class ClusterExplorer
{
    /// <summary>Runs a test again and again, each time on new machines and under another schedule, until it fails.</summary>
    /// <param name="setup">The machines. Its seed is that of the search.</param>
    /// <param name="test">Makes its calls and checks, and fails by throwing. Given one schedule, it must always do the same.</param>
    /// <param name="iterations">The most schedules to try.</param>
    /// <returns>Null if the test passed under all of them.</returns>
    /// <exception cref="ArgumentException">The setup is not valid, or the number of iterations is not positive.</exception>
    public static FailingSchedule? Explore(ClusterSetup setup, Action<MeteredCluster> test, int iterations = 1000)
    {
        ArgumentNullException.ThrowIfNull(setup);
        ArgumentNullException.ThrowIfNull(test);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(iterations);
        _ = setup.ToPlan();
        Exception? failure = null;
        var search = CoyoteHost.Explore(new SearchPlan(iterations, setup.Seed), (actors, scheduler) =>
        {
            try
            {
                Play(setup, test, scheduler, actors.Run);
            }
            catch (Exception error)
            {
                failure = error;
                throw;
            }
        });
        return search.Failing is { } choices
            ? new FailingSchedule(search.Iterations, failure!, ScheduleFile.OfChoices(choices))
            : null;
    }

    /// <summary>Runs a test once, on the calling thread, under a saved schedule. Whatever it throws is passed on.</summary>
    /// <exception cref="FormatException">The text is no <see cref="FailingSchedule.Schedule"/>.</exception>
    /// <exception cref="ScheduleMismatchException">The machines no longer send or draw what the schedule describes.</exception>
    public static void Replay(ClusterSetup setup, Action<MeteredCluster> test, string schedule)
    {
        ArgumentNullException.ThrowIfNull(test);
        ArgumentNullException.ThrowIfNull(schedule);
        var scheduler = new ReplayScheduler(ScheduleFile.ChoicesOf(schedule));
        Play(setup, test, scheduler, runner: null);
        scheduler.RequireFinished();
    }

    private static void Play(ClusterSetup setup, Action<MeteredCluster> test, Scheduler scheduler, Action<int, Action>? runner)
    {
        using var cluster = new MeteredCluster(setup, (plan, meter, options) => new LocalCluster(plan, meter, options with { Scheduler = scheduler, Runner = runner }));
        test(cluster);
    }
}
