using System.Numerics;
using System.Runtime.CompilerServices;
using Dmpc.Reduction.Sequential;
using Dmpc.Reduction.Structures;

namespace Dmpc.Reduction.Hdt;

/// <summary>
/// The level structure of Holm, de Lichtenberg and Thorup, "Poly-logarithmic deterministic fully-dynamic algorithms for connectivity,
/// minimum spanning tree, 2-edge, and biconnectivity" (JACM 2001), at O(log² n) amortized. Fᵢ is the forest of tree edges of level i and up.
/// With equal priorities it is their connectivity algorithm. With higher priorities for lighter edges, and no insertions,
/// it is their decremental minimum spanning forest. Vertices and edges are records that the caller owns.
/// </summary>
internal sealed class LevelForest<TMemory>(TMemory memory, int vertices, IReporter reporter)
    where TMemory : IMemory
{
    private readonly EulerTours<TMemory> _tours = new(memory, vertices);

    public EulerTours<TMemory> Tours => _tours;

    /// <summary>Leaves room for a forest whose every vertex reaches the highest level.</summary>
    public static void Allow(Layout layout, int vertices)
    {
        var levels = Math.Max(1L, BitOperations.Log2((uint)vertices));
        layout.Allow((levels - 1) * vertices, VertexCells.Count);
        layout.Allow(levels * vertices, EulerTours<TMemory>.ArcCells);
    }

    public bool IsTreeEdge(int edge) => memory[edge + EdgeCells.Arcs] != 0;

    /// <summary>Enters an edge in the heaps of its ends, and leaves the tours as they are.</summary>
    [MethodImpl(Hot.Path)]
    public void File(int edge, int u, int v, int heap, int priority)
    {
        FileHalf(edge, u, heap, priority);
        FileHalf(edge + EdgeCells.Half, v, heap, priority);
    }

    /// <summary>Links the ends in the forest of their level, and in all below.</summary>
    public void AddTreeEdge(int edge, int u, int v, int priority)
    {
        File(edge, u, v, VertexCells.TreeEdges, priority);
        for (var cell = edge + EdgeCells.Arcs; u != 0; (u, v) = (memory[u + VertexCells.Below], memory[v + VertexCells.Below]))
        {
            var arcs = _tours.Link(u, v);
            memory[cell] = arcs;
            cell = arcs + EdgeCells.ArcsBelow;
        }
    }

    public void DeleteOtherEdge(int edge) => Unfile(edge, VertexCells.OtherEdges);

    /// <summary>Returns the edge that takes its place, or 0.</summary>
    public int DeleteTreeEdge(int edge)
    {
        Unfile(edge, VertexCells.TreeEdges);
        var replacement = CutAndSearch(edge);
        if (replacement != 0)
        {
            var (u, v, priority) = Unfile(replacement, VertexCells.OtherEdges);
            AddTreeEdge(replacement, u, v, priority);
        }

        return replacement;
    }

    /// <summary>Searches as a deletion does, and then links the same edge again, at the level that a replacement would have had.</summary>
    public bool HasReplacement(int edge)
    {
        var (u, v, priority) = Unfile(edge, VertexCells.TreeEdges);
        var replacement = CutAndSearch(edge);
        var level = replacement == 0 ? 0 : memory[replacement + EdgeCells.Level];
        for (var above = memory[edge + EdgeCells.Level]; above > level; above--)
        {
            (u, v) = (memory[u + VertexCells.Below], memory[v + VertexCells.Below]);
        }

        memory[edge + EdgeCells.Level] = level;
        AddTreeEdge(edge, u, v, priority);
        return replacement != 0;
    }

    /// <summary>Frees what a vertex has above level 0, when the whole structure is given up.</summary>
    public void ReleaseVertex(int vertex) => FreeAll(memory[vertex + VertexCells.Above], VertexCells.Above, VertexCells.Count);

    /// <summary>Frees the arcs of an edge, when the whole structure is given up. Returns whether it was a tree edge.</summary>
    public bool ReleaseEdge(int edge)
    {
        var arcs = memory[edge + EdgeCells.Arcs];
        FreeAll(arcs, EdgeCells.ArcsBelow, EulerTours<TMemory>.ArcCells);
        return arcs != 0;
    }

    private void FreeAll(int record, int nextCell, int cells)
    {
        while (record != 0)
        {
            var next = memory[record + nextCell];
            memory.Free<int>(record, cells);
            record = next;
        }
    }

    /// <summary>Cuts the edge at every level from its own down, and searches each until one has a replacement.</summary>
    [MethodImpl(Hot.Path)]
    private int CutAndSearch(int edge)
    {
        var (arcs, replacement, levelsBelow) = (memory[edge + EdgeCells.Arcs], 0, 0);
        memory[edge + EdgeCells.Arcs] = 0;
        while (arcs != 0)
        {
            var below = memory[arcs + EdgeCells.ArcsBelow];
            var (first, second) = _tours.Cut(arcs);
            if (replacement == 0 && (replacement = Search(first, second)) != 0 && below != 0)
            {
                reporter.Observe(ReductionCases.HighReplacement);
            }

            if (replacement != 0 && below != 0 && ++levelsBelow == 3)
            {
                reporter.Observe(ReductionCases.VeryHighReplacement);
            }

            arcs = below;
        }

        if (replacement == 0)
        {
            reporter.Observe(ReductionCases.Split);
        }

        return replacement;
    }

    /// <summary>
    /// The paper's Replace, at one level: the first edge by priority that leaves the smaller tree. Those before it rise a level, with
    /// the tree, which pays for looking at them. If they are only a few, nothing rises: they cost O(log n), as the cut did (errata R3).
    /// </summary>
    [MethodImpl(Hot.Path)]
    private int Search(int first, int second)
    {
        var (firstSize, secondSize) = (_tours.TotalOf(first).Vertices, _tours.TotalOf(second).Vertices);
        var vertex = firstSize <= secondSize ? first : second;
        var samples = Shortcut.Length(firstSize + secondSize);
        var (passed, count, replacement) = (0, 0, 0);
        while ((vertex = _tours.FindBest(vertex)) != 0)
        {
            var half = memory[vertex + VertexCells.OtherEdges];
            var edge = EdgeCells.EdgeOf(half);
            if (!_tours.Connected(vertex, memory[EdgeCells.TwinOf(half) + EdgeCells.End]))
            {
                replacement = edge;
                break;
            }

            // Out of its heaps, the edge has a cell to spare for the list of those passed over.
            Unfile(edge, VertexCells.OtherEdges);
            memory[edge + PairingHeap.Sibling] = passed;
            passed = edge;
            if (count++ == samples)
            {
                RaiseTree(vertex);
            }
        }

        if (count > 0)
        {
            reporter.Observe(count > samples ? ReductionCases.Promotion : ReductionCases.Sampled);
        }

        while (passed != 0)
        {
            (var edge, passed) = (passed, memory[passed + PairingHeap.Sibling]);
            var (u, v, priority) = EndsOf(edge);
            (u, v) = count > samples ? Raise(edge, u, v) : (u, v);
            File(edge, u, v, VertexCells.OtherEdges, priority);
        }

        return replacement;
    }

    private void RaiseTree(int vertex)
    {
        while ((vertex = _tours.FindMarked(vertex)) != 0)
        {
            var edge = EdgeCells.EdgeOf(memory[vertex + VertexCells.TreeEdges]);
            var (u, v, priority) = Unfile(edge, VertexCells.TreeEdges);
            (u, v) = Raise(edge, u, v);
            File(edge, u, v, VertexCells.TreeEdges, priority);
            var arcs = _tours.Link(u, v);
            memory[arcs + EdgeCells.ArcsBelow] = memory[edge + EdgeCells.Arcs];
            memory[edge + EdgeCells.Arcs] = arcs;
        }
    }

    private (int U, int V) Raise(int edge, int u, int v)
    {
        memory[edge + EdgeCells.Level]++;
        return (Above(u), Above(v));
    }

    private int Above(int vertex)
    {
        var above = memory[vertex + VertexCells.Above];
        if (above == 0)
        {
            above = memory.Allocate<int>(VertexCells.Count);
            memory[vertex + VertexCells.Above] = above;
            memory[above + VertexCells.Below] = vertex;
        }

        return above;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int U, int V, int Priority) EndsOf(int edge)
    {
        var first = memory.Read<HalfEnd>(edge + PairingHeap.Priority);
        return (first.Vertex, memory[edge + EdgeCells.Half + EdgeCells.End], first.Priority);
    }

    [MethodImpl(Hot.Path)]
    private (int U, int V, int Priority) Unfile(int edge, int heap)
    {
        var ends = EndsOf(edge);
        UnfileHalf(edge, ends.U, heap);
        UnfileHalf(edge + EdgeCells.Half, ends.V, heap);
        return ends;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FileHalf(int half, int vertex, int heap, int priority)
    {
        memory[half + EdgeCells.End] = vertex;
        Announce(vertex, heap, PairingHeap.Add(memory, vertex + heap, half, priority));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void UnfileHalf(int half, int vertex, int heap)
    {
        if (PairingHeap.Remove(memory, vertex + heap, half))
        {
            Announce(vertex, heap, memory[vertex + heap] is var root and not 0 ? memory[root + PairingHeap.Priority] : 0);
        }
    }

    /// <summary>Tells the tour which vertices have tree edges of its level, and the best priority of each one's other edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Announce(int vertex, int heap, int best)
    {
        var old = memory.Read<Tally>(vertex + Tally.Own);
        var own = heap == VertexCells.OtherEdges ? old with { Best = best } : old with { Packed = best == 0 ? 0 : 1 };
        if (own != old)
        {
            _tours.SetOwn(vertex, own);
        }
    }

    private readonly record struct HalfEnd(int Priority, int Vertex);
}
