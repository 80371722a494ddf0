using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>
/// What an algorithm with background work tells those who explore it. It also vouches that a waiting leader's locals follow from
/// the request, the graph and the number of its exchanges so far, so that equal states can be merged in the middle of an update.
/// </summary>
internal interface IExplorable
{
    /// <summary>Follows one run, for the liveness monitor.</summary>
    IDebts Watch();

    /// <summary>Values of a draw that between them lead to each of its outcomes. Null if every value is an outcome of its own.</summary>
    IReadOnlyList<int>? OutcomesOf(int bound, Capacity capacity);

    /// <summary>Whether the leader does the same wherever this reply lies in its inbox.</summary>
    bool Commutes(Message reply);

    /// <summary>The machines' words without what has no bearing on their future, such as the leftovers of a finished job.</summary>
    /// <param name="midway">Whether a leader is beginning an exchange. Otherwise the machines are between two requests.</param>
    long[] EssenceOf(IReadOnlyList<Machine> machines, bool midway);
}

/// <summary>Reads a run's messages, and knows what the algorithm has yet to do.</summary>
internal interface IDebts : IRoundObserver
{
    /// <summary>What is open after a cycle. A debt is the same object for as long as it stays open.</summary>
    IReadOnlyList<Debt> After(StateView state, Capacity capacity, bool draining);
}

/// <summary>Something that has to happen in the end.</summary>
/// <param name="patience">The fair cycles after which it counts as never happening.</param>
internal sealed class Debt(Requirement promise, long patience, Func<long, Witness> witness)
{
    private long _age;

    public Requirement Promise => promise;

    /// <summary>Counts a fair cycle. Null while there is patience left.</summary>
    public Violation? Age() => ++_age > patience ? new Violation(promise.Id, witness(_age)) : null;
}
