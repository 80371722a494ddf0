using System.Collections;
using System.Runtime.InteropServices;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Hosting.Caller;

/// <summary>
/// A starting graph whose edges are in a temporary file. It folds updates just as a <see cref="NamedGraph{TVertex}"/> does,
/// by sorting them on the disk, and lists the same edges in the same order.
/// </summary>
internal sealed class StreamedGraph : IReadOnlyList<WeightedEdge>, IDisposable
{
    private readonly Scratch<WeightedEdge> _edges = new();

    /// <param name="names">Takes the vertices. It has no edges.</param>
    /// <param name="count">Told each update's effect, in no particular order.</param>
    /// <param name="sortedAtOnce">How many updates are in memory at a time.</param>
    public StreamedGraph(IEnumerable<Update<string>> updates, NamedGraph<string> names, Action<Effect> count, int sortedAtOnce = 1 << 18)
    {
        using var runs = new Scratch<Entry>();
        var (run, removals, place) = (new List<Entry>(), new Dictionary<int, List<long>>(), 0L);
        void WriteRun()
        {
            CollectionsMarshal.AsSpan(run).Sort();
            runs.Append(CollectionsMarshal.AsSpan(run));
            run.Clear();
        }

        try
        {
            foreach (var update in updates)
            {
                place++;
                if (update.Kind == UpdateKind.RemoveVertex && names.Names.TryFind(update.First, out var removed))
                {
                    (CollectionsMarshal.GetValueRefOrAddDefault(removals, removed, out _) ??= []).Add(place);
                }

                if (EdgeOf(update, names.Names) is not { } edge)
                {
                    count(names.Apply(update));
                    continue;
                }

                run.Add(new(edge, place, update.Kind == UpdateKind.InsertEdge ? update.Weight : double.NaN));
                if (run.Count == sortedAtOnce)
                {
                    WriteRun();
                }
            }

            WriteRun();
            Fold(Merged(runs, sortedAtOnce), removals, count);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public int Count => (int)_edges.Count;

    public WeightedEdge this[int index] => _edges.Range(index, index + 1).First();

    public IEnumerator<WeightedEdge> GetEnumerator() => _edges.Range(0, Count).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public void Dispose() => _edges.Dispose();

    /// <summary>Null if the names alone settle what the update does.</summary>
    private static Edge? EdgeOf(in Update<string> update, NameTable<string> names) => update.Kind switch
    {
        UpdateKind.InsertEdge when update.First != update.Second => new Edge(names.Add(update.First), names.Add(update.Second)),
        UpdateKind.DeleteEdge or UpdateKind.ExpireEdge when names.TryFind(update.First, out var u) && names.TryFind(update.Second, out var v) => new Edge(u, v),
        _ => null,
    };

    private static IEnumerable<Entry> Merged(Scratch<Entry> runs, int length)
    {
        var heads = new PriorityQueue<IEnumerator<Entry>, Entry>();
        void Advance(IEnumerator<Entry> run)
        {
            if (run.MoveNext())
            {
                heads.Enqueue(run, run.Current);
            }
        }

        for (var start = 0L; start < runs.Count; start += length)
        {
            Advance(runs.Range(start, Math.Min(runs.Count, start + length)).GetEnumerator());
        }

        for (; heads.TryDequeue(out var run, out var entry); Advance(run))
        {
            yield return entry;
        }
    }

    private void Fold(IEnumerable<Entry> entries, Dictionary<int, List<long>> removals, Action<Effect> count)
    {
        bool Removed(int vertex, long after, long before) => removals.TryGetValue(vertex, out var places) && places.BinarySearch(after) != places.BinarySearch(before);
        bool Lasts(in Entry entry, long until) => !double.IsNaN(entry.Weight) && !Removed(entry.Edge.U, entry.Place, until) && !Removed(entry.Edge.V, entry.Place, until);
        var last = new Entry(default, 0, double.NaN);
        void Close()
        {
            if (Lasts(last, long.MaxValue))
            {
                _edges.Append(_edges.Count < Capacity.MostEdges ? [new(last.Edge, last.Weight)] : throw new ParameterException($"A graph can have at most {Text.Of(Capacity.MostEdges)} edges."));
            }
        }

        foreach (var entry in entries)
        {
            if (entry.Edge != last.Edge)
            {
                Close();
            }

            var present = entry.Edge == last.Edge && Lasts(last, entry.Place);
            var effect = double.IsNaN(entry.Weight) ? (present ? Effect.Applied : Effect.AbsentEdge) : present && entry.Weight >= last.Weight ? Effect.PresentEdge : Effect.Applied;
            last = effect == Effect.PresentEdge ? last : entry;
            count(effect);
        }

        Close();
    }

    /// <param name="Weight">Not a number for a deletion.</param>
    private readonly record struct Entry(Edge Edge, long Place, double Weight) : IComparable<Entry>
    {
        public int CompareTo(Entry other) => Edge.CompareTo(other.Edge) is not 0 and var order ? order : Place.CompareTo(other.Place);
    }
}
