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

    /// <summary>Like <see cref="Auto"/>, but a large graph has as many states checked as a small one: 20 in 0.7·N steps. That can take most of the run's time.</summary>
    Often,
}

/// <summary>Decides which states are checked. It goes by counts and never by time, so that runs repeat exactly.</summary>
internal sealed class CheckSchedule(CheckMode mode)
{
    /// <summary>A check takes time in proportion to N. Under auto, graphs up to this N have every state checked...</summary>
    private const long SmallInput = 20_000;

    /// <summary>...until the checked states add up to this size.</summary>
    private const long EagerBudget = 2_000_000;

    /// <summary>Up to this N the gaps start short and grow by a seventh, so that 0.7·N steps have 20 checks. Above it they would be most of the run's time, unless the updates are dear too.</summary>
    private const long MediumInput = 50_000;

    private long _spent;
    private long _steps;
    private long _stepsSinceCheck;

    /// <summary>Whether every state and every answer is being checked at this size.</summary>
    public bool Eager(long inputSize) => mode == CheckMode.Every || (FillsGaps && inputSize <= SmallInput && _spent < EagerBudget);

    /// <summary>Whether the states that are not checked whole are checked around their update.</summary>
    public bool FillsGaps => mode is CheckMode.Auto or CheckMode.Often;

    /// <summary>Counts the steps of an update or a batch, and tells whether the state after them is to be checked.</summary>
    /// <param name="dear">Whether an update takes time for every machine.</param>
    public bool Due(long inputSize, int steps = 1, bool dear = false)
    {
        _steps += steps;
        var gap = inputSize <= MediumInput || dear || mode == CheckMode.Often ? Math.Clamp(_steps / 8, inputSize / 64, 4 * inputSize) : 4 * inputSize;
        if (!Eager(inputSize) && (!FillsGaps || (_stepsSinceCheck += steps) < gap))
        {
            return false;
        }

        (_spent, _stepsSinceCheck) = (_spent + inputSize, 0);
        return true;
    }
}
