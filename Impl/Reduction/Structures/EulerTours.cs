using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dmpc.Reduction.Structures;

/// <summary>
/// Euler-tour trees, at O(log n) amortized. A tour is a cycle of one node for each vertex and two arcs for each edge,
/// opened anywhere and kept as a splay tree. The two arcs of an edge are one block of the heap.
/// </summary>
internal readonly struct EulerTours<TMemory>(TMemory memory, int vertices)
    where TMemory : IMemory
{
    public const int NodeCells = Tally.Own + 2;
    public const int ArcCells = 2 * NodeCells;

    /// <summary>A cell of each node that is the owner's to use.</summary>
    public const int Spare = Links.FlippedCell;

    /// <summary>A walk this short is within the bound without a splay, and reading is far cheaper than rotating.</summary>
    private readonly int _shortWalk = 2 * (BitOperations.Log2((uint)vertices) + 2);

    /// <summary>Walks up from both nodes in step, so that their cache misses overlap.</summary>
    [MethodImpl(Hot.Path)]
    public bool Connected(int first, int second)
    {
        var (one, other, steps) = (first, second, _shortWalk);
        for (; steps > 0 && (memory[one + Links.ParentCell], memory[other + Links.ParentCell]) is (not 0, not 0) parents; steps--)
        {
            (one, other) = parents;
        }

        // If the second walk ends in a splay, the first root is a root no more exactly when the tree is the same.
        var root = RootOf(first, one, steps);
        return root == RootOf(second, other, steps) || memory[root + Links.ParentCell] != 0;
    }

    /// <summary>The tally of the tour that a node is in.</summary>
    public Tally TotalOf(int node) => memory.Read<Tally>(RootOf(node) + Tally.Total);

    /// <summary>Corrects the totals above the node for as long as they change, which is rarely far.</summary>
    [MethodImpl(Hot.Path)]
    public void SetOwn(int node, Tally own)
    {
        memory.Write(node + Tally.Own, own);
        var (at, below, total) = (node, 0, default(Tally));
        for (var steps = _shortWalk; steps > 0; steps--)
        {
            var (links, before, its) = memory.Read<Node<Tally>>(at);
            total = Tally.Sum(its, Tally.Sum(links.Left == below ? total : SubtreeTotal(links.Left), links.Right == below ? total : SubtreeTotal(links.Right)));
            if (total == before)
            {
                return;
            }

            memory.Write(at + Tally.Total, total);
            (below, at) = (at, links.Parent);
            if (at == 0)
            {
                return;
            }
        }

        // The totals further up are stale. A splay recomputes all but the one that it hands from the old root to the new.
        Splay(node);
        var (left, right) = memory.Read<Children>(node);
        memory.Write(node + Tally.Total, SplayTree<TMemory, Tally>.Sum(memory, node, left, right));
    }

    /// <summary>Joins the tours of two vertices, and returns the arcs of the new edge.</summary>
    [MethodImpl(Hot.Path)]
    public int Link(int first, int second)
    {
        var arcs = NewArcs();
        Splay(first);
        Splay(second);
        var (host, guest) = memory[first + Tally.Total] >= memory[second + Tally.Total] ? (first, second) : (second, first);
        var (before, after) = Detach(guest);
        var visit = Join(arcs, 0, Join(guest, 0, Concatenate(after, before)));
        (before, after) = memory.Read<Children>(host);
        Join(arcs + NodeCells, Join(host, before, visit), after);
        return arcs;
    }

    /// <summary>Removes an edge and frees its arcs. Returns the roots of the two tours.</summary>
    [MethodImpl(Hot.Path)]
    public (int First, int Second) Cut(int arcs)
    {
        Splay(arcs);
        var (before, after) = Detach(arcs);
        var side = Splay(arcs + NodeCells);
        var (left, right) = Detach(arcs + NodeCells);
        memory.Free<int>(arcs, ArcCells);
        return side == before ? (right, Concatenate(left, after)) : (left, Concatenate(before, right));
    }

    /// <summary>A marked vertex of a node's tour, or 0.</summary>
    public int FindMarked(int node) => RootOf(node) is var root && memory.Read<Tally>(root + Tally.Total).Marked ? Descend(root, Tally.Mark) : 0;

    /// <summary>The first marked vertex of a node's tour, or 0.</summary>
    public int FirstMarked(int node) => LeftmostMarked(RootOf(node));

    /// <summary>The next marked vertex of the tour, or 0.</summary>
    public int NextMarked(int node)
    {
        Splay(node);
        return LeftmostMarked(memory[node + Links.RightCell]);
    }

    /// <summary>The vertex of highest priority in a node's tour, or 0 if none has any.</summary>
    public int FindBest(int node) => RootOf(node) is var root && memory.Read<Tally>(root + Tally.Total).Best is var best and not 0 ? Descend(root, new Tally(0, best)) : 0;

    /// <summary>The first vertex of a node's tour. It writes nothing, and with <see cref="NextVertex"/> takes time for the length of the tour.</summary>
    public int FirstVertex(int node)
    {
        while (memory[node + Links.ParentCell] is var parent and not 0)
        {
            node = parent;
        }

        node = Leftmost(node);
        return IsArc(node) ? NextVertex(node) : node;
    }

    /// <summary>The next vertex of the tour, or 0.</summary>
    public int NextVertex(int node)
    {
        do
        {
            var links = memory.Read<Links>(node);
            if (links.Right != 0)
            {
                node = Leftmost(links.Right);
                continue;
            }

            var parent = links.Parent;
            while (parent != 0 && memory.Read<Links>(parent) is var above && above.Right == node)
            {
                (node, parent) = (parent, above.Parent);
            }

            node = parent;
        }
        while (node != 0 && IsArc(node));
        return node;
    }

    /// <summary>
    /// Links two vertices in O(1), while a forest is built from lone vertices. Until <see cref="Balance"/>,
    /// its tours are circular lists along the right children, where 0 stands for the node itself.
    /// </summary>
    public int Splice(int first, int second)
    {
        var arcs = NewArcs();
        memory[arcs + Links.RightCell] = Successor(second);
        memory[arcs + NodeCells + Links.RightCell] = Successor(first);
        memory[first + Links.RightCell] = arcs;
        memory[second + Links.RightCell] = arcs + NodeCells;
        return arcs;
    }

    /// <summary>Turns a spliced tour into a balanced tree, like a binary counter. Nodes that await their right subtree are a stack along their parents.</summary>
    public void Balance(int start)
    {
        var (node, waiting, count) = (start, 0, 0);
        do
        {
            var next = Successor(node);
            memory[node + Links.LeftCell] = Complete(ref waiting, BitOperations.TrailingZeroCount(++count));
            memory[node + Links.ParentCell] = waiting;
            (waiting, node) = (node, next);
        }
        while (node != start);
        Complete(ref waiting, int.MaxValue);
    }

    private int Complete(ref int waiting, int nodes)
    {
        var subtree = 0;
        for (; nodes > 0 && waiting != 0; nodes--)
        {
            var links = memory.Read<Links>(waiting);
            (subtree, waiting) = (Join(waiting, links.Left, subtree), links.Parent);
        }

        return subtree;
    }

    private int Successor(int node) => memory[node + Links.RightCell] is var next and not 0 ? next : node;

    private bool IsArc(int node) => memory.Read<Tally>(node + Tally.Own) == Tally.Arc;

    private int NewArcs()
    {
        var arcs = memory.Allocate<int>(ArcCells);
        memory.Write(arcs + Tally.Own, Tally.Arc);
        memory.Write(arcs + NodeCells + Tally.Own, Tally.Arc);
        return arcs;
    }

    private int RootOf(int node) => RootOf(node, node, _shortWalk);

    /// <summary>Walks on from some node of the same tree. If that takes too long, splays the node that the walk began at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RootOf(int node, int at, int steps)
    {
        for (; steps > 0; steps--)
        {
            var parent = memory[at + Links.ParentCell];
            if (parent == 0)
            {
                return at;
            }

            at = parent;
        }

        Splay(node);
        return node;
    }

    [MethodImpl(Hot.Path)]
    private int Descend(int node, Tally wanted)
    {
        while (memory.Read<Node<Tally>>(node) is var (links, _, own) && !own.Has(wanted))
        {
            node = SubtreeTotal(links.Left).Has(wanted) ? links.Left : links.Right;
        }

        Splay(node);
        return node;
    }

    private int LeftmostMarked(int node)
    {
        if (!SubtreeTotal(node).Marked)
        {
            return 0;
        }

        while (true)
        {
            var (links, _, own) = memory.Read<Node<Tally>>(node);
            var markedBefore = SubtreeTotal(links.Left).Marked;
            if (own.Marked && !markedBefore)
            {
                Splay(node);
                return node;
            }

            node = markedBefore ? links.Left : links.Right;
        }
    }

    private Tally SubtreeTotal(int subtree) => SplayTree<TMemory, Tally>.TotalOf(memory, subtree);

    private int Leftmost(int node)
    {
        while (memory[node + Links.LeftCell] is var left and not 0)
        {
            node = left;
        }

        return node;
    }

    /// <summary>Makes trees of a root's two subtrees.</summary>
    private Children Detach(int root)
    {
        var (left, right) = memory.Read<Children>(root);
        return new(SplayTree<TMemory, Tally>.SetParent(memory, left, 0), SplayTree<TMemory, Tally>.SetParent(memory, right, 0));
    }

    [MethodImpl(Hot.Path)]
    private int Concatenate(int before, int after)
    {
        if (before == 0 || after == 0)
        {
            return before | after;
        }

        var first = Leftmost(after);
        Splay(first);
        return Join(first, before, memory[first + Links.RightCell]);
    }

    private int Splay(int node) => SplayTree<TMemory, Tally>.Splay(memory, node);

    private int Join(int node, int left, int right) => SplayTree<TMemory, Tally>.Join(memory, node, left, right);
}
