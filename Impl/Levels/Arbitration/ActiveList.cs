using System.Runtime.InteropServices;
using Dmpc.Levels.Scheduling;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Levels.Arbitration;

/// <summary>
/// The paper's 𝒜, with each active vertex's standing. During a turn it also has every vertex that the turn has changed,
/// so a later claim is judged by what earlier ones did, and not by what the vertex's home said.
/// </summary>
internal sealed class ActiveList(Machine machine, LevelsLayout layout)
{
    private readonly List<Settle> _entries = [];
    private readonly List<LevelChange> _moved = [];

    /// <summary>The vertices whose homes have yet to be told. Empty between rounds.</summary>
    private readonly List<int> _changed = [];
    private int _samples;

    public int Words => Archive.WordsOf(_entries) + Archive.WordsOf(_moved) + 1;

    public IEnumerable<int> Vertices => _entries.Select(entry => entry.Vertex);

    /// <summary>The changes of level since <see cref="ForgetMoves"/>, in order.</summary>
    public ReadOnlySpan<LevelChange> Moves => CollectionsMarshal.AsSpan(_moved);

    public Standing Of(int vertex, Standing otherwise) => IndexOf(vertex) is >= 0 and var index ? _entries[index].Standing : otherwise;

    public void Set(int vertex, Standing standing)
    {
        if (IndexOf(vertex) is >= 0 and var index)
        {
            _entries[index] = new Settle(vertex, standing);
        }
        else
        {
            _entries.Add(new Settle(vertex, standing));
        }

        if (!_changed.Contains(vertex))
        {
            _changed.Add(vertex);
        }
    }

    /// <summary>The only way in which a level changes, so that authentication misses none.</summary>
    public void Move(int vertex, Standing standing, int level)
    {
        Set(vertex, standing with { Level = (sbyte)level });
        if (level != standing.Level)
        {
            _moved.Add(new LevelChange(vertex, level));
        }
    }

    public void ForgetMoves() => _moved.Clear();

    /// <summary>Numbers repeat after 2³² samples, and 0 means none.</summary>
    public int NewSample() => _samples = _samples == -1 ? 1 : unchecked(_samples + 1);

    /// <summary>The homes unmatch a deleted edge themselves. This keeps the copy of an end that is next in line in step.</summary>
    public void Deleted(Edge edge)
    {
        for (var index = 0; index < _entries.Count; index++)
        {
            if (_entries[index] is { Standing.Matched: true } entry && new Edge(entry.Vertex, entry.Standing.Mate) == edge)
            {
                _entries[index] = entry with { Standing = entry.Standing.WithoutMate() };
            }
        }
    }

    /// <summary>Sends each changed vertex's standing home, and drops those that are not active. Returns whether there was any.</summary>
    public bool Publish()
    {
        foreach (var vertex in _changed)
        {
            var index = IndexOf(vertex);
            machine.Send(layout.HomeOf(vertex), _entries[index]);
            if (!_entries[index].Standing.Active)
            {
                _entries.RemoveAt(index);
            }
        }

        var any = _changed.Count > 0;
        _changed.Clear();
        return any;
    }

    public void Transfer(Archive archive)
    {
        archive.List(_entries);
        archive.List(_moved);
        archive.Value(ref _samples);
    }

    /// <summary>Only the order of one vertex's moves matters.</summary>
    public void SaveEssence(Archive archive)
    {
        archive.List<Settle>([.. _entries.OrderBy(entry => entry.Vertex)]);
        archive.List<LevelChange>([.. _moved.OrderBy(move => move.Vertex)]);
        archive.Value(ref _samples);
    }

    private int IndexOf(int vertex)
    {
        var index = _entries.Count - 1;
        while (index >= 0 && _entries[index].Vertex != vertex)
        {
            index--;
        }

        return index;
    }
}
