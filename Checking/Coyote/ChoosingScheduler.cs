using Dmpc.Model;

namespace Dmpc.Checking.Coyote;

/// <summary>Leaves the order of every inbox and every draw to a source of numbers.</summary>
/// <param name="choose">Returns a number below its argument.</param>
/// <param name="stalls">Null keeps to lock-step.</param>
internal sealed class ChoosingScheduler(Func<int, int> choose, Func<int, BackgroundJob, bool>? stalls = null) : Scheduler
{
    public override void Order(int receiver, Span<Envelope> inbox, long[] words)
    {
        for (var next = 0; next < inbox.Length - 1; next++)
        {
            var chosen = next + choose(inbox.Length - next);
            (inbox[next], inbox[chosen]) = (inbox[chosen], inbox[next]);
        }
    }

    public override int Draw(int machine, int bound, int drawn) => bound <= 1 ? drawn : choose(bound);

    public override bool Stalls(int machine, BackgroundJob job) => stalls?.Invoke(machine, job) ?? false;
}
