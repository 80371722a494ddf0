namespace Dmpc.Checking.Coyote;

internal enum EventKind
{
    /// <summary>A job does something to the vertices.</summary>
    Step,

    /// <summary>An edge comes or goes, in the graph or in the solution.</summary>
    Change,

    /// <summary>It matters only if all its vertices do.</summary>
    Detail,

    /// <summary>A rule that is switched off would have acted.</summary>
    Lapse,
}

/// <summary>One line that a bug's story may have.</summary>
internal sealed record StoryEvent(EventKind Kind, string Text, int[] Vertices)
{
    public long Cycle { get; init; }

    /// <summary>The update of its cycle.</summary>
    public string Cause { get; init; } = "";

    public long Round { get; init; }

    /// <summary>The vertices that are active just before it.</summary>
    public IReadOnlySet<int> Active { get; init; } = new HashSet<int>();

    /// <summary>For a stall, which is told once for a cycle: the turns that the job misses.</summary>
    public int Turns { get; init; }
}
