using Dmpc.Levels.Arbitration;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels.Scheduling;

/// <summary>
/// Keeps invariant (e): removes the matched edge of least support once that is low, and handles both ends.
/// An update lowers at most two supports, so evicting while the job is busy keeps (e) whatever Δ is (docs/errata.md, L7).
/// </summary>
internal sealed class UnmatchSchedule(LevelsLayout layout, JobId id) : Subscheduler(layout, id)
{
    private int Critical => Layout.Tuning.CriticalSupport(Level);

    protected override void TakeOnWork(Turn turn)
    {
        var (home, support) = Backlog.Least();
        if (Jobs[0].Idle && Backlog.Machines > 0 && !turn.Draining)
        {
            Send(home, new Nominate(Jobs[0].Id, Want.Unmatch, int.MaxValue));
        }
        else if (support <= Critical && Layout.Switches.Resolves(Rule.EvictWhenBusy, this, Standing.Nobody))
        {
            Send(home, new Nominate(Jobs[0].Id, Want.Evict, Critical));
        }
    }

    protected override (long Cycle, bool Pressing) NewWork(bool anyJobIdle) =>
        ((anyJobIdle ? Backlog.Machines > 0 : Backlog.Least().Key <= Critical) ? Outlook.Now : Outlook.Never, false);
}
