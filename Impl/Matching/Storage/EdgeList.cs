using System.Runtime.InteropServices;
using Dmpc.Model.Primitives;

namespace Dmpc.Matching.Storage;

[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Entry(int Neighbour, double Weight);

/// <summary>The edges that one machine has of one vertex, oldest first. It lies in the table's own slot, which saves a cache miss.</summary>
internal struct EdgeList(int vertex, Entry first) : IKeyed
{
    private int _count = 1;
    private Entry[] _entries = [first];

    public readonly long Key => vertex;

    public readonly bool Vacant => _count == 0;

    public readonly ReadOnlySpan<Entry> Entries => _entries.AsSpan(0, _count);

    public void Add(Entry entry)
    {
        if (_count == _entries.Length)
        {
            Resize();
        }

        _entries[_count++] = entry;
    }

    public void RemoveAt(int index)
    {
        Entries[(index + 1)..].CopyTo(_entries.AsSpan(index));
        if (4 * (--_count + 1) < _entries.Length)
        {
            Resize();
        }
    }

    public readonly void SortByNeighbour() => _entries.AsSpan(0, _count).Sort((first, second) => first.Neighbour.CompareTo(second.Neighbour));

    private void Resize() => Array.Resize(ref _entries, _count + (_count / 4) + 4);
}
