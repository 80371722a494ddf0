using Dmpc.Model;

namespace Dmpc.Levels.Scheduling;

/// <summary>A subscheduler's picture of its work: one entry for each storage machine that has any, in the order in which they got it.</summary>
internal sealed class Backlog
{
    private readonly List<Entry> _entries = [];

    public int Words => Archive.WordsOf(_entries);

    public int Machines => _entries.Count;

    public void Update(int home, Agenda agenda)
    {
        var index = 0;
        while (index < _entries.Count && _entries[index].Home != home)
        {
            index++;
        }

        if (index == _entries.Count)
        {
            _entries.Add(new Entry(home, agenda));
        }
        else if (agenda.Count == 0)
        {
            _entries.RemoveAt(index);
        }
        else
        {
            _entries[index] = new Entry(home, agenda);
        }
    }

    /// <summary>The machine with the least key. With no machine, the key is larger than any.</summary>
    public (int Home, int Key) Least()
    {
        var least = (Home: -1, Key: int.MaxValue);
        foreach (var (home, agenda) in _entries)
        {
            least = agenda.Key < least.Key ? (home, agenda.Key) : least;
        }

        return least;
    }

    /// <summary>The machine that has waited longest, which goes to the back.</summary>
    public int NextInTurn()
    {
        _entries.Add(_entries[0]);
        _entries.RemoveAt(0);
        return _entries[^1].Home;
    }

    /// <summary>A machine in proportion to its count, so that a uniform draw there is uniform over all.</summary>
    public int Weighted(Machine machine)
    {
        var rank = machine.Draw(_entries.Sum(entry => entry.Agenda.Count));
        return _entries.First(entry => (rank -= entry.Agenda.Count) < 0).Home;
    }

    public void Transfer(Archive archive) => archive.List(_entries);

    /// <param name="keyed">Whether the subscheduler reads the keys.</param>
    public void SaveEssence(Archive archive, bool keyed) => archive.List(keyed ? _entries : _entries.ConvertAll(entry => entry with { Agenda = entry.Agenda with { Key = 0 } }));

    private readonly record struct Entry(int Home, Agenda Agenda);
}
