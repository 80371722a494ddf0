namespace Dmpc.Spec;

/// <summary>What one operation cost: its rounds, and the most active machines and words in any one of them.</summary>
/// <param name="Rounds">Handing in the request is the first round, and the output to the caller travels in the last.</param>
/// <param name="ActiveMachines">The most machines that sent or received in one round.</param>
/// <param name="WordsPerRound">The most 64-bit words sent in one round, by all machines together.</param>
public readonly record struct Cost(long Rounds, int ActiveMachines, long WordsPerRound)
{
    /// <summary>This operation and the next, as if they had been one.</summary>
    internal Cost Then(Cost next) => new(Rounds + next.Rounds, Math.Max(ActiveMachines, next.ActiveMachines), Math.Max(WordsPerRound, next.WordsPerRound));
}

/// <summary>What one update may cost. Handing it in is round 1, and a machine is active when it sends or receives.</summary>
/// <param name="Rounds">The most rounds.</param>
/// <param name="ActiveMachines">The most active machines in one round.</param>
/// <param name="WordsPerRound">The most words in one round, from all machines together.</param>
/// <param name="Amortized">
/// Whether <paramref name="Rounds"/> bounds the running total, at that many rounds per edge update and starting edge, and not each update.
/// </param>
public readonly record struct CostBound(long Rounds, int ActiveMachines, long WordsPerRound, bool Amortized = false);
