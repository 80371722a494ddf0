using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>Shows the rounds to all who watch a run, but not those that only bring back a saved graph.</summary>
internal sealed class Audience(IRoundObserver[] observers) : IRoundObserver
{
    private IRoundObserver[] _watching = [];

    public void Admit() => _watching = observers;

    public void Deployed(ClusterPlan plan) => Array.ForEach(observers, observer => observer.Deployed(plan));

    public void Begin(Operation operation)
    {
        foreach (var observer in _watching)
        {
            observer.Begin(operation);
        }
    }

    public void Round(long number, Inbox messages, int activeMachines, long words)
    {
        foreach (var observer in _watching)
        {
            observer.Round(number, messages, activeMachines, words);
        }
    }

    public void End(Cost cost)
    {
        foreach (var observer in _watching)
        {
            observer.End(cost);
        }
    }
}
