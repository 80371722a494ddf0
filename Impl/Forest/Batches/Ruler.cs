using System.Numerics;
using System.Runtime.CompilerServices;
using Dmpc.Forest.Positions;

namespace Dmpc.Forest.Batches;

/// <summary>
/// Marks in some tours, which tell for any position the last mark at or before it. A machine asks this of all its positions, and most lie in
/// the tour with the most marks. So that tour gets a table over its positions, and the others are searched.
/// </summary>
internal readonly struct Ruler
{
    public const int None = -1;

    private readonly long[] _marks;

    /// <summary>The range of marks of each tour, by a hash of its root with linear probing.</summary>
    private readonly (int First, int Count)[] _tours;

    /// <summary>For each run of 2^shift positions of the main tour, the last mark at or before its first.</summary>
    private readonly int[] _table;
    private readonly long _main;
    private readonly int _shift;

    /// <param name="marks">Ascending <see cref="Keys"/>, with position 0 for each tour that has any, and then one spare place.</param>
    public Ruler(long[] marks)
    {
        (_marks, marks[^1]) = (marks, long.MaxValue);
        var (tours, main) = (0, (First: 0, Count: 0));
        foreach (var mark in marks)
        {
            tours += Keys.Position(mark) == 0 ? 1 : 0;
        }

        _tours = new (int, int)[BitOperations.RoundUpToPowerOf2((uint)(4 * tours))];
        for (var (first, end) = (0, 1); end < marks.Length; end++)
        {
            if (marks[end] >> 32 != marks[first] >> 32)
            {
                _tours[SlotOf(marks[first])] = (first, end - first);
                (main, first) = (end - first > main.Count ? (first, end - first) : main, end);
            }
        }

        var last = Keys.Position(marks[main.First + main.Count - 1]);
        (_main, _shift) = (marks[main.First], Math.Max(0, BitOperations.Log2((uint)last) - BitOperations.Log2((uint)main.Count) - 1));
        _table = new int[(last >> _shift) + 2];
        for (var mark = main.First + 1; mark < main.First + main.Count; mark++)
        {
            _table[((Keys.Position(marks[mark]) - 1) >> _shift) + 1]++;
        }

        for (var (run, sum) = (0, main.First); run < _table.Length; run++)
        {
            _table[run] = sum += _table[run];
        }
    }

    /// <summary>The index of the last mark at or before a key, or <see cref="None"/> if its tour has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MarkOf(long key)
    {
        var position = (ulong)(key - _main);
        if (position > int.MaxValue)
        {
            return Search(key);
        }

        var (table, marks) = (_table, _marks);
        var mark = table[Math.Min((int)position >> _shift, table.Length - 1)];

        // The first step takes no branch, since it would be mispredicted.
        for (mark += marks[mark + 1] <= key ? 1 : 0; marks[mark + 1] <= key;)
        {
            mark++;
        }

        return mark;
    }

    private int Search(long key) => _tours[SlotOf(key)] is (var first, > 0 and var count) ? first + Keys.Below(_marks.AsSpan(first, count), key + 1) - 1 : None;

    private int SlotOf(long key)
    {
        var slot = (int)(((ulong)(key >> 32) * 0x9E3779B97F4A7C15UL) >> 33) & (_tours.Length - 1);
        while (_tours[slot].Count > 0 && _marks[_tours[slot].First] >> 32 != key >> 32)
        {
            slot = (slot + 1) & (_tours.Length - 1);
        }

        return slot;
    }
}
