using System.Runtime.CompilerServices;

namespace Dmpc.Forest.Positions;

/// <summary>
/// A pool of equal blocks of entries. An entry is a handle, which says whose key it is, and the key's offset from the block's first key.
/// So a whole block is shifted without a write to it.
/// </summary>
internal sealed class Blocks(int size, int expected, int handles)
{
    private readonly Stack<int> _free = [];
    private long[] _offsets = new long[expected * size];
    private int[] _handles = new int[expected * size];
    private int[] _counts = new int[expected];
    private int[] _blockOf = new int[handles];
    private int _used;

    /// <summary>The most entries in a block.</summary>
    public int Size => size;

    public int Count(int block) => _counts[block];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<long> Offsets(int block) => _offsets.AsSpan(block * size, _counts[block]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Handles(int block) => _handles.AsSpan(block * size, _counts[block]);

    public int BlockOf(int handle) => _blockOf[handle];

    /// <summary>An empty block.</summary>
    public int Take()
    {
        if (_free.TryPop(out var block))
        {
            return block;
        }

        if (_used == _counts.Length)
        {
            Array.Resize(ref _counts, _used + (_used / 8) + 1);
            Array.Resize(ref _offsets, _counts.Length * size);
            Array.Resize(ref _handles, _counts.Length * size);
        }

        return _used++;
    }

    public void Release(int block)
    {
        _counts[block] = 0;
        _free.Push(block);
    }

    public void Append(int block, long offset, int handle)
    {
        var slot = _counts[block]++;
        _offsets[(block * size) + slot] = offset;
        Name(block, slot, handle);
    }

    public void Name(int block, int slot, int handle)
    {
        if (handle >= _blockOf.Length)
        {
            Array.Resize(ref _blockOf, handle + (handle / 8) + 1);
        }

        (_handles[(block * size) + slot], _blockOf[handle]) = (handle, block);
    }

    /// <summary>Copies entries into another block, before its entry <paramref name="at"/>, and adds to their offsets.</summary>
    public void Insert(int target, int at, int source, int slot, int count, long added)
    {
        var following = _counts[target] - at;
        _counts[target] += count;
        var offsets = Offsets(target)[at..];
        var handles = Handles(target)[at..];
        if (following > 0)
        {
            offsets[..following].CopyTo(offsets[count..]);
            handles[..following].CopyTo(handles[count..]);
        }

        var fromOffsets = Offsets(source).Slice(slot, count);
        var fromHandles = Handles(source).Slice(slot, count);
        for (var index = 0; index < fromOffsets.Length; index++)
        {
            (offsets[index], handles[index]) = (fromOffsets[index] + added, fromHandles[index]);
            _blockOf[fromHandles[index]] = target;
        }
    }

    public void Remove(int block, int slot, int count)
    {
        if (slot + count < _counts[block])
        {
            Offsets(block)[(slot + count)..].CopyTo(Offsets(block)[slot..]);
            Handles(block)[(slot + count)..].CopyTo(Handles(block)[slot..]);
        }

        _counts[block] -= count;
    }
}
