using Dmpc.Levels.Arbitration;
using Dmpc.Model;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels.Scheduling;

/// <summary>
/// Removes a uniformly random matched edge of its level and handles both ends, so that an adversary cannot close in on one.
/// It runs where γ^ℓ > Δ′, and rests after each job (docs/errata.md, L4).
/// </summary>
internal sealed class ShuffleSchedule(LevelsLayout layout, JobId id) : Subscheduler(layout, id)
{
    private long _restsUntil;

    protected override int StateWords => base.StateWords + 1;

    public override void SaveEssence(Archive archive, long cycle)
    {
        base.SaveEssence(archive, cycle);
        archive.Values<long>([Math.Max(_restsUntil, cycle)]);
    }

    protected override void TakeOnWork(Turn turn)
    {
        if (!Jobs[0].Idle)
        {
            _restsUntil = turn.Cycle + Layout.Tuning.ShuffleRest(Level);
        }
        else if (Backlog.Machines > 0 && turn.Cycle >= _restsUntil && !turn.Draining)
        {
            Send(Backlog.Weighted(this), new Nominate(Jobs[0].Id, Want.Shuffle, int.MaxValue));
        }
    }

    protected override (long Cycle, bool Pressing) NewWork(bool anyJobIdle) => (anyJobIdle && Backlog.Machines > 0 ? _restsUntil : Outlook.Never, false);

    protected override void Transfer(Archive archive)
    {
        base.Transfer(archive);
        archive.Value(ref _restsUntil);
    }
}
