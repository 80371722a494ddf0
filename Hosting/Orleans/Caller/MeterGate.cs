using Dmpc.Hosting.Workers;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Hosting.Caller;

/// <summary>
/// Tells the meter each event once. Work that is done again after a loss repeats its events exactly, so they are counted
/// and held back, and the costs and the trace are those of an unbroken run.
/// </summary>
internal sealed class MeterGate(Meter meter)
{
    private long _told;
    private long _position;

    /// <summary>Holds back everything, while work that was finished long ago is replayed.</summary>
    public bool Shut { get; set; }

    /// <summary>A new piece of work begins.</summary>
    public void Begin() => (_told, _position) = (0, 0);

    /// <summary>The present piece of work begins again.</summary>
    public void Rewind() => _position = 0;

    public void Round(Sack bag)
    {
        if (IsNews())
        {
            meter.Round(bag.Metered, bag.Words);
        }
    }

    /// <param name="waitingWords">The replies that a leader holds beside its own memory.</param>
    public void Holds(in Step step, int waitingWords)
    {
        if (IsNews())
        {
            meter.Holds(step.Machine, step.Words + waitingWords);
            if (step.SavedWords != step.Words)
            {
                meter.Report(Limits.SavedLength, $"machine {step.Machine} counts {step.Words} words but saves {step.SavedWords}");
            }
        }
    }

    private bool IsNews()
    {
        if (Shut || ++_position <= _told)
        {
            return false;
        }

        _told = _position;
        return true;
    }
}
