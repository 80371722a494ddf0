using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>Sees everything that the meter sees.</summary>
internal interface IRoundObserver
{
    void Deployed(ClusterPlan plan)
    {
    }

    void Begin(Operation operation)
    {
    }

    /// <param name="messages">All of the round's messages, in the order (sender, send sequence).</param>
    void Round(long number, Inbox messages, int activeMachines, long words)
    {
    }

    void End(Cost cost)
    {
    }
}
