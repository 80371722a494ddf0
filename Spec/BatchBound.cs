namespace Dmpc.Spec;

/// <summary>What the machines promise for many updates at once. docs/batches.md derives the figures.</summary>
/// <param name="Cap">The most updates in one batch.</param>
/// <param name="Ceiling">What a batch may cost.</param>
/// <param name="ProvedRounds">
/// Set where the ceiling on rounds is only measured: the rounds that a batch of so many updates cannot exceed. The meter enforces these.
/// </param>
internal sealed record BatchBound(int Cap, CostBound Ceiling, Func<int, long>? ProvedRounds = null)
{
    /// <summary>In the fullest round every machine relays a slice of S/2M words, under a header, to all. The leader may send beside that.</summary>
    public static CostBound OfSpreads(long rounds, int machines, int machineWords) =>
        new(rounds, machines, WordsPerRound: (machines * ((machineWords / 2L) + (2L * machines))) + machineWords);

    public CostBound For(int updates) => ProvedRounds is null ? Ceiling : Ceiling with { Rounds = ProvedRounds(updates) };
}
