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

    /// <summary>Has each step of a machine taken elsewhere, and returns once it is done. Null takes them on the calling thread.</summary>
    public Action<int, Action>? Runner { get; init; }
}
