using Dmpc.Model;

namespace Dmpc.Checking.Coyote;

/// <summary>Lets jobs stall as a scheduler likes while updates come, keeps a drain fair, and notes what the stalls have cost in promises.</summary>
internal sealed class Pacing(Scheduler scheduler) : Scheduler
{
    /// <summary>The most chances in a row that a job misses during a drain.</summary>
    private const int LongestFairStall = 3;

    private readonly Dictionary<(int, string), int> _missed = [];
    private bool _stalled;

    public bool Draining { get; set; }

    /// <summary>The invariants that rest on the rate of a job that has stalled.</summary>
    public HashSet<string> Waived { get; } = [];

    public Action<BackgroundJob>? OnStall { get; set; }

    public override void Order(int receiver, Span<Envelope> inbox, long[] words) => scheduler.Order(receiver, inbox, words);

    public override int Draw(int machine, int bound, int drawn) => scheduler.Draw(machine, bound, drawn);

    public override bool Stalls(int machine, BackgroundJob job)
    {
        var missed = _missed.GetValueOrDefault((machine, job.Name));
        var stalls = !(Draining && missed >= LongestFairStall) && scheduler.Stalls(machine, job);
        _missed[(machine, job.Name)] = stalls ? missed + 1 : 0;
        if (stalls)
        {
            _stalled = true;
            Waived.UnionWith(job.RateInvariants);
            OnStall?.Invoke(job);
        }

        return stalls;
    }

    /// <summary>Returns whether the cycle was fair: one of a drain, or one in which no job stalled.</summary>
    public bool EndCycle()
    {
        (var fair, _stalled) = (Draining || !_stalled, false);
        return fair;
    }
}
