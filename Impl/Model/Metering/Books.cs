namespace Dmpc.Model;

/// <summary>The running totals of one meter, from which the checker learns what lay between two states.</summary>
internal struct Books
{
    public long Updates;
    public long Queries;

    /// <summary>The operations that may reshape a structure at any cost: pages, preprocessing, and queries that search.</summary>
    public long Others;

    /// <summary>The further updates that the machines have said theirs count as.</summary>
    public long Declared;
    public long Rounds;

    public void Enter(Operation operation, long rounds)
    {
        Rounds += rounds;
        _ = operation switch { Operation.Update => ++Updates, Operation.Query => ++Queries, _ => ++Others };
    }
}
