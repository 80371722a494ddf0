using System.Runtime.CompilerServices;

namespace Dmpc.Forest.Positions;

/// <summary>
/// Keys in ascending order, each under a handle. A range of them is shifted, or lifted out and put back elsewhere,
/// by work on the blocks at its two ends and on the first keys of those between. Ranges include their start and not their end.
/// </summary>
internal sealed class SortedKeys
{
    /// <summary>The handle of an entry with key 0, which gives every real key a predecessor.</summary>
    public const int Sentinel = 0;

    private readonly Blocks _blocks;
    private readonly Chain _chain;
    private readonly Chain _lifted;

    /// <param name="byHandle">The keys, with 0 for a handle that is not in use.</param>
    public SortedKeys(ReadOnlySpan<long> byHandle, int blockSize)
    {
        var (keys, handles, count) = (new long[byHandle.Length], new int[byHandle.Length], 0);
        for (var handle = 0; handle < byHandle.Length; handle++)
        {
            if (byHandle[handle] != 0 || handle == Sentinel)
            {
                (keys[count], handles[count++]) = (byHandle[handle], handle);
            }
        }

        Array.Sort(keys, handles, 0, count);
        _blocks = new Blocks(blockSize, expected: (3 * count / 2 / blockSize) + 2, byHandle.Length);
        (_chain, _lifted) = (new Chain(_blocks), new Chain(_blocks));
        for (var index = 0; index < count; index++)
        {
            _chain.Append(keys[index], handles[index]);
        }
    }

    public long this[int handle]
    {
        get
        {
            var (rank, slot) = Find(handle);
            return _chain.Firsts[rank] + _blocks.Offsets(_chain[rank])[slot];
        }
    }

    /// <summary>The place of the first key that is at least the given one. Its slot is never 0, and may be past its block's last entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cursor Seek(long key)
    {
        var rank = Keys.Below(_chain.Firsts, key) - 1;
        return new Cursor(rank, Keys.Below(_blocks.Offsets(_chain[rank]), key - _chain.Firsts[rank]));
    }

    /// <summary>The key at a place, or the largest number after the last key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long KeyAt(Cursor place)
    {
        var offsets = _blocks.Offsets(_chain[place.Rank]);
        return place.Slot < offsets.Length ? _chain.Firsts[place.Rank] + offsets[place.Slot]
            : place.Rank + 1 < _chain.Count ? _chain.Firsts[place.Rank + 1]
            : long.MaxValue;
    }

    public long KeyBefore(Cursor place) => _chain.Firsts[place.Rank] + _blocks.Offsets(_chain[place.Rank])[place.Slot - 1];

    /// <summary>The handles that the block of one rank has between two places.</summary>
    public ReadOnlySpan<int> Handles(int rank, Cursor start, Cursor end)
    {
        var handles = _blocks.Handles(_chain[rank]);
        return handles[(rank == start.Rank ? start.Slot : 0)..(rank == end.Rank ? end.Slot : handles.Length)];
    }

    public void Add(int handle, long key)
    {
        _lifted.Append(key, handle);
        Drop();
    }

    public void Remove(int handle)
    {
        var (rank, slot) = Find(handle);
        _chain.RemoveEntries(rank, slot, 1);
        _chain.Mend(rank - 1);
    }

    public void Rename(int handle, int unused)
    {
        var block = _blocks.BlockOf(handle);
        _blocks.Name(block, _blocks.Handles(block).IndexOf(handle), unused);
    }

    /// <summary>The keys must not pass any other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Shift(Cursor start, Cursor end, long amount)
    {
        Keys.Add(_blocks.Offsets(_chain[start.Rank])[start.Slot..], amount);
        Keys.Add(_chain.Firsts[(start.Rank + 1)..(end.Rank + 1)], amount);
        Keys.Add(_blocks.Offsets(_chain[end.Rank])[end.Slot..], -amount);
    }

    /// <summary>Takes a range out and shifts it. Its new keys must not be below any that are already lifted.</summary>
    public void Lift(Cursor start, Cursor end, long amount)
    {
        if (start == end)
        {
            return;
        }

        var (rank, slot) = start;
        _lifted.TakeEntries(_chain, rank, slot, (rank == end.Rank ? end.Slot : _blocks.Count(_chain[rank])) - slot, amount);
        if (end.Rank > rank)
        {
            _lifted.TakeBlocks(_chain, rank + 1, end.Rank - rank - 1, amount);
            _lifted.TakeEntries(_chain, rank + 1, 0, end.Slot, amount);
        }

        _chain.Mend(rank);
    }

    /// <summary>Puts back all that is lifted. No other key may lie between those.</summary>
    public void Drop()
    {
        if (_lifted.Count > 0)
        {
            var (rank, slot) = Seek(_lifted.Firsts[0]);
            _chain.Splice(rank, slot, _lifted);
        }
    }

    public void CopyTo(Span<long> byHandle)
    {
        for (var rank = 0; rank < _chain.Count; rank++)
        {
            var offsets = _blocks.Offsets(_chain[rank]);
            var handles = _blocks.Handles(_chain[rank]);
            for (var slot = 0; slot < handles.Length; slot++)
            {
                byHandle[handles[slot]] = _chain.Firsts[rank] + offsets[slot];
            }
        }
    }

    private Cursor Find(int handle)
    {
        var block = _blocks.BlockOf(handle);
        return new Cursor(_chain.RankOf(block), _blocks.Handles(block).IndexOf(handle));
    }

    public readonly record struct Cursor(int Rank, int Slot);
}
