using Dmpc.Levels.Arbitration;
using Dmpc.Model;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels.Scheduling;

/// <summary>Starts a turn. Its items are the changes of level in the active list since the last one, for authentication.</summary>
internal readonly record struct Turn(long Cycle, bool Draining) : IMessage<LevelChange>;

internal readonly record struct LevelChange([Vertex] int Vertex, int Level);

/// <summary>When a subscheduler next has work. Until then it gets no <see cref="Turn"/>, and costs nothing.</summary>
/// <param name="Serial">Tells the later of two outlooks in one inbox.</param>
/// <param name="Pressing">Whether a drain has to wait for that work.</param>
internal readonly record struct Outlook(long Cycle, int Serial, bool Pressing) : IMessage
{
    public const long Now = 0;
    public const long Never = long.MaxValue;

    /// <summary>It is saved, so zeros fill what would be padding.</summary>
    public byte Gap { get; }

    /// <inheritdoc cref="Gap"/>
    public short SecondGap { get; }
}

/// <summary>How many vertices a storage machine has for a subscheduler, and the least key among them: a ticket, a support, or −Φ.</summary>
internal readonly record struct Agenda(int Count, int Key) : IMessage;

/// <summary>Has a storage machine claim the first vertex of its agenda for a job; for a shuffle, a random one.</summary>
internal readonly record struct Nominate(JobId Job, Want Want, int KeyAtMost) : IMessage;

/// <summary>Has a sampled vertex's home claim it.</summary>
internal readonly record struct ProposeMate(JobId Job, [Vertex] int Vertex, [Vertex] int Mate, int Level) : IMessage;

/// <summary>Takes a match by its edge's home, which knows whether the edge is still in the sample.</summary>
internal readonly record struct ConfirmEdge(Match Match, int Sample) : IMessage;

/// <summary>Takes a match by the sampling vertex's home, which knows how much of the sample is left.</summary>
internal readonly record struct ConfirmSupport(Match Match) : IMessage;
