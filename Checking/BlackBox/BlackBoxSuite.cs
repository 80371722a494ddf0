using Dmpc.Checking.Properties;
using Dmpc.Formats;
using Dmpc.Spec;
using FsCheck.Fluent;

namespace Dmpc.Checking.BlackBox;

internal enum Handling
{
    Usual,

    /// <summary>It may be given up for hung sooner.</summary>
    Hurried,

    /// <summary>It shares no process with an earlier case.</summary>
    Alone,
}

/// <summary>Makes a new implementation, for vertices below a number.</summary>
internal delegate IImplementation Subject(int vertices, Handling handling);

/// <summary>Holds someone else's implementation to an algorithm's guarantee, on the cases of the property suite.</summary>
internal sealed class BlackBoxSuite(Promise promise, Subject subject)
{
    /// <summary>A failure that needs a vertex from here on may be no more than an array that is too short.</summary>
    private const int ManyVertices = 50;

    /// <summary>How often a candidate is played to an implementation that fails only sometimes.</summary>
    private const int Retries = 4;

    /// <summary>
    /// Without drains along the way, a lazy program would never have a matched edge to lose. An update file
    /// cannot say where they come, so they come at fixed periods, and a replay tries each period.
    /// </summary>
    private readonly int?[] _drainPeriods = promise.Defers ? [null, 1, 5] : [null];

    /// <summary>Whether cases may share a process.</summary>
    public bool Reuses { get; init; }

    public SuiteResult Run(Trials trials)
    {
        var (tally, answers) = (new Tally(Referee.HardCases(promise)), 0L);
        Played Case(int vertices, long seed, Func<bool> overdue, Func<Referee, ValidUpdates, IEnumerable<Update<string>>> script)
        {
            var (referee, valid) = (new Referee(promise, _drainPeriods[(ulong)seed % (ulong)_drainPeriods.Length], tally.Add), promise.NewUpdates());
            var updates = script(referee, valid).SelectMany(valid.Admit).Where(update => promise.Asks || update.Kind != UpdateKind.Query)
                .TakeWhile(_ => referee.Steps < (trials.Limits?.Updates ?? int.MaxValue));
            var failure = Play(referee, vertices, Handling.Usual, new Examiner(promise, valid, referee.Judge.Graph, seed).Examined(updates, overdue));
            answers += referee.Answers;
            return new Played(new CaseSize(valid.Known.Count, referee.Steps), failure);
        }

        var result = new Campaign(trials).Run(
            Plot.Any.Select(plot => plot.Within(trials.Limits)),
            plot => Case(plot.Vertices, plot.Moves.Length, () => false, (referee, valid) => Improvise(plot, referee, valid)),
            drill => Case(drill.Size.Vertices, drill.Seed, drill.Overdue, (referee, _) => drill.Updates(referee.Judge.Suspects)));
        var failure = result.Failure is { } found ? Shrink(found, onlyDrops: false, trials.ShrinkTime, trials.OnProgress) : null;
        if (failure is { Invariant: Failure.Crash } && VerticesOf(failure.Scenario.Updates) > ManyVertices)
        {
            failure = failure.Noting($"it has vertices up to {VerticesOf(failure.Scenario.Updates) - 1}. If the arrays are of a fixed size, limit the vertices of the cases");
        }

        return result with { Failure = failure, HardCases = tally.Counts, Checks = answers };
    }

    /// <summary>
    /// Plays records over numbers as one case. They are played as they are first, since a query can change a structure and hide a fault.
    /// Where only answers are judged, they are then played with queries added.
    /// </summary>
    /// <exception cref="InputException">They hold nothing to judge, or weights that the promise rules out.</exception>
    public SuiteResult Replay(IReadOnlyList<Update<string>> records, Action<string>? onProgress = null)
    {
        var updates = Mend(records);
        if (!updates.Exists(update => update.Kind == UpdateKind.InsertEdge))
        {
            throw new InputException("nothing was judged: the file inserts no edge");
        }

        var plain = ValidUpdates.Of(records, promise.Weighted).Where(update => update.Kind == UpdateKind.InsertEdge);
        if (plain.Zip(updates.Where(update => update.Kind == UpdateKind.InsertEdge)).FirstOrDefault(pair => pair.First != pair.Second) is { First.First: not null } odd)
        {
            throw new InputException($"the file has '{odd.First}', whose weight is not of the kind that was asked for");
        }

        var (tally, answers, steps) = (new Tally([]), 0L, updates.Count(update => update.Kind is UpdateKind.InsertEdge or UpdateKind.DeleteEdge));
        Failure? Once(int? period, bool examined)
        {
            var (referee, seen) = (new Referee(promise, period), promise.NewUpdates());
            var script = examined ? new Examiner(promise, seen, referee.Judge.Graph, seed: 1).Examined(updates.SelectMany(seen.Admit), () => false) : updates;
            var failure = Play(referee, VerticesOf(updates), Handling.Alone, script.Select(update =>
            {
                if (referee.Steps % 256 == 0)
                {
                    onProgress?.Invoke($"replaying{(examined ? " with queries added" : "")}: {referee.Steps} of {steps} updates");
                }

                return update;
            }));
            answers += referee.Answers;
            return failure;
        }

        var found = _drainPeriods.Select(period => Once(period, examined: false)).FirstOrDefault(failure => failure is not null) ?? (promise.AnswersOnly ? Once(null, examined: true) : null);
        return found is not null
            ? new SuiteResult(0, 0, Shrink(found, onlyDrops: true, Trials.UsualShrinkTime, onProgress), tally.Counts)
            : new SuiteResult(1, steps, null, tally.Counts) { Largest = new CaseSize(updates.SelectMany(update => (string[])[update.First, update.Second]).Distinct().Count(), steps), Checks = answers };
    }

    /// <summary>What the records need for a program to be played them again: valid updates, and the number of vertices if it is announced and does not follow from them.</summary>
    private List<Update<string>> Mend(IReadOnlyList<Update<string>> records)
    {
        var updates = records.SelectMany(promise.NewUpdates().Admit).Where(update => promise.Asks || update.Kind != UpdateKind.Query).ToList();
        var declared = VerticesOf(records.Where(record => record.Kind is UpdateKind.AddVertex or UpdateKind.DeclareVertex));
        return promise.Announces && declared > VerticesOf(updates) ? [Update.AddVertex(Text.Of(declared - 1)), .. updates] : updates;
    }

    private static int VerticesOf(IEnumerable<Update<string>> updates) =>
        updates.Aggregate(0, (most, update) => Math.Max(most, 1 + Math.Max(ValidUpdates.Number(update.First), ValidUpdates.Number(update.Second))));

    private static IEnumerable<Update<string>> Improvise(Plot plot, Referee referee, ValidUpdates valid)
    {
        List<Update<string>> earlier = [];
        foreach (var move in plot.Start.Concat(plot.Moves))
        {
            var suspects = valid.Present.Where(referee.Judge.Suspects).ToList();
            earlier.Add(plot.Resolve(move, valid.Present, suspects.Count > 0 ? suspects : valid.Present, id => Text.Of(id), earlier));
            yield return earlier[^1];
        }
    }

    /// <summary>A failure ends at the record that shows it, and keeps the number of vertices that was announced.</summary>
    private Failure? Play(Referee referee, int vertices, Handling handling, IEnumerable<Update<string>> updates) =>
        referee.Play(() => subject(vertices, handling), updates.Where(update => !update.IsOfVertex)) is var failure && failure is not null && promise.Announces
            ? failure with { Scenario = failure.Scenario with { Updates = Mend([Update.AddVertex(Text.Of(vertices - 1)), .. failure.Scenario.Updates]) } }
            : failure;

    private Failure? Play(IReadOnlyList<Update<string>> updates, Handling handling) => updates.All(update => update.IsOfVertex) ? null
        : _drainPeriods.Select(period => Play(new Referee(promise, period), VerticesOf(updates), handling, updates)).FirstOrDefault(failure => failure is not null);

    /// <summary>Keeps to the first failure's invariant, so that the report is about the bug that was found.</summary>
    private Failure Shrink(Failure found, bool onlyDrops, TimeSpan time, Action<string>? onProgress)
    {
        Failure? Again(Scenario scenario, Handling handling, int tries) => Enumerable.Range(0, tries).Select(_ => Play(scenario.Updates, handling)).FirstOrDefault(failure => failure?.Invariant == found.Invariant);

        // Each repetition of a hang would cost the whole timeout.
        onProgress?.Invoke($"repeating the failure, {found.Invariant}");
        var hangs = found.Invariant == ProgramUnderTest.Hang;
        var steady = hangs || Enumerable.Range(0, 2).All(_ => Again(found.Scenario, Handling.Alone, tries: 1) is not null);
        if (!steady && Again(found.Scenario, Handling.Alone, 4 * Retries) is null)
        {
            return found.Noting($"played again from a new start, these updates pass. So {(Reuses ? "'reset' leaves something behind, or " : "")}it fails at random, and rarely");
        }

        // A program that was hurried may only have been slow, and one that was reused may have failed for an earlier case.
        var tries = steady ? 1 : Retries;
        Failure ShrinkWith(Handling handling) => new Minimizer(found, candidate => Again(candidate, handling, tries), onProgress) { Mend = Mend, OnlyDrops = onlyDrops, Time = time }.Shrink();
        var smallest = ShrinkWith(Handling.Hurried);
        if (!ReferenceEquals(smallest.Scenario, found.Scenario) && (hangs || Reuses))
        {
            smallest = Again(smallest.Scenario, Handling.Alone, hangs ? 1 : 4 * Retries) is { } confirmed ? confirmed with { Notes = smallest.Notes } : hangs ? found : ShrinkWith(Handling.Alone);
        }

        return steady ? smallest : smallest.Noting("it does not fail every time, so a replay may take several tries");
    }
}
