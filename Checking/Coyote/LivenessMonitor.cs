using Dmpc.Spec.Levels;
using Monitor = Microsoft.Coyote.Specifications.Monitor;

namespace Dmpc.Checking.Coyote;

/// <summary>
/// Coyote's liveness monitor: hot while something has yet to happen. A run ends with its drain, or when a debt has outlasted
/// its patience, and Coyote reports a monitor that is hot by then. Patience goes by fair cycles, which a schedule file repeats.
/// </summary>
internal sealed class LivenessMonitor : Monitor
{
    private void Follow(Event cycle)
    {
        var promises = ((CycleEnded)cycle).Debts.Select(debt => debt.Promise).ToList();
        RaiseGotoStateEvent(
            promises.Count == 0 ? typeof(AtRest)
            : promises.Contains(Liveness.Granted) ? typeof(ClaimRefused)
            : promises.Contains(Liveness.Handled) ? typeof(VertexQueued)
            : typeof(Draining));
    }

    [Start]
    [Cold]
    [OnEventDoAction(typeof(CycleEnded), nameof(Follow))]
    private sealed class AtRest : State;

    [Hot]
    [OnEventDoAction(typeof(CycleEnded), nameof(Follow))]
    private sealed class VertexQueued : State;

    [Hot]
    [OnEventDoAction(typeof(CycleEnded), nameof(Follow))]
    private sealed class ClaimRefused : State;

    [Hot]
    [OnEventDoAction(typeof(CycleEnded), nameof(Follow))]
    private sealed class Draining : State;
}
