using System.Diagnostics;
using Dmpc.Checking.Properties;
using Dmpc.Spec;
using FsCheck.Fluent;

namespace Dmpc.Checking.BlackBox;

/// <summary>Makes a new implementation. A hurried one may be given up for hung sooner.</summary>
internal delegate IImplementation Subject(bool hurried);

/// <summary>Holds someone else's implementation to an algorithm's guarantee, on the plots of the property suite.</summary>
internal sealed class BlackBoxSuite(Promise promise, Subject subject)
{
    /// <summary>Each candidate starts a process, and some start slowly.</summary>
    private static readonly TimeSpan LongestShrinking = TimeSpan.FromMinutes(2);

    /// <summary>
    /// Without drains along the way, a lazy program would never have a matched edge to lose. An update file
    /// cannot say where they come, so they come at fixed periods, and a replay tries each period.
    /// </summary>
    private readonly int?[] _drainPeriods = promise.Defers ? [null, 1, 5] : [null];

    public SuiteResult Run(Trials trials)
    {
        var tally = new Tally(Referee.HardCases(promise));
        var updates = 0L;
        Failure? failure = null;
        var passed = trials.Run(Plot.Any.ToArbitrary(), () => updates > 0, plot =>
        {
            var referee = new Referee(promise, _drainPeriods[plot.Moves.Length % _drainPeriods.Length], tally.Add);
            failure = referee.Play(() => subject(hurried: false), Improvise(plot, referee));
            updates += failure is null ? Steps(referee.Sent) : 0;
            return failure is null;
        });
        return new SuiteResult(passed, updates, failure is null ? null : Shrink(failure), tally.Counts);
    }

    /// <summary>Plays the records of a file as one case, and does not shrink it.</summary>
    public SuiteResult Replay(IReadOnlyList<Update<string>> records)
    {
        var updates = ValidUpdates.Of(ValidUpdates.HaveSmallNumbers(records) ? records : ValidUpdates.Renumbered(records), promise.Weighted);
        var failure = Play(updates, hurried: false);
        return new SuiteResult(failure is null ? 1 : 0, failure is null ? Steps(updates) : 0, failure, new Tally([]).Counts);
    }

    private static int Steps(IEnumerable<Update<string>> updates) => updates.Count(update => update.Kind != UpdateKind.Query);

    private Failure? Play(IReadOnlyList<Update<string>> updates, bool hurried) =>
        _drainPeriods.Select(period => new Referee(promise, period).Play(() => subject(hurried), updates)).FirstOrDefault(failure => failure is not null);

    /// <summary>Queries follow every update and end the case, because some guarantees show in nothing else.</summary>
    private IEnumerable<Update<string>> Improvise(Plot plot, Referee referee)
    {
        var valid = new ValidUpdates(promise.Weighted);
        foreach (var move in plot.Start.Concat(plot.Moves))
        {
            var shown = referee.Solution.Intersect(valid.Present).ToList();
            var record = plot.Resolve(move, valid.Present, shown.Count > 0 ? shown : valid.Present, id => Text.Of(id), referee.Sent);
            foreach (var update in valid.Admit(record))
            {
                yield return update;
                Update<string>[] probes = [Update.Query(update.First, update.Second), Update.Query(update.Second, Text.Of(move.Third / 2 % plot.Vertices))];
                foreach (var probe in update.Kind == UpdateKind.Query ? [] : probes.SelectMany(valid.Admit))
                {
                    yield return probe;
                }
            }
        }

        foreach (var (u, v) in valid.Known.Zip(valid.Known.Skip(1)))
        {
            yield return Update.Query(Text.Of(u), Text.Of(v));
        }
    }

    /// <summary>Keeps to the first failure's invariant, so that the report is about the bug that was found.</summary>
    private Failure Shrink(Failure found)
    {
        var (smallest, clock) = (found, Stopwatch.StartNew());
        HashSet<string> tried = [string.Join('\n', found.Scenario.Updates)];
        Failure? Smaller() => Candidates(smallest.Scenario)
            .TakeWhile(_ => clock.Elapsed < LongestShrinking)
            .Select(records => ValidUpdates.Of(records, promise.Weighted))
            .Where(updates => updates.Count <= smallest.Scenario.Updates.Count && tried.Add(string.Join('\n', updates)))
            .Select(updates => Play(updates, hurried: true))
            .FirstOrDefault(failure => failure?.Invariant == found.Invariant);

        while (Smaller() is { } smaller)
        {
            smallest = smaller;
        }

        // A program that was hurried may only have been slow.
        var doubtful = smallest != found && found.Invariant == ProgramUnderTest.Hang;
        return doubtful ? Play(smallest.Scenario.Updates, hurried: false) ?? found : smallest;
    }

    private static IEnumerable<IEnumerable<Update<string>>> Candidates(Scenario scenario)
    {
        var updates = scenario.Updates;
        yield return updates.Where((update, index) => update.Kind != UpdateKind.Query || index == updates.Count - 1);
        foreach (var smaller in Shrinker.Smaller(scenario))
        {
            yield return smaller.Updates;
        }

        yield return ValidUpdates.Renumbered(updates);
    }
}
