namespace Dmpc.Model;

/// <summary>How a host runs its machines.</summary>
internal sealed record HostOptions
{
    public long Seed { get; init; } = 1;

    /// <summary>Null delivers inboxes in the order (sender, send sequence) and leaves draws to the machines.</summary>
    public Scheduler? Scheduler { get; init; }

    /// <summary>
    /// Distrusts the machines' bookkeeping, at a high price: every memory count is compared with a save,
    /// and after every operation each machine is replaced with one loaded from its saved words.
    /// </summary>
    public bool Audit { get; init; }

    public Action<HardCase>? OnHardCase { get; init; }

    /// <summary>Told of the hard cases that name a vertex, beside <see cref="OnHardCase"/>.</summary>
    public Action<HardCase, int>? OnVertexCase { get; init; }

    /// <summary>
    /// Has a machine's step taken elsewhere, and returns once it is done. Null takes all on the calling thread.
    /// The only step of a round runs beside nothing, so the thread that runs the round takes that one in any case.
    /// </summary>
    public Action<int, Action>? Runner { get; init; }
}
