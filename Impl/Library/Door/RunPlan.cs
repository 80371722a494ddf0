using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>How to run an algorithm.</summary>
internal sealed record RunPlan(Algorithm Algorithm)
{
    public Parameters Parameters { get; init; } = new();

    /// <summary>The capacity to start with. It is raised to that of the starting graph, and doubles when it fills up.</summary>
    public Capacity Capacity { get; init; } = new(Vertices: 16, Edges: 16);

    /// <summary>The capacity that it never shrinks below. Null is <see cref="Capacity"/>.</summary>
    public Capacity? Least { get; init; }

    /// <summary>The starting graph's edges, sorted, if they are kept apart from its names. They need not be in memory.</summary>
    public IReadOnlyList<WeightedEdge>? StartingEdges { get; init; }

    /// <summary>Set if a listener puts a saved graph onto the machines: the capacity that it was saved with.</summary>
    public Capacity? Saved { get; init; }

    /// <summary>Whether inboxes are shuffled, by the seed.</summary>
    public bool Shuffle { get; init; }

    public Surroundings Surroundings { get; init; } = new();

    public TextWriter? Trace { get; init; }

    /// <summary>
    /// Whether the caller is a program that goes on after a refusal. Its graph grows in one move where a file's may take two, so that
    /// a refusal changes nothing, and its trace leaves out what the calls return. Released traces and schedules depend on both.
    /// </summary>
    public bool ForLibrary { get; init; }
}
