using Dmpc.Levels.Arbitration;
using Dmpc.Levels.Scheduling;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels;

/// <summary>
/// Who is waiting. The states alone cannot tell a vertex that nobody takes from its queue from one that is taken and put back
/// in every cycle, so this reads the claims and the grants too.
/// </summary>
internal sealed class LevelsDebts : IDebts
{
    private readonly SortedDictionary<int, Debt> _queued = [];

    /// <summary>The vertices that have asked for a mate, and got none since.</summary>
    private readonly SortedDictionary<int, Debt?> _refused = [];
    private readonly Dictionary<JobId, int> _proposers = [];

    /// <summary>The deployment itself ends a drain that exceeds its bound.</summary>
    private readonly Debt _drain = new(SchedulingInvariants.Drained, long.MaxValue, cycles => new Witness($"the drain has not ended after {cycles} cycles"));

    public void Deployed(ClusterPlan plan)
    {
        _queued.Clear();
        _refused.Clear();
    }

    public void Round(long number, Inbox messages, int activeMachines, long words)
    {
        foreach (var message in messages)
        {
            if (message.Is(out ProposeMate proposal))
            {
                _proposers[proposal.Job] = proposal.Vertex;
                _refused.TryAdd(proposal.Vertex, null);
            }
            else if (message.Is(out Granted granted))
            {
                _queued.Remove(granted.Vertex);
                if (granted.Want == Want.Mate)
                {
                    _refused.Remove(_proposers[granted.Job]);
                }
            }
        }
    }

    public IReadOnlyList<Debt> After(StateView state, Capacity capacity, bool draining)
    {
        var view = (LevelsView)state;
        var patience = Liveness.Patience(capacity, view.Tuning);
        foreach (var (id, vertex) in view.Vertices.Index())
        {
            if (vertex.Queue is null)
            {
                _queued.Remove(id);
            }
            else if (!_queued.ContainsKey(id))
            {
                _queued[id] = new Debt(Liveness.Handled, patience, cycles => new Witness($"{new Vertex(id)} has waited in its queue for {cycles} fair cycles"));
            }

            if (!vertex.TemporarilyFree)
            {
                _refused.Remove(id);
            }
            else if (_refused.TryGetValue(id, out var debt) && debt is null)
            {
                _refused[id] = new Debt(Liveness.Granted, patience, cycles => new Witness($"no claim of a mate for {new Vertex(id)} has been granted in {cycles} fair cycles"));
            }
        }

        return [.. _queued.Values, .. _refused.Values.OfType<Debt>(), .. draining && !view.Drained ? [_drain] : Array.Empty<Debt>()];
    }
}
