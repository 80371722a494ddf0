using Dmpc.Model;
using Microsoft.Coyote;
using Microsoft.Coyote.Actors;
using Microsoft.Coyote.Logging;
using Microsoft.Coyote.SystematicTesting;

namespace Dmpc.Checking.Coyote;

/// <param name="Iterations">How many ran, the failing one included.</param>
/// <param name="Failing">The schedule of the iteration that failed, if one did.</param>
/// <param name="Verdict">What Coyote says of that iteration.</param>
internal sealed record Search(int Iterations, IReadOnlyList<Choice>? Failing, string? Verdict = null);

/// <summary>
/// Runs any machine programs, unchanged and metered, as actors inside Coyote's testing engine. Coyote decides all that the model
/// leaves open, through a <see cref="Scheduler"/>: the order of each inbox, the random draws, and which jobs take their next step.
/// </summary>
internal static class CoyoteHost
{
    /// <summary>One iteration in so many keeps to lock-step, which chance would hardly ever do, and where every rate invariant is checked.</summary>
    private const int LockStepOdds = 4;

    /// <param name="iteration">Builds its machines on the actors and the scheduler, and runs them. It fails by throwing, or through a monitor.</param>
    public static Search Explore(SearchPlan plan, Action<Actors, Scheduler> iteration)
    {
        var (started, finished) = (0, 0);
        RecordingScheduler? latest = null;
        using var engine = Run(plan, runtime =>
        {
            started++;
            using var actors = new Actors(runtime);
            latest = new RecordingScheduler(SchedulerOf(actors, plan.LockStep));
            iteration(actors, latest);
            finished++;
        });
        return engine.TestReport.NumOfFoundBugs > 0 ? new Search(started, latest!.Choices, engine.TestReport.BugReports.First())
            : finished == plan.Iterations ? new Search(finished, null)
            : throw new InvalidOperationException($"Coyote finished {finished} of {plan.Iterations} iterations. {string.Join(' ', engine.TestReport.InternalErrors)}");
    }

    /// <summary>Leaves every choice of one iteration to Coyote.</summary>
    public static Scheduler SchedulerOf(Actors actors, bool lockStep) =>
        new ChoosingScheduler(actors.Runtime.RandomInteger, lockStep || actors.Runtime.RandomInteger(LockStepOdds) == 0 ? null : actors.Stalls);

    /// <summary>Returns the engine, with its report.</summary>
    public static TestingEngine Run(SearchPlan plan, Action<IActorRuntime> test)
    {
        var configuration = plan.Strategy.Configure(Configuration.Create())
            .WithTelemetryEnabled(false)
            .WithTestingIterations((uint)plan.Iterations)

            // Coyote adds 1 to its seed in each iteration, so nearby seeds would repeat each other.
            .WithRandomGeneratorSeed((uint)SeededRandom.Mix((ulong)plan.Seed) >> 2)

            // An iteration that Coyote cut short would pass unchecked. One actor runs at a time, so a pause is load and no deadlock.
            .WithMaxSchedulingSteps(int.MaxValue, int.MaxValue)
            .WithDeadlockTimeout(int.MaxValue)
            .WithPotentialDeadlocksReportedAsBugs(false);

        var engine = TestingEngine.Create(configuration, test);
        engine.SetLogger(new TextWriterLogger(TextWriter.Null, VerbosityLevel.None));
        engine.Run();
        return engine;
    }
}
