using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>
/// Spreads vertices and edges over machines 0..Machines−1 by a seeded hash that everyone can evaluate.
/// An edge's home has nothing to do with its ends, so a hub's edges span the cluster.
/// </summary>
internal readonly record struct HashPlacement(int Machines, ulong Salt)
{
    public static HashPlacement Seeded(int machines, long seed) => new(machines, SeededRandom.For(seed, purpose: -2).NextWord());

    public int HomeOf(Edge edge) => Hash(edge.Word);

    /// <summary>Each run of <see cref="Machines"/> ids is dealt out from a random machine on, so all machines get equally many.</summary>
    public int HomeOf(int vertex) => (vertex + Hash(~SlotOf(vertex))) % Machines;

    /// <summary>The vertex's index among those of its home.</summary>
    public int SlotOf(int vertex) => vertex / Machines;

    public int VertexAt(int machine, int slot) => (slot * Machines) + ((machine - Hash(~slot) + Machines) % Machines);

    /// <summary>How many of the ids below <paramref name="vertices"/> live on a machine. They fill its first slots.</summary>
    public int VerticesOn(int machine, int vertices) => SlotOf(vertices) + (VertexAt(machine, SlotOf(vertices)) < vertices ? 1 : 0);

    private int Hash(long word) => SeededRandom.Scale(SeededRandom.Mix((ulong)word ^ Salt), Machines);
}
