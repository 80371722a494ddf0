using Dmpc.Checking.Properties;
using Dmpc.Model;

namespace Dmpc.Checking.Coyote;

/// <summary>
/// Makes a bug small enough to read: first its scenario, then its stalls. A schedule fits one scenario only, so each smaller one
/// gets a few random schedules. The effort goes by a count, and so repeats exactly.
/// </summary>
internal sealed class BugShrinker
{
    private const int TriesPerCandidate = 6;
    private const int FreshTries = 1500;
    private const int ScenarioTries = 4000;
    private const int MostTries = 5500;

    /// <summary>An endless run is long, so the cycles are limited too.</summary>
    private const int MostCycles = 100_000;

    private SeededRandom _random;
    private Bug _bug;
    private int _tries;
    private int _cycles;

    private BugShrinker(Bug bug, long seed) => (_bug, _random) = (bug, SeededRandom.For(seed, purpose: 1));

    private StallChoice[] Stalls => [.. _bug.Schedule.OfType<StallChoice>()];

    /// <param name="scenarioOf">The scenarios that were explored. Most updates only let jobs advance, so a fresh start often does better than any cut.</param>
    public static Bug Shrink(Bug bug, Func<int, Scenario> scenarioOf, long seed)
    {
        var shrinker = new BugShrinker(bug, seed);
        shrinker.StartAfresh(scenarioOf);
        shrinker.CutUpdates();
        shrinker.CutStalls();
        return shrinker._bug;
    }

    /// <summary>An update is also a tick of the jobs' clock, so an edge often has to go with all its updates at once.</summary>
    private static IEnumerable<Scenario> Smaller(Scenario scenario) => Shrinker.Smaller(scenario).Concat(
        from edge in scenario.Updates.Select(update => (update.First, update.Second)).Distinct()
        select scenario with { Updates = [.. scenario.Updates.Where(update => (update.First, update.Second) != edge)] });

    private static IEnumerable<StallChoice[]> Fewer(StallChoice[] stalls) =>
    [
        .. stalls.Length == 0 ? [] : (StallChoice[][])[[]],
        .. stalls.Select(stall => stall.Job).Distinct().Select(job => Array.FindAll(stalls, stall => stall.Job != job)),
        .. stalls.Select(dropped => Array.FindAll(stalls, stall => stall != dropped)),
        .. from longer in stalls
           from count in ((int[])[longer.Count / 2, longer.Count - 1]).Where(count => count > 0).Distinct()
           select Array.ConvertAll(stalls, stall => stall == longer ? stall with { Count = count } : stall),
    ];

    private static Func<int, BackgroundJob, bool> Following(StallChoice[] stalls)
    {
        Dictionary<(int, string), int> chances = [];
        return (machine, job) =>
        {
            var chance = chances[(machine, job.Name)] = chances.GetValueOrDefault((machine, job.Name)) + 1;
            return Array.Exists(stalls, stall => stall.Covers(machine, job.Name, chance));
        };
    }

    /// <summary>Each job runs and stalls by turns, for stretches of random length.</summary>
    private Func<int, BackgroundJob, bool> InBursts()
    {
        var (running, stalling) = (2 << _random.Next(4), 2 << _random.Next(4));
        HashSet<(int, string)> stalled = [];
        return (machine, job) => stalled.Contains((machine, job.Name))
            ? _random.Next(stalling) != 0 || !stalled.Remove((machine, job.Name))
            : _random.Next(running) == 0 && stalled.Add((machine, job.Name));
    }

    /// <summary>A bug that came in lock-step stays there.</summary>
    private Func<int, BackgroundJob, bool> AnyPace() => Stalls is [_, ..] stalls ? (_tries % 3) switch { 0 => Following([]), 1 => Following(stalls), _ => InBursts() } : Following([]);

    private bool MayTry(int most) => _tries < most && _cycles < (long)MostCycles * most / FreshTries;

    private void StartAfresh(Func<int, Scenario> scenarioOf)
    {
        while (MayTry(FreshTries) && scenarioOf(_random.Next(int.MaxValue)) is var fresh)
        {
            var shorter = fresh with { Updates = [.. fresh.Updates.Take(_bug.Scenario.Updates.Count - 1)], Drain = _bug.Scenario.Drain };
            _bug = Again(shorter, AnyPace()) is { } found && found.Scenario.Updates.Count < _bug.Scenario.Updates.Count ? found : _bug;
        }
    }

    private void CutUpdates()
    {
        while (Smaller(_bug.Scenario).SelectMany(scenario => Enumerable.Repeat(scenario, TriesPerCandidate * (Stalls.Length == 0 ? 1 : 3)))
            .TakeWhile(_ => MayTry(ScenarioTries)).Select(scenario => Again(scenario, AnyPace())).FirstOrDefault(found => found is not null) is { } smaller)
        {
            _bug = smaller;
        }
    }

    private void CutStalls()
    {
        static int Missed(Bug bug) => bug.Schedule.OfType<StallChoice>().Sum(stall => stall.Count);
        while (Fewer(Stalls).SelectMany(stalls => Enumerable.Repeat(stalls, TriesPerCandidate)).TakeWhile(_ => MayTry(MostTries))
            .Select(stalls => Again(_bug.Scenario, Following(stalls))).FirstOrDefault(found => found is not null && Missed(found) < Missed(_bug)) is { } plainer)
        {
            _bug = plainer;
        }
    }

    private Bug? Again(Scenario scenario, Func<int, BackgroundJob, bool> stalls)
    {
        _tries++;
        var scheduler = new RecordingScheduler(new ChoosingScheduler(bound => _random.Next(bound), stalls));

        // A schedule without an update would be refused as empty.
        return new Trial(scenario, scheduler) { Monitor = _ => _cycles++ }.Judge() is { Updates: > 0 } breakage && breakage.Invariant == _bug.Invariant
            ? Bug.Of(scenario, scheduler.Choices, breakage)
            : null;
    }
}
