using Dmpc.Checking.Properties;
using Dmpc.Model;

namespace Dmpc.Checking.Coyote;

/// <param name="HardCases">How often each of the algorithm's hard cases occurred.</param>
internal sealed record Exploration(int Iterations, long Cycles, Bug? Bug, IReadOnlyDictionary<HardCase, long> HardCases);

/// <summary>Searches an algorithm's schedules with Coyote, and makes a bug small enough to read.</summary>
internal static class Explorer
{
    public const int UsualIterations = 4000;

    private const int TriesPerCandidate = 6;
    private const int FreshTries = 1500;
    private const int MostTries = 4000;

    /// <param name="scenarioOf">Makes an iteration's scenario from a number that Coyote picks.</param>
    public static Exploration Explore(Algorithm algorithm, Func<int, Scenario> scenarioOf, int iterations, long seed)
    {
        var counts = algorithm.HardCases.Concat(algorithm.RareCases).ToDictionary(hardCase => hardCase, _ => 0L);
        var cycles = 0L;
        Scenario? scenario = null;
        var search = CoyoteHost.Explore(iterations, seed, (runtime, scheduler) =>
        {
            runtime.RegisterMonitor<InvariantMonitor>();
            scenario = scenarioOf(runtime.RandomInteger(int.MaxValue));
            new Trial(scenario, scheduler)
            {
                OnHardCase = hardCase => counts[hardCase] = counts.GetValueOrDefault(hardCase) + 1,
                Monitor = cycle =>
                {
                    cycles++;
                    runtime.Monitor<InvariantMonitor>(cycle);
                },
            }.Play();
        });

        if (search.Failing is not { } schedule)
        {
            return new Exploration(search.Iterations, cycles, null, counts);
        }

        var breakage = new Trial(scenario!, new ReplayScheduler(schedule)).Judge()
            ?? throw new InvalidOperationException("A schedule failed under Coyote and passed when replayed, so a machine is not deterministic.");
        return new Exploration(search.Iterations, cycles, Bug.Of(scenario!, schedule, breakage), counts);
    }

    /// <summary>
    /// A schedule fits one scenario only, so each smaller scenario gets a few random ones. The effort goes by a count, and so repeats exactly.
    /// </summary>
    /// <param name="scenarioOf">The scenarios that were explored. Most updates only let jobs advance, so a fresh start often does better than any cut.</param>
    public static Bug Shrink(Bug bug, Func<int, Scenario> scenarioOf, long seed)
    {
        var random = SeededRandom.For(seed, purpose: 1);
        var tries = 0;
        Bug? Again(Scenario scenario)
        {
            tries++;
            var scheduler = new RecordingScheduler(bound => random.Next(bound));
            return new Trial(scenario, scheduler).Judge() is { } breakage && breakage.Invariant == bug.Invariant ? Bug.Of(scenario, scheduler.Choices, breakage) : null;
        }

        while (tries < FreshTries && scenarioOf(random.Next(int.MaxValue)) is var fresh)
        {
            var shorter = fresh with { Updates = [.. fresh.Updates.Take(bug.Scenario.Updates.Count - 1)], Drain = bug.Scenario.Drain };
            bug = Again(shorter) is { } found && found.Scenario.Updates.Count < bug.Scenario.Updates.Count ? found : bug;
        }

        while (Candidates(bug.Scenario).SelectMany(scenario => Enumerable.Repeat(scenario, TriesPerCandidate))
            .TakeWhile(_ => tries < MostTries).Select(Again).FirstOrDefault(found => found is not null) is { } smaller)
        {
            bug = smaller;
        }

        return bug;
    }

    /// <summary>An update is also a tick of the jobs' clock, so an edge often has to go with all its updates at once.</summary>
    private static IEnumerable<Scenario> Candidates(Scenario scenario) => Shrinker.Smaller(scenario).Concat(
        from edge in scenario.Updates.Select(update => (update.First, update.Second)).Distinct()
        select scenario with { Updates = [.. scenario.Updates.Where(update => (update.First, update.Second) != edge)] });
}
