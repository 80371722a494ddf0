namespace Dmpc.Checking;

/// <summary>Which states a <see cref="Checker"/> looks at. The final one is always among them.</summary>
public enum CheckMode
{
    /// <summary>Every state while the graph is small and the run short, and then one in every 4N steps.</summary>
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

    private long _spent;
    private long _stepsSinceCheck;

    /// <summary>Whether every state and every answer is being checked at this size.</summary>
    public bool Eager(long inputSize) => mode == CheckMode.Every || (mode == CheckMode.Auto && inputSize <= SmallInput && _spent < EagerBudget);

    /// <summary>Counts a step, and tells whether the state after it is to be checked.</summary>
    public bool Due(long inputSize)
    {
        if (!Eager(inputSize) && (mode != CheckMode.Auto || ++_stepsSinceCheck < 4 * inputSize))
        {
            return false;
        }

        (_spent, _stepsSinceCheck) = (_spent + inputSize, 0);
        return true;
    }
}
