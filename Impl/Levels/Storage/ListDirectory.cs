using System.Diagnostics.CodeAnalysis;
using Dmpc.Model;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels.Storage;

/// <summary>The part of one list that lies in one shard.</summary>
internal readonly record struct Part(short List, ushort Shard, int Length) : IComparable<Part>
{
    public int Order => ((List - (int)ListId.Out) << 16) | Shard;

    public int CompareTo(Part other) => Order - other.Order;
}

/// <summary>The positions From..To−1 of a part.</summary>
internal readonly record struct Stretch([Vertex] int Vertex, ushort From, ushort To, ushort Shard, ListId List);

/// <summary>
/// How far a vertex's lists have been read: the default is their start. A part is read from its end, and a removal moves its last entry
/// into the gap, so an entry that stays in its list is never missed. It may be read twice.
/// </summary>
/// <param name="Part">The <see cref="Storage.Part.Order"/> of the next part.</param>
/// <param name="Unread">The entries of that part that are left, or 0 for all.</param>
internal readonly record struct Cursor(int Part, int Unread)
{
    public long Word => ((long)Part << 32) | (uint)Unread;

    public static Cursor FromWord(long word) => new((int)(word >> 32), (int)word);
}

/// <summary>The lengths of a vertex's lists, shard by shard: Out first, then In by level. It gives Φ, and says where a batch lies.</summary>
internal struct ListDirectory
{
    /// <summary>A level above all others.</summary>
    public const int Everything = sbyte.MaxValue;

    private ShortList<Part> _parts;

    /// <summary>The sum of all lengths, so that a hub's update need not add them up.</summary>
    public int Degree { readonly get; private set; }

    [UnscopedRef]
    public readonly ReadOnlySpan<Part> Parts => _parts.Items;

    public readonly int Words => 1 + _parts.Count;

    /// <summary>The length of Out and of every In[ℓ] with ℓ below the level. Above the vertex's own level, this is Φ.</summary>
    public readonly int Below(int level)
    {
        var sum = 0;
        var parts = Parts;
        for (var index = 0; index < parts.Length && parts[index].List < level; index++)
        {
            sum += parts[index].Length;
        }

        return sum;
    }

    public readonly int ShardWithRoom(int shardSize)
    {
        // That many shards cannot all be full.
        var shards = (Degree / shardSize) + 1;
        if (shards == 1)
        {
            return 0;
        }

        Span<int> sizes = shards <= 1024 ? stackalloc int[shards] : new int[shards];
        foreach (var part in Parts)
        {
            if (part.Shard < shards)
            {
                sizes[part.Shard] += part.Length;
            }
        }

        return sizes.IndexOfAnyExcept(shardSize);
    }

    /// <summary>Appends the stretches of the next batch and advances the cursor. Returns whether nothing lies beyond them.</summary>
    public readonly bool Read(int vertex, ref Cursor cursor, int below, int most, List<Stretch> stretches)
    {
        foreach (var part in Parts)
        {
            if (part.Order < cursor.Part || part.List >= below)
            {
                continue;
            }

            if (most == 0)
            {
                return false;
            }

            var to = part.Order == cursor.Part && cursor.Unread > 0 ? Math.Min(cursor.Unread, part.Length) : part.Length;
            var from = Math.Max(0, to - most);
            stretches.Add(new Stretch(vertex, (ushort)from, (ushort)to, part.Shard, (ListId)part.List));
            most -= to - from;
            cursor = new Cursor(from > 0 ? part.Order : part.Order + 1, from);
            if (from > 0)
            {
                return false;
            }
        }

        return true;
    }

    public void Count(ListId list, ushort shard, int change)
    {
        if (list == ListId.None)
        {
            return;
        }

        Degree += change;
        var changed = new Part((short)list, shard, change);
        var index = Parts.BinarySearch(changed);
        if (index < 0)
        {
            _parts.Insert(~index, changed);
        }
        else if (Parts[index].Length + change is not 0 and var length)
        {
            _parts.Set(index, changed with { Length = length });
        }
        else
        {
            _parts.RemoveAt(index);
        }
    }

    public void Transfer(Archive archive)
    {
        _parts.Transfer(archive);
        Degree = Below(Everything);
    }
}
