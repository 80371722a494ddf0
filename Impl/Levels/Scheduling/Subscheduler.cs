using Dmpc.Levels.Arbitration;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels.Scheduling;

/// <summary>One scheduler's machine for one level. It advances its jobs a step in each turn; what work it takes on is up to the subclass.</summary>
internal abstract class Subscheduler : Machine
{
    private readonly Job[] _jobs;

    /// <summary>Taking on work has a speed of its own. Invariant (e) rests on that of unmatch-schedule, and not on that of its job.</summary>
    private readonly BackgroundJob _intake;
    private Outlook _told = new(Outlook.Never, 0, Pressing: false);
    private long _cycle;

    protected Subscheduler(LevelsLayout layout, JobId id, int jobs = 1)
    {
        (Layout, Level) = (layout, id.Level);
        _jobs = [.. Enumerable.Range(0, jobs).Select(slot => new Job(this, layout, id with { Slot = (short)slot }))];
        _intake = new BackgroundJob(
            id.SubschedulerName, id.Schedule == Schedule.Unmatch ? [LevelInvariants.Support.Id, LevelInvariants.LowNeighbours.Id] : [LevelInvariants.LowNeighbours.Id]);
    }

    public virtual IEnumerable<Holding> Holdings => _jobs.SelectMany(job => job.Holdings);

    public LevelsLayout Layout { get; }

    protected int Level { get; }

    protected ReadOnlySpan<Job> Jobs => _jobs;

    protected Backlog Backlog { get; } = new();

    protected override int StateWords
    {
        get
        {
            var words = Backlog.Words + WordCount.Of<Outlook>(1) + 1;
            foreach (var job in _jobs)
            {
                words += job.Words;
            }

            return words;
        }
    }

    public static Subscheduler Create(LevelsLayout layout, JobId id) => id.Schedule switch
    {
        Schedule.Free => new FreeSchedule(layout, id),
        Schedule.Unmatch => new UnmatchSchedule(layout, id),
        Schedule.Rise => new RiseSchedule(layout, id),
        _ => new ShuffleSchedule(layout, id),
    };

    public sealed override void Receive(Inbox inbox)
    {
        var start = -1;
        for (var index = 0; index < inbox.Count; index++)
        {
            start = Note(inbox[index]) ? start : index;
        }

        // A turn arrives together with the verdicts of the turn before, in any order, and comes after them.
        if (start >= 0)
        {
            TakeTurn(inbox[start].As<Turn>(), inbox[start].Items<Turn, LevelChange>());
        }

        TellOutlook();
    }

    /// <summary>What it has told the arbiter is there. Of its own clock, it only matters whether a turn of this cycle has come.</summary>
    public virtual void SaveEssence(Archive archive, long cycle)
    {
        Backlog.SaveEssence(archive, keyed: this is not FreeSchedule);
        Array.ForEach(_jobs, job => job.SaveEssence(archive, begun: _cycle == cycle));
    }

    /// <summary>Claims new work, if there is any and the jobs have room for it.</summary>
    protected abstract void TakeOnWork(Turn turn);

    /// <summary>The first cycle in which <see cref="TakeOnWork"/> would do something, and whether a drain has to wait for that.</summary>
    protected abstract (long Cycle, bool Pressing) NewWork(bool anyJobIdle);

    protected virtual void Receive(in Granted granted)
    {
        if (granted.Want != Want.Evict)
        {
            _jobs[granted.Job.Slot].Receive(in granted);
        }
    }

    protected override void Transfer(Archive archive)
    {
        Backlog.Transfer(archive);
        archive.Value(ref _told);
        archive.Value(ref _cycle);
        Array.ForEach(_jobs, job => job.Transfer(archive));
    }

    private bool Note(Message message)
    {
        if (message.Is(out Neighbour neighbour))
        {
            _jobs[neighbour.Slot].Scan.Receive(in neighbour);
        }
        else if (message.Is(out ListsRead read))
        {
            _jobs[read.Slot].Scan.Receive(in read);
        }
        else if (message.Is(out Agenda agenda))
        {
            Backlog.Update(message.Sender, agenda);
        }
        else if (message.Is(out Granted granted))
        {
            Receive(in granted);
        }
        else if (message.Is(out LevelSet set))
        {
            _jobs[set.Job.Slot].Receive(in set);
        }
        else
        {
            return message.Is<Turn>() ? false : throw message.Unexpected();
        }

        return true;
    }

    private void TakeTurn(Turn turn, ReadOnlySpan<LevelChange> changes)
    {
        var anyIdle = false;
        foreach (var job in _jobs)
        {
            if (turn.Cycle != _cycle)
            {
                job.BeginCycle();
            }

            if (!job.Idle && !job.Scan.Paused)
            {
                job.TakeTurn(changes);
            }

            anyIdle |= job.Idle;
        }

        _cycle = turn.Cycle;
        if (NewWork(anyIdle).Cycle > _cycle || !Stalls(_intake))
        {
            TakeOnWork(turn);
        }
    }

    private void TellOutlook()
    {
        var (next, anyIdle) = (Outlook.Never, false);
        foreach (var job in _jobs)
        {
            anyIdle |= job.Idle;
            next = job.Idle ? next : Math.Min(next, job.Scan.Paused ? _cycle + 1 : Outlook.Now);
        }

        var (cycle, pressing) = NewWork(anyIdle);
        (cycle, pressing) = (Math.Min(cycle, next), pressing || next != Outlook.Never);
        if (cycle != _told.Cycle || pressing != _told.Pressing)
        {
            Reply(_told = new Outlook(cycle, unchecked(_told.Serial + 1), pressing));
        }
    }
}
