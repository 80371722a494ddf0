using Dmpc.Levels.Arbitration;
using Dmpc.Model;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels.Scheduling;

/// <summary>
/// Keeps invariant (f): raises the vertex below its level with the highest Φ(ℓ), and handles it and its former mate.
/// It reserves each vertex as next in line while it works on the one before.
/// </summary>
internal sealed class RiseSchedule(LevelsLayout layout, JobId id) : Subscheduler(layout, id)
{
    private int _nextInLine = Standing.Nobody;

    public override IEnumerable<Holding> Holdings =>
        _nextInLine == Standing.Nobody ? base.Holdings : base.Holdings.Append(new Holding(Jobs[0].Id, _nextInLine, Hold.NextInLine));

    protected override int StateWords => base.StateWords + 1;

    /// <summary>An agenda's key is −Φ. A drain raises only vertices so crowded that they will stay up, or it might never end.</summary>
    private int DrainKey => (int)-Layout.Tuning.DrainRiseThreshold(Level);

    private bool Reserves => Layout.Switches.Obeys(Rule.NextInLine);

    public override void SaveEssence(Archive archive, long cycle)
    {
        base.SaveEssence(archive, cycle);
        archive.Value(ref _nextInLine);
    }

    protected override void TakeOnWork(Turn turn)
    {
        var job = Jobs[0];
        var starts = job.Idle && _nextInLine != Standing.Nobody;
        if (starts)
        {
            Reply(new Claim(job.Id, Want.Raise, _nextInLine, Standing.Unmatched(Tuning.Bottom), Standing.Nobody, Level));
            _nextInLine = Standing.Nobody;
        }

        var (keyAtMost, (home, key)) = (turn.Draining ? DrainKey : 0, Backlog.Least());
        if (key > keyAtMost || _nextInLine != Standing.Nobody)
        {
            return;
        }

        if (job.Idle && !starts ? Reserves : Layout.Switches.Resolves(Rule.NextInLine, this))
        {
            Send(home, new Nominate(job.Id, Want.Reserve, keyAtMost));
        }
        else if (job.Idle)
        {
            Send(home, new Nominate(job.Id, Want.RaiseAtOnce, keyAtMost));
        }
    }

    protected override (long Cycle, bool Pressing) NewWork(bool anyJobIdle) =>
        _nextInLine != Standing.Nobody ? (anyJobIdle ? Outlook.Now : Outlook.Never, true)
        : Backlog.Machines > 0 && (anyJobIdle || Reserves) ? (Outlook.Now, Backlog.Least().Key <= DrainKey)
        : (Outlook.Never, false);

    protected override void Receive(in Granted granted)
    {
        if (granted.Want == Want.Reserve)
        {
            _nextInLine = granted.Vertex;
        }
        else
        {
            base.Receive(in granted);
        }
    }

    protected override void Transfer(Archive archive)
    {
        base.Transfer(archive);
        archive.Value(ref _nextInLine);
    }
}
