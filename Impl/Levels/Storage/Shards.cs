using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels.Storage;

/// <summary>
/// The entries of Out and In that one machine stores. An edge stays in the shard that it was inserted into,
/// so filing it anew moves it between two lists on one machine.
/// </summary>
internal sealed class Shards
{
    private readonly FlatTable<StoredPart> _parts = new();

    public int Words { get; private set; } = 1;

    public IEnumerable<ListEntry> Entries => _parts.Entries.SelectMany(
        part => part.Neighbours.Items.ToArray(), (part, neighbour) => new ListEntry((int)(part.Key >> 32), (ListId)(sbyte)part.Key, neighbour));

    /// <summary>What is left of a stretch: entries may have been removed since it was counted.</summary>
    public ReadOnlySpan<int> Read(Stretch stretch)
    {
        var neighbours = _parts[KeyOf(stretch.Vertex, stretch.Shard, stretch.List)].Neighbours.Items;
        return neighbours[Math.Min(stretch.From, neighbours.Length)..Math.Min(stretch.To, neighbours.Length)];
    }

    public void Move(in MoveEntry move)
    {
        if (move.From != ListId.None)
        {
            Remove(KeyOf(move.Vertex, move.Shard, move.From), move.Neighbour);
        }

        if (move.To != ListId.None)
        {
            Add(KeyOf(move.Vertex, move.Shard, move.To), move.Neighbour);
        }
    }

    public void Transfer(Archive archive)
    {
        List<long> keys = [.. _parts.Entries.Select(part => part.Key).Order()];
        archive.List(keys);
        foreach (var key in keys)
        {
            var part = _parts[key] with { Key = key };
            part.Neighbours.Transfer(archive);
            if (archive.Loading)
            {
                _parts.Add(part);
                Words += WordsOf(part.Neighbours.Count);
            }
        }
    }

    /// <summary>A part's key, its length and its entries.</summary>
    private static int WordsOf(int count) => count == 0 ? 0 : 2 + WordCount.Of<int>(count);

    private static long KeyOf(int vertex, ushort shard, ListId list) => ((long)vertex << 32) | ((long)shard << 8) | (byte)list;

    private void Add(long key, int neighbour)
    {
        ref var part = ref _parts[key];
        Words += WordsOf(part.Neighbours.Count + 1) - WordsOf(part.Neighbours.Count);
        if (part.Vacant)
        {
            var first = new StoredPart { Key = key };
            first.Neighbours.Add(neighbour);
            _parts.Add(first);
        }
        else
        {
            part.Neighbours.Add(neighbour);
        }
    }

    /// <summary>The last entry fills the gap, as a <see cref="Cursor"/> expects.</summary>
    private void Remove(long key, int neighbour)
    {
        ref var neighbours = ref _parts[key].Neighbours;
        var last = neighbours.Count - 1;
        neighbours.Set(neighbours.Items.IndexOf(neighbour), neighbours.Items[last]);
        Words -= WordsOf(last + 1) - WordsOf(last);
        if (last == 0)
        {
            _parts.Remove(key);
        }
        else
        {
            neighbours.RemoveAt(last);
        }
    }

    private struct StoredPart : IKeyed
    {
        public ShortList<int> Neighbours;

        public long Key { get; init; }

        public readonly bool Vacant => Neighbours.Count == 0;
    }
}
