namespace Dmpc.Spec.Matching;

internal enum EventKind
{
    /// <summary>The edge left the graph.</summary>
    Deleted,

    /// <summary>The edge entered the matching, in place of any matched edge at its ends.</summary>
    Matched,

    /// <summary>The edge left the matching, and its ends are pending.</summary>
    Unmatched,

    /// <summary>Both ends are one vertex, which is now free.</summary>
    Freed,
}

/// <summary>An entry of the coordinator's update history, in one word. Insertions need none: they are stored at once.</summary>
internal readonly record struct HistoryEvent
{
    /// <summary>The mate of a vertex that has lost its own and awaits its turn. No other vertex may take it meanwhile.</summary>
    public const int Pending = -2;

    /// <summary>Vertex ids leave the top bits of their half of the word unused.</summary>
    private const int KindShift = 60;

    private readonly long _word;

    public HistoryEvent(EventKind kind, Edge edge) => _word = ((long)kind << KindShift) | edge.Word;

    public EventKind Kind => (EventKind)(_word >> KindShift);

    public Edge Edge => Edge.FromWord(_word & ((1L << KindShift) - 1));

    /// <summary>The ends of <see cref="Edge"/>, without the comparison that orders them.</summary>
    public int U => (int)((_word & ((1L << KindShift) - 1)) >> 32);

    /// <inheritdoc cref="U"/>
    public int V => (int)_word;

    /// <summary>The mate that a change of the matching gives to one of its ends.</summary>
    public int MateOf(int end) => Kind switch
    {
        EventKind.Matched => Edge.Other(end),
        EventKind.Unmatched => Pending,
        _ => MatchingInvariants.Free,
    };
}

/// <summary>Every list of one packed machine went to another. The statistics machines hear of it lazily (errata B11).</summary>
internal readonly record struct Merge(int From, int To);
