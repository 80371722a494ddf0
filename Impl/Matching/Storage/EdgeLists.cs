using System.Numerics;
using System.Runtime.CompilerServices;
using Dmpc.Matching.Loading;
using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec.Matching;

namespace Dmpc.Matching.Storage;

/// <summary>The memory of an edge machine: lists of edges by vertex, oldest first, and the mate of every neighbour in them.</summary>
internal sealed class EdgeLists
{
    private const int EventsAtOnce = 64;

    private readonly FilteredTable<EdgeList> _lists = new();

    /// <summary>One place for each neighbour, however many lists have it, so that an event costs one look-up for each end.</summary>
    private readonly FilteredTable<KnownMate> _mates = new();

    public int Edges { get; private set; }

    /// <summary>The sum of <see cref="StorageSizes.ListWords"/>.</summary>
    public int Load => _lists.Count + (2 * Edges);

    public int Words => 1 + Load;

    public IEnumerable<int> Vertices => _lists.Vertices.Order();

    public IEnumerable<Arc> Arcs => Vertices.SelectMany(vertex => this[vertex].ToArray().Select(entry => ArcOf(vertex, entry)));

    public ReadOnlySpan<Entry> this[int vertex] => _lists[vertex].Entries;

    /// <summary>The place of a neighbour in a vertex's list, or −1.</summary>
    public int IndexOf(int vertex, int neighbour)
    {
        var list = this[vertex];
        var index = _mates[neighbour].Vacant ? -1 : list.Length - 1;
        while (index >= 0 && list[index].Neighbour != neighbour)
        {
            index--;
        }

        return index;
    }

    public int MateOf(int neighbour) => _mates[neighbour].Mate;

    /// <summary>Takes a starting graph's arcs, into lists whose order does not depend on the inbox's.</summary>
    public void Start(Inbox inbox)
    {
        _mates.Reserve(inbox.CountItems<StartingArcs, Arc>());
        foreach (var message in inbox)
        {
            foreach (var arc in message.Items<StartingArcs, Arc>())
            {
                Add(arc);
            }
        }

        foreach (var vertex in _lists.Vertices)
        {
            _lists[vertex].SortByNeighbour();
        }
    }

    public void Add(in Arc arc)
    {
        var entry = new Entry(arc.Neighbour, arc.Weight);
        ref var list = ref _lists[arc.Vertex];
        ref var known = ref _mates[arc.Neighbour];
        if (list.Vacant)
        {
            _lists.Add(new EdgeList(arc.Vertex, entry));
        }
        else
        {
            list.Add(entry);
        }

        if (known.Vacant)
        {
            _mates.Add(new KnownMate(arc.Neighbour, arc.Mate, Lists: 1));
        }
        else
        {
            (known.Mate, known.Lists) = (arc.Mate, known.Lists + 1);
        }

        Edges++;
    }

    public void Apply(ReadOnlySpan<HistoryEvent> history)
    {
        for (var start = 0; start < history.Length; start += EventsAtOnce)
        {
            ApplyBatch(history[start..Math.Min(start + EventsAtOnce, history.Length)]);
        }
    }

    /// <summary>Removes up to <paramref name="count"/> of a vertex's newest edges, but none to the sorted <paramref name="staying"/>.</summary>
    public ReadOnlySpan<Arc> Take(int vertex, int count, ReadOnlySpan<int> staying)
    {
        var taken = new Arc[Math.Min(count, this[vertex].Length)];
        var first = taken.Length;
        for (var index = this[vertex].Length - 1; index >= 0 && first > 0; index--)
        {
            var entry = this[vertex][index];
            if (staying.BinarySearch(entry.Neighbour) < 0)
            {
                taken[--first] = ArcOf(vertex, entry);
                RemoveAt(vertex, index);
            }
        }

        return taken.AsSpan(first);
    }

    public Arc[] TakeAll() => [.. Vertices.ToArray().SelectMany(vertex => Take(vertex, int.MaxValue, staying: []).ToArray())];

    public void Transfer(Archive archive)
    {
        var vertices = Vertices.ToArray();
        for (var (index, count) = (0, archive.Count(vertices.Length)); index < count; index++)
        {
            var head = archive.Loading ? default : new SavedList(vertices[index], this[vertices[index]].Length);
            archive.Value(ref head);
            for (var place = 0; place < head.Length; place++)
            {
                var saved = archive.Loading ? default : Saved(this[head.Vertex][place]);
                archive.Value(ref saved);
                if (archive.Loading)
                {
                    Add(new Arc(head.Vertex, saved.Neighbour, saved.Mate, saved.Weight));
                }
            }
        }
    }

    private Arc ArcOf(int vertex, Entry entry) => new(vertex, entry.Neighbour, MateOf(entry.Neighbour), entry.Weight);

    private SavedEntry Saved(Entry entry) => new(entry.Neighbour, MateOf(entry.Neighbour), entry.Weight);

    /// <summary>A set of these events is a word with a bit for each. Nearly all drop out at the filters, before any branch on their kind.</summary>
    private void ApplyBatch(ReadOnlySpan<HistoryEvent> events)
    {
        var deletions = 0UL;
        for (var index = 0; index < events.Length; index++)
        {
            deletions |= (ulong)Unsafe.BitCast<bool, byte>(events[index].Kind == EventKind.Deleted) << index;
        }

        var changes = ~deletions & (ulong.MaxValue >> (EventsAtOnce - events.Length));
        for (var kept = _mates.Filter.Sift(events, changes) | _lists.Filter.Sift(events, deletions); kept != 0; kept &= kept - 1)
        {
            var unseen = events[BitOperations.TrailingZeroCount(kept)];
            if (unseen.Kind == EventKind.Deleted)
            {
                Remove(unseen.U, unseen.V);
                Remove(unseen.V, unseen.U);
            }
            else
            {
                Learn(unseen.U, unseen);
                Learn(unseen.V, unseen);
            }
        }
    }

    private void Learn(int vertex, HistoryEvent change)
    {
        if (_mates.Filter.MayHave(vertex) && !_mates[vertex].Vacant)
        {
            _mates[vertex].Mate = change.MateOf(vertex);
        }
    }

    private void Remove(int vertex, int neighbour)
    {
        if (_lists.Filter.MayHave(vertex) && IndexOf(vertex, neighbour) is >= 0 and var index)
        {
            RemoveAt(vertex, index);
        }
    }

    private void RemoveAt(int vertex, int index)
    {
        ref var list = ref _lists[vertex];
        ref var known = ref _mates[list.Entries[index].Neighbour];
        if (known.Lists == 1)
        {
            _mates.Remove(known.Neighbour);
        }
        else
        {
            known.Lists--;
        }

        if (list.Entries.Length == 1)
        {
            _lists.Remove(vertex);
        }
        else
        {
            list.RemoveAt(index);
        }

        Edges--;
    }

    /// <param name="Lists">How many lists have the neighbour.</param>
    private record struct KnownMate(int Neighbour, int Mate, int Lists) : IKeyed
    {
        public readonly long Key => Neighbour;

        public readonly bool Vacant => Lists == 0;
    }

    private readonly record struct SavedList(int Vertex, int Length);

    private readonly record struct SavedEntry(int Neighbour, int Mate, double Weight);
}
