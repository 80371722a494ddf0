using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dmpc.Model;

namespace Dmpc.Levels.Storage;

/// <summary>A list that lies inside its owner while it is short, as most are. Reading it then costs no second cache miss.</summary>
internal struct ShortList<T>
    where T : unmanaged
{
    private T[]? _outside;
    private Room _inside;

    public int Count { readonly get; private set; }

    [UnscopedRef]
    public readonly ReadOnlySpan<T> Items => _outside is null ? MemoryMarshal.Cast<int, T>(_inside[..])[..Count] : _outside.AsSpan(0, Count);

    [UnscopedRef]
    private Span<T> Places => _outside ?? MemoryMarshal.Cast<int, T>(_inside[..]);

    public void Set(int index, T item) => Places[index] = item;

    public void Add(T item)
    {
        if (Count == Places.Length)
        {
            MoveOutside(2 * Count);
        }

        Places[Count++] = item;
    }

    public void Insert(int index, T item)
    {
        Add(item);
        var places = Places;
        for (var place = Count - 1; place > index; place--)
        {
            places[place] = places[place - 1];
        }

        places[index] = item;
    }

    public void RemoveAt(int index)
    {
        var places = Places;
        for (Count--; index < Count; index++)
        {
            places[index] = places[index + 1];
        }
    }

    /// <summary>The length, and then the items.</summary>
    public void Transfer(Archive archive)
    {
        var count = archive.Count(Count);
        if (count > Places.Length)
        {
            MoveOutside(count);
        }

        archive.Values(Places[..(Count = count)]);
    }

    private void MoveOutside(int capacity)
    {
        var larger = new T[capacity];
        Items.CopyTo(larger);
        _outside = larger;
    }

    [InlineArray(7)]
    private struct Room
    {
        private int _first;
    }
}
