using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking;

/// <summary>Keeps an algorithm's <see cref="Account"/> over the checked states. Where more than one update lies between two, it starts afresh.</summary>
internal sealed class Bookkeeper(Run run)
{
    private Meter? _meter;
    private Account? _account;
    private Books _seen;
    private Edge? _deleted;

    public void Updated(Edge edge, Outcome outcome) => _deleted = outcome == Outcome.Deleted ? edge : null;

    public Violation? Look(StateView state)
    {
        var (meter, before) = (run.Cluster?.Meter, _seen);
        var now = meter?.Books ?? default;
        if (meter != _meter || now.Others != before.Others || now.Updates > before.Updates + 1)
        {
            (_meter, _seen, _account) = (meter, now, run.Algorithm.Account(run.Graph.Capacity));
            _account?.Open(state);
        }
        else if (now.Updates > before.Updates)
        {
            (var deleted, _deleted, _seen) = (_deleted, null, now);
            return _account?.Post(new Posting(deleted, now.Queries - before.Queries, now.Declared - before.Declared, now.Rounds - before.Rounds), state);
        }

        return null;
    }
}
