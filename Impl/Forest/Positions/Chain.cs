namespace Dmpc.Forest.Positions;

/// <summary>
/// Blocks in the order of their keys, each with its first key. A block's rank is its place in the chain.
/// No block is empty, and two neighbours fill more than three quarters of one, so the space stays linear.
/// </summary>
internal sealed class Chain(Blocks blocks)
{
    private long[] _firsts = new long[4];
    private int[] _blocks = new int[4];

    public int Count { get; private set; }

    public Span<long> Firsts => _firsts.AsSpan(0, Count);

    public int this[int rank] => _blocks[rank];

    public int RankOf(int block) => _blocks.AsSpan(0, Count).IndexOf(block);

    /// <summary>Adds an entry at the end. It leaves room in each block.</summary>
    public void Append(long key, int handle)
    {
        if (!Joins(Count - 1, 1))
        {
            Insert(Count, key, blocks.Take());
        }

        blocks.Append(_blocks[Count - 1], key - _firsts[Count - 1], handle);
    }

    /// <summary>Moves entries of a block of another chain to the end of this one, and shifts them. Their block stays at its rank.</summary>
    public void TakeEntries(Chain from, int rank, int slot, int count, long shift)
    {
        if (count == 0)
        {
            return;
        }

        var first = from._firsts[rank] + shift;
        if (Count == 0 || blocks.Count(_blocks[Count - 1]) + count > blocks.Size)
        {
            Insert(Count, first + blocks.Offsets(from[rank])[slot], blocks.Take());
        }

        var last = _blocks[Count - 1];
        blocks.Insert(last, blocks.Count(last), from[rank], slot, count, first - _firsts[Count - 1]);
        from.RemoveEntries(rank, slot, count);
    }

    /// <summary>Moves whole blocks of another chain to the end of this one, and shifts them.</summary>
    public void TakeBlocks(Chain from, int rank, int count, long shift)
    {
        var seam = Count;
        Insert(seam, from, rank, count);
        Keys.Add(Firsts[seam..], shift);
        Mend(seam - 1);
    }

    /// <summary>Moves all of another chain in before an entry, which is not the first of its block.</summary>
    public void Splice(int rank, int slot, Chain strand)
    {
        var (block, count) = (_blocks[rank], strand.Count);
        if (count == 1 && blocks.Count(strand[0]) is var entries && blocks.Count(block) + entries <= blocks.Size)
        {
            blocks.Insert(block, slot, strand[0], 0, entries, strand._firsts[0] - _firsts[rank]);
            blocks.Release(strand[0]);
            strand.Count = 0;
            return;
        }

        strand.TakeEntries(this, rank, slot, blocks.Count(block) - slot, shift: 0);
        count = strand.Count;
        Insert(rank + 1, strand, 0, count);
        Mend(rank + count);
        Mend(rank);
    }

    /// <summary>It may leave the block empty or small: see <see cref="Mend"/>.</summary>
    public void RemoveEntries(int rank, int slot, int count)
    {
        blocks.Remove(_blocks[rank], slot, count);
        if (slot == 0 && blocks.Offsets(_blocks[rank]) is [var lowest, ..] offsets)
        {
            _firsts[rank] += lowest;
            Keys.Add(offsets, -lowest);
        }
    }

    /// <summary>Restores the chain's rule after a block and its successor have shrunk or become neighbours.</summary>
    public void Mend(int rank)
    {
        for (var left = Math.Min(rank + 1, Count - 2); left >= Math.Max(rank - 1, 0); left--)
        {
            while (left + 1 < Count && blocks.Count(_blocks[left + 1]) is var count && (count == 0 || Joins(left, count)))
            {
                var (target, source) = (_blocks[left], _blocks[left + 1]);
                if (blocks.Count(target) == 0)
                {
                    _firsts[left] = _firsts[left + 1];
                }

                blocks.Insert(target, blocks.Count(target), source, 0, count, _firsts[left + 1] - _firsts[left]);
                blocks.Release(source);
                Remove(left + 1, 1);
            }
        }
    }

    private bool Joins(int rank, int entries) => rank >= 0 && 4 * (blocks.Count(_blocks[rank]) + entries) <= 3 * blocks.Size;

    private void Insert(int rank, long first, int block)
    {
        Open(rank, 1);
        (_firsts[rank], _blocks[rank]) = (first, block);
    }

    private void Insert(int rank, Chain from, int fromRank, int count)
    {
        Open(rank, count);
        from._firsts.AsSpan(fromRank, count).CopyTo(_firsts.AsSpan(rank));
        from._blocks.AsSpan(fromRank, count).CopyTo(_blocks.AsSpan(rank));
        from.Remove(fromRank, count);
    }

    private void Open(int rank, int count)
    {
        if (Count + count > _blocks.Length)
        {
            Array.Resize(ref _blocks, (Count + count) * 3 / 2);
            Array.Resize(ref _firsts, _blocks.Length);
        }

        Slide(rank, rank + count);
    }

    private void Remove(int rank, int count) => Slide(rank + count, rank);

    private void Slide(int from, int to)
    {
        if (from < Count)
        {
            _firsts.AsSpan(from..Count).CopyTo(_firsts.AsSpan(to));
            _blocks.AsSpan(from..Count).CopyTo(_blocks.AsSpan(to));
        }

        Count += to - from;
    }
}
