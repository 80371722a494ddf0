namespace Dmpc.Storage;

/// <summary>A change to the solution, under the vertices' names, which outlast their ids.</summary>
/// <param name="Place">The step that it is repeated with. That is the next one for a change between steps, as that of a rebuild on opening.</param>
/// <param name="Step">The step that it was shown with.</param>
internal readonly record struct KeptChange(long Place, long Step, bool Entered, string U, string V, double Weight);

/// <summary>What the head says of the kept changes.</summary>
/// <param name="Floor">Those of all later steps are kept.</param>
/// <param name="Last">The latest step, or −1 before step 0.</param>
/// <param name="FirstPage">The pages are numbered on from here. Checkpoints leave them alone.</param>
internal readonly record struct KeptRange(long Floor, long Last, int FirstPage, int Pages)
{
    public static KeptRange None { get; } = new(Floor: -1, Last: -1, FirstPage: 0, Pages: 0);

    public IEnumerable<PageKey> Keys => Enumerable.Range(FirstPage, Pages).Select(KeyOf);

    public static PageKey KeyOf(int page) => new("changes", 0, page);
}

/// <summary>The changes of the latest steps, for a follower who has missed some. They are committed with their steps.</summary>
internal sealed class ChangeHistory(StateDatabase database, KeptRange stored)
{
    /// <summary>A follower may itself lose what it was given last.</summary>
    public const int SpareSteps = 1000;

    private readonly List<KeptChange> _pending = [];
    private KeptRange _stored = stored;
    private long _floor = stored.Floor;
    private long _delivered = -1;
    private long _ended = stored.Last;
    private int _marked;
    private bool _renumbered;

    /// <summary>The latest whole step.</summary>
    public long Last { get; private set; } = stored.Last;

    /// <summary>Whether a commit has anything to write.</summary>
    public bool HasNews => _marked > 0 || _renumbered || Last != _stored.Last;

    /// <summary>Whether a commit has anything to forget.</summary>
    public bool HasSurplus => Floor > _stored.Floor;

    /// <summary>Whether nobody follows, so that a step counts as delivered when it ends.</summary>
    public bool Unfollowed { get; set; }

    private long Floor => Math.Max(_floor, _delivered - SpareSteps);

    /// <summary>The steps that have ended so far have reached their follower.</summary>
    public void Delivered() => _delivered = Last;

    /// <summary>Forgets all: the steps are counted anew, and the next one follows this.</summary>
    public void Renumber(long last) => (_floor, _ended, Last, _delivered, _renumbered) = (last, last, last, -1, true);

    public void Add(long step, bool entered, string u, string v, double weight) => _pending.Add(new(Math.Max(step, _ended + 1), step, entered, u, v, weight));

    public void End(long step) => _ended = Math.Max(_ended, step);

    /// <summary>All that was added belongs to whole steps.</summary>
    public void Mark()
    {
        _delivered = Unfollowed && _ended > Last ? _ended : _delivered;
        (_marked, Last) = (_pending.Count, _ended);
    }

    /// <summary>Why the changes after a step cannot be had, or null if they can.</summary>
    public string? Lacks(long step) =>
        step < _stored.Floor ? $"the state file '{database.Path}' no longer has the changes after step {step}; it has those after step {_stored.Floor}"
        : step > Math.Max(0, _stored.Last) ? $"the state file '{database.Path}' has not reached step {step}; its last is {Math.Max(0, _stored.Last)}"
        : null;

    /// <summary>The committed changes, in order.</summary>
    public IEnumerable<KeptChange> After(long step) => _stored.Keys.SelectMany(key => ChangePage.Read(database.Read(key))).Where(change => change.Place > step);

    /// <summary>Writes the marked changes and forgets the old ones, inside a transaction. None may follow one that failed.</summary>
    public KeptRange Write()
    {
        var (floor, first, end) = (Floor, _stored.FirstPage, _stored.FirstPage + _stored.Pages);
        for (; first < end && (_renumbered || (HasSurplus && Page(first)[^1].Place <= floor)); first++)
        {
            database.Delete(KeptRange.KeyOf(first));
        }

        (first, end) = first == end ? (0, 0) : (first, end);
        var open = _marked > 0 && first < end && Page(end - 1) is { Count: < ChangePage.MostChanges } last ? last : [];
        end -= open.Count > 0 ? 1 : 0;
        foreach (var page in open.Concat(_pending.Take(_marked).Where(change => change.Place > floor)).Chunk(ChangePage.MostChanges))
        {
            database.Write(KeptRange.KeyOf(end++), ChangePage.Of(page));
        }

        _pending.RemoveRange(0, _marked);
        _pending.Capacity = Math.Min(_pending.Capacity, _pending.Count + (2 * _marked));
        (_marked, _renumbered, _floor) = (0, false, floor);
        return _stored = new(floor, Last, first, end - first);
    }

    private List<KeptChange> Page(int number) => ChangePage.Read(database.Read(KeptRange.KeyOf(number)));
}
