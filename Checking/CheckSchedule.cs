namespace Dmpc.Checking;

/// <summary>Which states a <see cref="Checker"/> looks at. The final one is always among them.</summary>
public enum CheckMode
{
    /// <summary>Every state while the graph is small and the run short, and then ever fewer. Between them, a matching is checked around each update.</summary>
    Auto,

    /// <summary>Every state, and every answer. Each check takes time in proportion to the graph.</summary>
    Every,

    /// <summary>The final state only.</summary>
    End,
}

/// <summary>Decides which states are checked. It goes by counts and never by time, so that runs repeat exactly.</summary>
internal sealed class CheckSchedule(CheckMode mode)
{
    /// <summary>A check takes time in proportion to N. Under auto, graphs up to this N have every state checked...</summary>
    private const long SmallInput = 20_000;

    /// <summary>...until the checked states add up to this size.</summary>
    private const long EagerBudget = 2_000_000;

    /// <summary>Up to this N the gaps start short and grow by a seventh, so that 0.7·N steps have 20 checks. Above it they would be most of the run's time.</summary>
    private const long MediumInput = 50_000;

    private long _spent;
    private long _steps;
    private long _stepsSinceCheck;

    /// <summary>Whether every state and every answer is being checked at this size.</summary>
    public bool Eager(long inputSize) => mode == CheckMode.Every || (mode == CheckMode.Auto && inputSize <= SmallInput && _spent < EagerBudget);

    /// <summary>Whether the states that are not checked whole are checked around their update.</summary>
    public bool FillsGaps => mode == CheckMode.Auto;

    /// <summary>Counts a step, and tells whether the state after it is to be checked.</summary>
    public bool Due(long inputSize)
    {
        _steps++;
        var gap = inputSize <= MediumInput ? Math.Clamp(_steps / 8, inputSize / 64, 4 * inputSize) : 4 * inputSize;
        if (!Eager(inputSize) && (mode != CheckMode.Auto || ++_stepsSinceCheck < gap))
        {
            return false;
        }

        (_spent, _stepsSinceCheck) = (_spent + inputSize, 0);
        return true;
    }
}
