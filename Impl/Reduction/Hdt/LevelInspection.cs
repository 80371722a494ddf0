using Dmpc.Reduction.Structures;
using Dmpc.Spec;
using Dmpc.Spec.Reduction;

namespace Dmpc.Reduction.Hdt;

/// <summary>Reads a <see cref="LevelForest{TMemory}"/> for the checks, level by level. An edge has the level at which it is really filed.</summary>
internal static class LevelInspection
{
    /// <param name="ids">The vertex that each record of level 0 stands for.</param>
    /// <param name="onEdge">Told the record of each edge.</param>
    public static LevelStructure Of<TMemory>(TMemory memory, Dictionary<int, int> ids, Action<int>? onEdge = null)
        where TMemory : IMemory
    {
        var (vertices, tours) = (ids.Count, new EulerTours<TMemory>(memory, ids.Count));
        List<LevelEdge> edges = [];
        List<LevelTour> found = [];
        List<int> halves = [];
        for (var level = 0; ids.Count > 0; level++)
        {
            HashSet<int> toured = [];
            Dictionary<int, int> above = [];
            foreach (var (vertex, id) in ids)
            {
                foreach (var heap in (ReadOnlySpan<int>)[VertexCells.TreeEdges, VertexCells.OtherEdges])
                {
                    PairingHeap.Inspect(memory, vertex + heap, halves);
                    foreach (var half in halves)
                    {
                        if (EdgeCells.EdgeOf(half) == half)
                        {
                            var ends = new Edge(id, ids[memory[EdgeCells.TwinOf(half) + EdgeCells.End]]);
                            edges.Add(new LevelEdge(ends, level, heap == VertexCells.TreeEdges, memory[half + PairingHeap.Priority]));
                            onEdge?.Invoke(half);
                        }
                    }
                }

                var alone = tours.FirstVertex(vertex) == vertex && tours.NextVertex(vertex) == 0 && CountedSize(memory, vertex) == 1;
                if (!alone && !toured.Contains(vertex))
                {
                    List<int> members = [];
                    for (var member = tours.FirstVertex(vertex); member != 0; member = tours.NextVertex(member))
                    {
                        toured.Add(member);
                        members.Add(ids[member]);
                    }

                    found.Add(new LevelTour(level, members, CountedSize(memory, vertex)));
                }

                if (memory[vertex + VertexCells.Above] is var next and not 0)
                {
                    above.Add(next, id);
                }
            }

            ids = above;
        }

        return new LevelStructure(vertices, edges, found);
    }

    private static int CountedSize<TMemory>(TMemory memory, int node)
        where TMemory : IMemory
    {
        while (memory[node + Links.ParentCell] is var parent and not 0)
        {
            node = parent;
        }

        return memory.Read<Tally>(node + Tally.Total).Vertices;
    }
}
