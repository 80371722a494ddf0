using System.Runtime.CompilerServices;

namespace Dmpc.Model.Primitives;

/// <summary>An entry of a <see cref="FlatTable{T}"/>.</summary>
internal interface IKeyed
{
    long Key { get; }

    /// <summary>True of the default value, and of no entry that is in a table.</summary>
    bool Vacant { get; }
}

/// <summary>
/// A hash table whose entries lie in one array, by linear probing. A machine's memory has left the cache by the time its next message
/// comes, and a look-up here then misses once where a dictionary's misses twice. A reference to an entry holds until one is added or removed.
/// </summary>
internal sealed class FlatTable<T>
    where T : struct, IKeyed
{
    private T[] _slots = new T[1];

    /// <summary>Reading the array's own length would be a cache miss before each look-up.</summary>
    private int _length = 1;

    public int Count { get; private set; }

    /// <summary>In no particular order.</summary>
    public IEnumerable<T> Entries => _slots.Where(slot => !slot.Vacant);

    /// <summary>The entries, with vacant slots between them.</summary>
    public ReadOnlySpan<T> Slots => _slots;

    /// <summary>The entry with this key, or a vacant slot, which must stay so.</summary>
    public ref T this[long key]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _slots[IndexOf(key)];
    }

    /// <summary>Makes room for this many more at once.</summary>
    public void Reserve(int entries) => Resize((Count + entries) / 2 * 3);

    /// <summary>Its key must be new.</summary>
    [MethodImpl(Hot.Path)]
    public void Add(in T entry)
    {
        if (4L * ++Count > 3L * _length)
        {
            Resize(2 * Count);
        }

        this[entry.Key] = entry;
    }

    /// <summary>Its entry must be here. Later ones move back into the gap, so that no search ends too early.</summary>
    [MethodImpl(Hot.Path)]
    public void Remove(long key)
    {
        var gap = IndexOf(key);
        for (var index = After(gap); !_slots[index].Vacant; index = After(index))
        {
            // As unsigned numbers, the differences compare as the distances round the array do.
            if ((uint)(index - StartOf(_slots[index].Key)) >= (uint)(index - gap))
            {
                _slots[gap] = _slots[index];
                gap = index;
            }
        }

        _slots[gap] = default;
        if (8L * --Count < _length - 8)
        {
            Resize(2 * Count);
        }
    }

    private int StartOf(long key) => SeededRandom.Scale(SeededRandom.Mix((ulong)key), _length);

    private int After(int index) => index + 1 == _length ? 0 : index + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IndexOf(long key)
    {
        var index = StartOf(key);
        while (!_slots[index].Vacant && _slots[index].Key != key)
        {
            index = After(index);
        }

        return index;
    }

    [MethodImpl(Hot.Path)]
    private void Resize(int length)
    {
        var before = _slots;
        _slots = new T[_length = length + 2];
        foreach (ref var entry in before.AsSpan())
        {
            if (!entry.Vacant)
            {
                this[entry.Key] = entry;
            }
        }
    }
}
