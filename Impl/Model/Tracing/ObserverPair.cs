using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>Shows the rounds to two observers.</summary>
internal sealed class ObserverPair(IRoundObserver first, IRoundObserver second) : IRoundObserver
{
    public static IRoundObserver? Of(IRoundObserver? first, IRoundObserver? second) =>
        first is null || second is null ? first ?? second : new ObserverPair(first, second);

    public void Deployed(ClusterPlan plan)
    {
        first.Deployed(plan);
        second.Deployed(plan);
    }

    public void Begin(Operation operation)
    {
        first.Begin(operation);
        second.Begin(operation);
    }

    public void Round(long number, Inbox messages, int activeMachines, long words)
    {
        first.Round(number, messages, activeMachines, words);
        second.Round(number, messages, activeMachines, words);
    }

    public void End(Cost cost)
    {
        first.End(cost);
        second.End(cost);
    }
}
