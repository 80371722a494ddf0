namespace Dmpc;

/// <summary>Gives vertices dense ids, and reuses the ids of removed ones. The machines only ever see the ids.</summary>
internal sealed class NameTable<TName>(IEqualityComparer<TName>? comparer = null)
    where TName : notnull
{
    private readonly Dictionary<TName, int> _ids = new(comparer);
    private readonly List<TName> _names = [];
    private readonly List<int> _free = [];

    public int Count => _ids.Count;

    /// <summary>The ids ever handed out, which is the most vertices that existed at once.</summary>
    public int IdsUsed => _names.Count;

    /// <summary>The ids in use.</summary>
    public IEnumerable<int> Ids => _ids.Values;

    public IEqualityComparer<TName> Comparer => _ids.Comparer;

    /// <summary>The ids that await reuse, the next one last.</summary>
    public IReadOnlyList<int> Free => _free;

    /// <summary>Told the id of each new vertex.</summary>
    public Action<int>? Added { get; set; }

    public Action<int>? Removed { get; set; }

    /// <summary>The vertex that has an id, or had it last.</summary>
    public TName this[int id] => _names[id];

    /// <summary>The table whose indexer and <see cref="Free"/> give these lists.</summary>
    public static NameTable<TName> Of(IReadOnlyList<TName> names, IReadOnlyList<int> free)
    {
        var table = new NameTable<TName>();
        table._names.AddRange(names);
        table._free.AddRange(free);
        foreach (var id in Enumerable.Range(0, names.Count).Except(free))
        {
            table._ids.Add(names[id], id);
        }

        return table;
    }

    public NameTable<TName> Copy()
    {
        var copy = new NameTable<TName>(_ids.Comparer);
        copy._names.AddRange(_names);
        copy._free.AddRange(_free);
        foreach (var (name, id) in _ids)
        {
            copy._ids.Add(name, id);
        }

        return copy;
    }

    public bool TryFind(TName name, out int id) => _ids.TryGetValue(name, out id);

    /// <summary>The id of a vertex, which is added if it is new.</summary>
    public int Add(TName name)
    {
        if (_ids.TryGetValue(name, out var id))
        {
            return id;
        }

        if (_free.Count > 0)
        {
            id = _free[^1];
            _free.RemoveAt(_free.Count - 1);
            _names[id] = name;
        }
        else
        {
            id = _names.Count;
            _names.Add(name);
        }

        _ids.Add(name, id);
        Added?.Invoke(id);
        return id;
    }

    public void Remove(TName name)
    {
        if (_ids.Remove(name, out var id))
        {
            _free.Add(id);
            Removed?.Invoke(id);
        }
    }
}
