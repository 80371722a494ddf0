using System.Diagnostics;
using Dmpc.Checking.BlackBox;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Properties;

/// <summary>
/// Shrinks a failure of any size whose vertices are numbers. It removes ever smaller blocks of updates and of vertices, contracts
/// blocks of edges, and renumbers. What is small by then gets the candidates of the <see cref="Shrinker"/>.
/// </summary>
/// <param name="test">The failure of a candidate, if it has one that counts.</param>
internal sealed class Minimizer(Failure found, Func<Scenario, Failure?> test, Action<string>? onProgress)
{
    /// <summary>Up to this many updates, every small step is tried.</summary>
    private const int Small = 60;

    /// <summary>Up to this many vertices, every pair of them is tried as one.</summary>
    private const int MostFolded = 24;

    /// <summary>It gives up after this many candidates in a row without a gain.</summary>
    private const int MostMisses = 1000;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly HashSet<ulong> _tried = [];
    private readonly Failure _found = found;
    private Failure _best = found;
    private TimeSpan _lastGain;
    private int _misses;

    /// <summary>Makes a candidate's updates acceptable to the subject.</summary>
    public Func<IReadOnlyList<Update<string>>, IReadOnlyList<Update<string>>> Mend { get; init; } = updates => updates;

    /// <summary>Whether updates may only be dropped, so that the result still speaks of the user's vertices and weights.</summary>
    public bool OnlyDrops { get; init; }

    /// <summary>It ends after this time, or after a third of it without a gain.</summary>
    public required TimeSpan Time { get; init; }

    private IReadOnlyList<Update<string>> Updates => _best.Scenario.Updates;

    private bool OutOfTime => _clock.Elapsed > Time || _clock.Elapsed - _lastGain > Time / 3;

    private bool Spent => OutOfTime || _misses >= MostMisses;

    public Failure Shrink()
    {
        for (Failure? before = null; !ReferenceEquals(before, _best) && !Spent;)
        {
            before = _best;
            DropQueries();
            DropPassingEdges();
            for (var parts = 2; parts < 2 * Updates.Count && !Spent; parts *= 2)
            {
                InBlocks(parts, () => Enumerable.Range(0, Updates.Count), block => Updates.Where((_, index) => !block.Contains(index)));
                InBlocks(parts, () => Updates.SelectMany(Ends).Distinct(), block => Updates.Where(update => !block.Contains(update.First) && !block.Contains(update.Second)));
                InBlocks(parts, () => OnlyDrops ? [] : LastingEdges(), Contracted);
            }

            if (!OnlyDrops)
            {
                Simplify();
                while (Updates.Count <= Small && Shrinker.Smaller(_best.Scenario).TakeWhile(_ => !Spent).Any(Try))
                {
                }

                while (ReferenceEquals(before, _best) && Updates.Count <= Small && Folded().TakeWhile(_ => !Spent).Any(Try))
                {
                }
            }
        }

        return OutOfTime ? _best.Noting("shrinking ran out of time, so fewer updates may do") : _best;
    }

    private static string[] Ends(Update<string> update) => [update.First, update.Second];

    private static Edge EdgeOf(Update<string> update) => new(ValidUpdates.Number(update.First), ValidUpdates.Number(update.Second));

    /// <summary>Every accepted candidate is less by this, so the shrinking ends.</summary>
    private static (int Records, int Extras, double Weights, long Numbers) Size(Scenario scenario)
    {
        var records = scenario.Start.Concat(scenario.Updates).ToList();
        return (
            records.Count,
            scenario.Start.Count + new[] { scenario.Audit, scenario.Shuffle, scenario.Drain }.Count(flag => flag),
            records.Sum(update => update.Weight is 1 or 2 or 3 ? update.Weight : 4 + Math.Min(Text.Of(update.Weight).Length, 4)),
            records.SelectMany(Ends).Distinct().Sum(name => (long)ValidUpdates.Number(name)));
    }

    private static ulong Fingerprint(Scenario scenario) => scenario.Start.Concat(scenario.Updates).Aggregate(
        (ulong)((scenario.Start.Count << 3) + (scenario.Audit ? 4 : 0) + (scenario.Shuffle ? 2 : 0) + (scenario.Drain ? 1 : 0)),
        (hash, update) => SeededRandom.Mix(
            SeededRandom.Mix(hash + ((ulong)ValidUpdates.Number(update.First) << 32) + ((ulong)ValidUpdates.Number(update.Second) << 3) + (ulong)update.Kind + 1)
            + BitConverter.DoubleToUInt64Bits(update.Weight)));

    private void DropQueries()
    {
        Try(Updates.Where((update, index) => update.Kind != UpdateKind.Query || index == Updates.Count - 1));

        // A question about the ends of the last deletion needs no paths that lead to other vertices.
        if (Updates is [.., { Kind: UpdateKind.Query }] && Updates.Index().LastOrDefault(pair => pair.Item.Kind == UpdateKind.DeleteEdge) is { Index: > 0 } last)
        {
            var asked = Updates.Take(last.Index + 1).Append(Update.Query(last.Item.First, last.Item.Second));
            Adopt(test(_best.Scenario with { Updates = Mend([.. asked]) }) is { } failure && failure.Scenario.Updates.Count <= Updates.Count && !Spent
                && !failure.Scenario.Updates.SequenceEqual(Updates) && _tried.Add(Fingerprint(failure.Scenario)) ? failure : null);
        }
    }

    /// <summary>
    /// Drops the earliest edges that came and went. That leaves the later graphs as they were, and it shortens the case by an exact
    /// number of updates, which a fault that recurs with a period needs.
    /// </summary>
    private void DropPassingEdges()
    {
        while (Updates.Count > Small && !Spent)
        {
            var (born, passing) = (new Dictionary<Edge, int>(), new List<int>());
            foreach (var (index, update) in Updates.Index())
            {
                if (update.Kind == UpdateKind.InsertEdge)
                {
                    born[EdgeOf(update)] = index;
                }
                else if (update.Kind == UpdateKind.DeleteEdge && born.Remove(EdgeOf(update), out var birth))
                {
                    passing.AddRange([birth, index]);
                }
            }

            var (all, step) = (passing.Count, (int)_best.Step);
            int[] lengths = [all - 2, all - 16, all * 7 / 8, all / 2, step / 2, step / 3, 10_000, 5000, 4096, 2048, 2000, 1024, 1000, 512, 500];
            if (!lengths.Where(length => length >= 2 && length <= all).Select(length => passing.Take(length & ~1).ToHashSet())
                .Any(dropped => !Spent && Try(Updates.Where((_, index) => !dropped.Contains(index)))))
            {
                return;
            }
        }
    }

    /// <summary>Divides some things into parts, and tries to do without each part, the last first.</summary>
    private void InBlocks<T>(int parts, Func<IEnumerable<T>> things, Func<HashSet<T>, IEnumerable<Update<string>>> without)
    {
        var list = things().ToList();
        var length = (list.Count + parts - 1) / parts;
        for (var end = parts < 2 * list.Count ? list.Count : 0; end > 0 && !Spent; end = Math.Min(end - length, list.Count))
        {
            if (Try(without([.. list[Math.Max(0, end - length)..end]])))
            {
                list = [.. things()];
            }
        }
    }

    private IEnumerable<Edge> LastingEdges() =>
        Updates.Where(update => update.Kind == UpdateKind.InsertEdge).Select(EdgeOf).Except(Updates.Where(update => update.Kind == UpdateKind.DeleteEdge).Select(EdgeOf));

    /// <summary>This shortens a path or a cycle that dropping its edges would break.</summary>
    private IEnumerable<Update<string>> Contracted(HashSet<Edge> edges)
    {
        var merged = new DisjointSets(1 + Updates.Max(update => EdgeOf(update).V));
        foreach (var edge in edges)
        {
            merged.Join(edge);
        }

        return Updates.Select(update => update.Rename(name => Text.Of(merged.Find(ValidUpdates.Number(name))))).Where(update => update.IsOfVertex || update.First != update.Second);
    }

    /// <summary>
    /// The last resort: one vertex gives its edges to another, but for its first, whose other end goes too if that was its only edge.
    /// So two spokes of a hub come to share one matched pair. The numbers close up, since a threshold may depend on how many there are.
    /// </summary>
    private IEnumerable<IEnumerable<Update<string>>> Folded()
    {
        var updates = Updates.Where(update => !update.IsOfVertex).ToList();
        var names = _best.Scenario.Start.Count == 0 ? updates.SelectMany(Ends).Distinct().ToList() : [];
        return
            from gone in Enumerable.Reverse(names)
            let first = updates.FindIndex(update => Ends(update).Contains(gone))
            from heir in names.Count <= MostFolded ? names : []
            let kept = updates.Where((update, index) => heir == gone ? !Ends(update).Contains(gone) : index != first)
            select ValidUpdates.Renumbered(kept.Select(update => update.Rename(name => name == gone ? heir : name)).Where(update => update.First != update.Second));
    }

    /// <summary>Few candidates, which are tried even when the time is up. The second numbering keeps the vertices' order, on which a fault may depend.</summary>
    private void Simplify()
    {
        void Rename(Func<IEnumerable<int>, IEnumerable<int>> order)
        {
            var scenario = _best.Scenario;
            var used = scenario.Start.Concat(Updates).OrderBy(update => update.Kind == UpdateKind.AddVertex).SelectMany(Ends).Distinct().Select(ValidUpdates.Number);
            var names = order(used).Index().ToDictionary(pair => Text.Of(pair.Item), pair => Text.Of(pair.Index));
            Update<string>[] Renamed(IEnumerable<Update<string>> updates) => [.. updates.Select(update => update.Rename(name => names[name]))];
            Try(scenario with { Start = Renamed(scenario.Start), Updates = Renamed(Updates) });
        }

        Rename(numbers => numbers);
        Rename(numbers => numbers.Order());
        Try(Updates.Select(update => update with { Weight = 1 }));
        var ranks = Updates.Where(update => update.Kind == UpdateKind.InsertEdge).Select(update => update.Weight).Distinct().Order().Index().ToDictionary(pair => pair.Item, pair => pair.Index + 1);
        Try(Updates.Select(update => update.Kind == UpdateKind.InsertEdge ? update with { Weight = ranks[update.Weight] } : update));
    }

    private bool Try(IEnumerable<Update<string>> updates) => Try(_best.Scenario with { Updates = [.. updates] });

    private bool Try(Scenario proposed)
    {
        var candidate = proposed with { Updates = Mend(proposed.Updates) };
        bool Less(Scenario scenario) =>
            (scenario.Start.Count + scenario.Updates.Count - _best.Scenario.Start.Count - Updates.Count) is var more && (more < 0 || (more == 0 && Size(scenario).CompareTo(Size(_best.Scenario)) < 0));
        if (!Less(candidate) || !_tried.Add(Fingerprint(candidate)))
        {
            return false;
        }

        onProgress?.Invoke($"shrinking {_found.Invariant}: {Updates.Count} of {_found.Scenario.Updates.Count} updates and queries are left after {_tried.Count} tries");
        _misses++;
        return Adopt(test(candidate) is { } failure && Less(failure.Scenario) ? failure : null);
    }

    private bool Adopt(Failure? failure)
    {
        if (failure is not null)
        {
            (_best, _lastGain, _misses) = (failure, _clock.Elapsed, 0);
        }

        return failure is not null;
    }
}
