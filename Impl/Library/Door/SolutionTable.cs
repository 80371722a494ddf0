using System.Collections;
using System.Runtime.CompilerServices;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>
/// The caller's copy of a solution: a hash table with linear probing, at most half full. Beside the fastest algorithms a
/// <see cref="Dictionary{TKey, TValue}"/> is a large cost, with its two cache misses for a change and its slow first translation.
/// </summary>
internal sealed class SolutionTable : IReadOnlyDictionary<Edge, double>
{
    /// <summary>A slot holds the complement of an edge's word, so zeros are an empty one.</summary>
    private (long Key, double Weight)[] _slots = new (long, double)[16];

    public int Count { get; private set; }

    public IEnumerable<Edge> Keys => this.Select(pair => pair.Key);

    public IEnumerable<double> Values => this.Select(pair => pair.Value);

    public double this[Edge key] => TryGetValue(key, out var weight) ? weight : throw new KeyNotFoundException();

    public bool ContainsKey(Edge key) => TryGetValue(key, out _);

    public bool TryGetValue(Edge key, out double value)
    {
        (var found, value) = _slots[Find(~key.Word)];
        return found != 0;
    }

    /// <summary>Does nothing to an edge that is absent.</summary>
    public void Reweigh(Edge edge, double weight)
    {
        ref var slot = ref _slots[Find(~edge.Word)];
        slot.Weight = slot.Key == 0 ? 0 : weight;
    }

    [MethodImpl(Hot.Path)]
    public bool TryAdd(Edge edge, double weight)
    {
        ref var slot = ref _slots[Find(~edge.Word)];
        if (slot.Key != 0)
        {
            return false;
        }

        slot = (~edge.Word, weight);
        if (++Count > _slots.Length / 2)
        {
            Grow();
        }

        return true;
    }

    [MethodImpl(Hot.Path)]
    public bool Remove(Edge edge, out double weight)
    {
        var (hole, mask) = (Find(~edge.Word), _slots.Length - 1);
        (var found, weight) = _slots[hole];
        if (found == 0)
        {
            return false;
        }

        // Each later entry of the run moves into the hole if its search passes there.
        for (var next = (hole + 1) & mask; _slots[next].Key is var key and not 0; next = (next + 1) & mask)
        {
            if (((next - HomeOf(key)) & mask) >= ((next - hole) & mask))
            {
                (_slots[hole], hole) = (_slots[next], next);
            }
        }

        _slots[hole] = default;
        Count--;
        return true;
    }

    public IEnumerator<KeyValuePair<Edge, double>> GetEnumerator() =>
        _slots.Where(slot => slot.Key != 0).Select(slot => KeyValuePair.Create(Edge.FromWord(~slot.Key), slot.Weight)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The size enters the hash, or else a table that is filled in the order of a larger one would form one long run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HomeOf(long key) => (int)SeededRandom.Mix((ulong)(key + _slots.Length)) & (_slots.Length - 1);

    /// <summary>The slot that has the key, or the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(long key)
    {
        var index = HomeOf(key);
        while (_slots[index].Key != key && _slots[index].Key != 0)
        {
            index = (index + 1) & (_slots.Length - 1);
        }

        return index;
    }

    private void Grow()
    {
        (var old, _slots) = (_slots, new (long, double)[2 * _slots.Length]);
        foreach (var slot in old)
        {
            if (slot.Key != 0)
            {
                _slots[Find(slot.Key)] = slot;
            }
        }
    }
}
