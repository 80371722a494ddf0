using System.Runtime.CompilerServices;

namespace Dmpc;

/// <summary>Gives vertices dense ids, and reuses the ids of removed ones. The machines only ever see the ids.</summary>
internal sealed class NameTable<TName>(IEqualityComparer<TName>? comparer = null)
    where TName : notnull
{
    /// <summary>A bipartite graph has two.</summary>
    private const int MostRanges = 2;
    private const int SparsestNumbers = 4;

    private readonly Dictionary<TName, int> _ids = new(comparer);
    private readonly List<TName> _names = [];
    private readonly List<int> _free = [];

    /// <summary>The vertices of the first <see cref="_numbered"/> ids, which are in neither <see cref="_ids"/> nor <see cref="_names"/>.</summary>
    private NumberedNames[] _ranges = [];
    private int _numbered;

    /// <summary>
    /// For strings: one more than the id of each name that is a plain number below its length, or 0. Most files number their vertices,
    /// and the dictionary would cost such a name three misses of the cache.
    /// </summary>
    private int[] _byNumber = [];

    public int Count => _numbered + _ids.Count;

    /// <summary>The ids ever handed out, which is the most vertices that existed at once.</summary>
    public int IdsUsed => _numbered + _names.Count;

    /// <summary>Whether all names are those that a header has numbered.</summary>
    public bool IsNumbered => _names.Count == 0;

    /// <summary>The ids in use, ascending.</summary>
    public IEnumerable<int> Ids => Enumerable.Range(0, _numbered).Concat(_ids.Values.Order());

    public IEqualityComparer<TName> Comparer => _ids.Comparer;

    /// <summary>The ids that await reuse, the next one last.</summary>
    public IReadOnlyList<int> Free => _free;

    /// <summary>Told the id of each new vertex.</summary>
    public Action<int>? Added { get; set; }

    public Action<int>? Removed { get; set; }

    /// <summary>The vertex that has an id, or had it last.</summary>
    public TName this[int id] => id >= _numbered ? _names[id - _numbered] : (TName)(object)(id < _ranges[0].Count ? _ranges[0][id] : _ranges[1][id - _ranges[0].Count]);

    /// <summary>The table whose indexer and <see cref="Free"/> give these lists.</summary>
    public static NameTable<TName> Of(IReadOnlyList<TName> names, IReadOnlyList<int> free)
    {
        var table = new NameTable<TName>();
        table._names.AddRange(names);
        table._free.AddRange(free);
        foreach (var id in Enumerable.Range(0, names.Count).Except(free))
        {
            table.Enter(names[id], id);
        }

        return table;
    }

    public NameTable<TName> Copy()
    {
        var copy = new NameTable<TName>(_ids.Comparer) { _ranges = [.. _ranges], _numbered = _numbered };
        copy._names.AddRange(_names);
        copy._free.AddRange(_free);
        foreach (var (name, id) in _ids)
        {
            copy.Enter(name, id);
        }

        return copy;
    }

    /// <summary>The present vertices under the ids from 0, in the same order, and for each id of this table the new one.</summary>
    public (NameTable<TName> Names, int[] NewIds) Compacted()
    {
        var (table, newIds) = (new NameTable<TName>(_ids.Comparer) { _ranges = [.. _ranges], _numbered = _numbered }, new int[IdsUsed]);
        foreach (var id in Ids)
        {
            newIds[id] = id < _numbered ? id : table.Add(this[id]);
        }

        return (table, newIds);
    }

    [MethodImpl(Hot.Path)]
    public bool TryFind(TName name, out int id) => (_numbered > 0 && (id = NumberedId(name)) >= 0)
        || (PlaceOf(name) is >= 0 and var place ? (id = _byNumber[place] - 1) >= 0 : _ids.TryGetValue(name, out id));

    /// <summary>Adds a vertex, which is new and which a header has declared.</summary>
    public void Declare(TName name)
    {
        if (name is not string text || _names.Count > 0 || !HasPlainStrings)
        {
            Add(name);
            return;
        }

        if (_ranges is [.., var last] && last.Then(text) is { } longer)
        {
            _ranges[^1] = longer;
        }
        else if (_ranges.Length < MostRanges && NumberedNames.Of(text) is { } range)
        {
            _ranges = [.. _ranges, range];
        }
        else
        {
            Add(name);
            return;
        }

        _numbered++;
        Added?.Invoke(_numbered - 1);
    }

    /// <summary>The id of a vertex, which is added if it is new.</summary>
    [MethodImpl(Hot.Path)]
    public int Add(TName name)
    {
        if (TryFind(name, out var id))
        {
            return id;
        }

        if (_free.Count > 0)
        {
            id = _free[^1];
            _free.RemoveAt(_free.Count - 1);
            _names[id - _numbered] = name;
        }
        else
        {
            id = IdsUsed;
            _names.Add(name);
        }

        Enter(name, id);
        Added?.Invoke(id);
        return id;
    }

    public void Remove(TName name)
    {
        if (_numbered > 0 && NumberedId(name) >= 0)
        {
            SpellOut();
        }

        if (_ids.Remove(name, out var id))
        {
            Index(name, -1);
            _free.Add(id);
            Removed?.Invoke(id);
        }
    }

    private bool HasPlainStrings => ReferenceEquals(Comparer, EqualityComparer<string>.Default);

    private void Enter(TName name, int id)
    {
        _ids.Add(name, id);
        Index(name, id);

        // Numbers that are dense in their range fit. One far above the number of names never makes the array grow.
        if (name is string text && PlaceOf(name) < 0 && NumberedNames.NumberOf(text, 0) is >= 0 and var number && number < SparsestNumbers * (_ids.Count + 64L) && HasPlainStrings)
        {
            _byNumber = new int[Math.Min(Array.MaxLength, 2L * (number + 1))];
            foreach (var (other, its) in _ids)
            {
                Index(other, its);
            }
        }
    }

    private void Index(TName name, int id)
    {
        if (PlaceOf(name) is >= 0 and var place)
        {
            _byNumber[place] = id + 1;
        }
    }

    /// <summary>Negative for a name that has no place in <see cref="_byNumber"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceOf(TName name) => _byNumber.Length > 0 && name is string text && NumberedNames.NumberOf(text, 0) is var number && number < _byNumber.Length ? number : -1;

    private int NumberedId(TName name)
    {
        var text = (string)(object)name;
        return _ranges[0].IndexOf(text) is >= 0 and var id ? id : _ranges is [var first, var second] && second.IndexOf(text) is >= 0 and var index ? first.Count + index : -1;
    }

    /// <summary>A range can have no gap.</summary>
    private void SpellOut()
    {
        _names.InsertRange(0, [.. Enumerable.Range(0, _numbered).Select(id => this[id])]);
        for (var id = 0; id < _numbered; id++)
        {
            Enter(_names[id], id);
        }

        (_ranges, _numbered) = ([], 0);
    }
}
