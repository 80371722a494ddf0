using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>What a call at the door is about.</summary>
/// <param name="Title">As a trace words it.</param>
/// <param name="Record">Null unless the update format has a line for it.</param>
internal readonly record struct Call(string Title, bool IsQuery = false, Update<string>? Record = null)
{
    public static Call Start { get; } = new("the starting graph");

    public static Call Reopen { get; } = new("the saved graph");

    public static Call Drain { get; } = new("drain");
}

/// <summary>
/// Follows one graph as it is updated: the <c>Checker</c> of Dmpc.Checking, or the <c>RunReport</c> of Dmpc.Reports.
/// It joins through <see cref="GraphOptions.Listeners"/>.
/// </summary>
public abstract class RunListener
{
    // A listener reads the run, and never calls back into it. One that is an IRoundObserver sees the rounds too.
    // The events are declared in the order in which they come.
    private Run? _run;

    internal RunListener()
    {
    }

    internal bool IsAttached => _run is not null;

    /// <summary>Whether it needs <see cref="Opens"/> and <see cref="Changed"/>, which take time to spell out.</summary>
    internal virtual bool Narrates => false;

    /// <summary>Whether it needs <see cref="Changed"/>.</summary>
    internal virtual bool FollowsChanges => Narrates;

    private protected Run Run => _run ?? throw new InvalidOperationException($"This {GetType().Name} follows no graph yet. Add it to {nameof(GraphOptions)}.{nameof(GraphOptions.Listeners)}.");

    /// <summary>Who is to see the rounds for it. It is asked once, before there are any machines.</summary>
    internal virtual IRoundObserver? Observer(RunPlan plan) => this as IRoundObserver;

    /// <summary>The machines exist, and are empty.</summary>
    internal virtual void Attach(Run run) => _run = run;

    /// <summary>Comes before a call changes anything, so the machines still show what the one before it left.</summary>
    internal virtual void Opens(Call call)
    {
    }

    /// <summary>The graph is about to have exactly these edges. Its vertices may have new ids.</summary>
    internal virtual void Loading(IEnumerable<WeightedEdge> edges)
    {
    }

    /// <summary>The call needed more room than there can be, and ends here without having changed anything.</summary>
    internal virtual void Refused()
    {
    }

    /// <summary>The machines have taken an insertion, or a deletion if there is no weight.</summary>
    internal virtual void Updated(Edge edge, double? weight, Outcome outcome)
    {
    }

    /// <summary>The machines have deleted all edges of a vertex.</summary>
    internal virtual void Isolated(int vertex)
    {
    }

    /// <param name="pair">Null if a vertex is unknown.</param>
    internal virtual void Answered(Edge? pair, bool answer)
    {
    }

    /// <summary>A record other than a query has been taken.</summary>
    internal virtual void Applied(Effect effect)
    {
    }

    /// <summary>A step's net change to the solution, if there is any.</summary>
    internal virtual void Changed(IReadOnlyList<Change> changes)
    {
    }

    internal virtual void StepEnded()
    {
    }

    /// <summary>No call will follow.</summary>
    internal virtual void Finishing()
    {
    }

    /// <summary>A call has ended, no step is half done, and no listener has objected. This is a state worth keeping.</summary>
    internal virtual void Settled(bool afterStep)
    {
    }

    /// <summary>The run has ended well.</summary>
    internal virtual void Finished()
    {
    }

    /// <summary>The machines are about to go, however the run has ended.</summary>
    internal virtual void Detach()
    {
    }
}
