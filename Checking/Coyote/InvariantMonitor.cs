using Dmpc.Model;
using Dmpc.Spec;
using Monitor = Microsoft.Coyote.Specifications.Monitor;

namespace Dmpc.Checking.Coyote;

/// <summary>The state after an update cycle: the first invariant that it breaks, and what has yet to happen.</summary>
internal sealed class CycleEnded(Violation? violation, IReadOnlyList<Debt> debts) : Monitor.Event
{
    public Violation? Violation => violation;

    public IReadOnlyList<Debt> Debts => debts;
}

/// <summary>Coyote's safety monitor: an algorithm's invariants hold after every cycle.</summary>
internal sealed class InvariantMonitor : Monitor
{
    private void Check(Event cycle) => Assert(((CycleEnded)cycle).Violation is null, "{0}", ((CycleEnded)cycle).Violation);

    [Start]
    [OnEventDoAction(typeof(CycleEnded), nameof(Check))]
    private sealed class Watching : State;
}
