using System.Numerics;

namespace Dmpc.Forest.Positions;

/// <summary>
/// The tour positions that one machine stores, by handle. Preprocessing and loading write them in any order, into an array.
/// The first map or search sorts them, and from then on an update visits few of them. The order is not saved, and no answer depends on it.
/// </summary>
/// <param name="expected">About how many positions the machine holds when the graph is full.</param>
/// <param name="first">How many it is given at once, which need not outgrow one array after another.</param>
internal sealed class PositionIndex(int expected, int first = 0)
{
    /// <summary>Handles below this one are the index's own.</summary>
    public const int FirstHandle = SortedKeys.Sentinel + 1;

    private const int SmallestBlock = 4;
    private const int LargestBlock = 64;

    private long[] _unsorted = new long[FirstHandle + first];
    private SortedKeys? _sorted;
    private int _handles = FirstHandle;

    public SortedKeys Sorted => _sorted ?? Sort();

    /// <summary>A key of <see cref="Keys"/>. Setting one undoes the sorting.</summary>
    public long this[int handle]
    {
        get => _sorted is null ? _unsorted[handle] : _sorted[handle];
        set
        {
            if (_sorted is not null)
            {
                (_unsorted, _sorted) = (ToArray(), null);
            }

            _unsorted[handle] = value;
        }
    }

    public void Add(int handle, long key)
    {
        _handles = Math.Max(_handles, handle + 1);
        if (_sorted is not null)
        {
            _sorted.Add(handle, key);
            return;
        }

        if (handle >= _unsorted.Length)
        {
            Array.Resize(ref _unsorted, _handles + (_handles / 2));
        }

        _unsorted[handle] = key;
    }

    /// <summary>Removes a key, and gives its handle to that of <paramref name="last"/>, so that a table's handles stay dense.</summary>
    public void Remove(int handle, int last)
    {
        Sorted.Remove(handle);
        if (last != handle)
        {
            Sorted.Rename(last, handle);
        }
    }

    /// <summary>All keys by handle, in one pass. The result must not be changed.</summary>
    public long[] ToArray()
    {
        if (_sorted is null)
        {
            return _unsorted;
        }

        var keys = new long[_handles];
        _sorted.CopyTo(keys);
        return keys;
    }

    private SortedKeys Sort()
    {
        // With blocks of √expected, even the machines of a small test hold several.
        var blockSize = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Sqrt(expected));
        _sorted = new SortedKeys(_unsorted.AsSpan(0, _handles), Math.Clamp(blockSize, SmallestBlock, LargestBlock));
        _unsorted = [];
        return _sorted;
    }
}
