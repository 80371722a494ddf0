using Dmpc.Model.Primitives;

namespace Dmpc.Matching.Storage;

/// <summary>
/// A table by vertex for look-ups that nearly always miss, as every machine sees every event and few concern it.
/// A small filter answers most of them, without the cache misses of the table itself.
/// </summary>
internal sealed class FilteredTable<T>
    where T : struct, IKeyed
{
    private readonly FlatTable<T> _table = new();

    /// <summary>The vertices that the filter can still take. It cannot forget those that have left.</summary>
    private int _room;

    public VertexFilter Filter { get; private set; } = new(0);

    public int Count => _table.Count;

    public IEnumerable<int> Vertices => _table.Entries.Select(entry => (int)entry.Key);

    /// <inheritdoc cref="FlatTable{T}.this"/>
    public ref T this[int vertex] => ref _table[vertex];

    /// <inheritdoc cref="FlatTable{T}.Reserve"/>
    public void Reserve(int vertices) => _table.Reserve(vertices);

    public void Add(in T entry)
    {
        _table.Add(entry);
        Filter.Add((int)entry.Key);
        if (--_room < 0)
        {
            Rebuild();
        }
    }

    /// <summary>A table that has emptied keeps nothing of its former size.</summary>
    public void Remove(int vertex)
    {
        _table.Remove(vertex);
        if (Count == 0)
        {
            Rebuild();
        }
    }

    private void Rebuild()
    {
        _room = (Count / 2) + 8;
        Filter = new VertexFilter(Count + _room);
        foreach (var entry in _table.Slots)
        {
            if (!entry.Vacant)
            {
                Filter.Add((int)entry.Key);
            }
        }
    }
}
