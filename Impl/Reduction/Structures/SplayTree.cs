using System.Runtime.CompilerServices;

namespace Dmpc.Reduction.Structures;

/// <summary>Sleator and Tarjan's splay trees: deterministic, O(log n) amortized, and bottom-up, so with no stack however deep they get.</summary>
internal static class SplayTree<TMemory, TKind>
    where TMemory : IMemory
    where TKind : unmanaged, INodeKind<TKind>
{
    /// <summary>Makes the node the root of its tree, with no reversal pending on it, and returns the root that it replaces.</summary>
    [MethodImpl(Hot.Path)]
    public static int Splay(TMemory memory, int node)
    {
        var splayed = memory.Read<Node<TKind>>(node);
        var (left, right, above, flipped) = splayed.Links;
        if (IsFlipped(flipped))
        {
            (left, right) = (Flip(memory, right), Flip(memory, left));
        }
        else if (above <= 0)
        {
            return node;
        }

        // The node is written once, at the end, and each ancestor is read once and written once. Until then they point to top, whose place the node has taken.
        var (top, total, leftTotal, rightTotal) = (node, splayed.Total, TotalOf(memory, left), TotalOf(memory, right));
        while (above > 0)
        {
            var (parent, lower) = (above, memory.Read<Node<TKind>>(above));
            var (isLeft, sibling) = lower.Links.Left == top ? (true, lower.Links.Right) : (false, lower.Links.Left);
            var (turned, siblingTotal) = (IsFlipped(lower.Links.Flipped), TotalOf(memory, sibling));
            var (grandparent, upper, parentIsLeft, uncle) = (lower.Links.Parent, default(Node<TKind>), false, 0);
            (top, above, total) = (parent, grandparent, lower.Total);
            if (grandparent > 0)
            {
                upper = memory.Read<Node<TKind>>(grandparent);
                (parentIsLeft, uncle) = upper.Links.Left == parent ? (true, upper.Links.Right) : (false, upper.Links.Left);
                (top, above, total) = (grandparent, upper.Links.Parent, upper.Total);
                if (IsFlipped(upper.Links.Flipped))
                {
                    (parentIsLeft, uncle, turned) = (!parentIsLeft, Flip(memory, uncle), !turned);
                }
            }

            if (TKind.Reversible && turned)
            {
                (isLeft, sibling, left, right) = (!isLeft, Flip(memory, sibling), Flip(memory, right), Flip(memory, left));
                (leftTotal, rightTotal) = (rightTotal, leftTotal);
            }

            // The parent takes the node's near subtree. A zig-zig hangs the grandparent below the parent, and a zig-zag in place of the far subtree.
            var (near, nearTotal, far, farTotal) = isLeft ? (right, rightTotal, left, leftTotal) : (left, leftTotal, right, rightTotal);
            if (grandparent > 0)
            {
                var outer = TKind.Sum(upper.Own, TotalOf(memory, uncle));
                if (isLeft == parentIsLeft)
                {
                    siblingTotal = TKind.Sum(outer, siblingTotal);
                    sibling = Lower(memory, grandparent, parent, sibling, uncle, parentIsLeft, upper.Links.Flipped, siblingTotal);
                }
                else
                {
                    farTotal = TKind.Sum(outer, farTotal);
                    far = Lower(memory, grandparent, node, far, uncle, parentIsLeft, upper.Links.Flipped, farTotal);
                }
            }

            nearTotal = TKind.Sum(TKind.Sum(lower.Own, siblingTotal), nearTotal);
            near = Lower(memory, parent, node, near, sibling, isLeft, lower.Links.Flipped, nearTotal);
            (left, leftTotal, right, rightTotal) = isLeft ? (far, farTotal, near, nearTotal) : (near, nearTotal, far, farTotal);
        }

        Write(memory, node, left, right, above, flipped, total);
        if (top != node)
        {
            TKind.HandOver(memory, top, node);
        }

        return top;
    }

    /// <summary>Gives a node two subtrees, either of which may be 0, and returns it. Its own parent is left as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Join(TMemory memory, int node, int left, int right)
    {
        memory.Write(node, new Children(left, right));
        SetParent(memory, left, node);
        SetParent(memory, right, node);
        if (TKind.HasTotals)
        {
            memory.Write(node + Links.Cells, Sum(memory, node, left, right));
        }

        return node;
    }

    /// <summary>The total of a node and two subtrees, either of which may be 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TKind Sum(TMemory memory, int node, int left, int right) =>
        TKind.Sum(memory.Read<TKind>(node + Links.Cells, index: 1), TKind.Sum(TotalOf(memory, left), TotalOf(memory, right)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TKind TotalOf(TMemory memory, int subtree) => TKind.HasTotals && subtree != 0 ? memory.Read<TKind>(subtree + Links.Cells) : default;

    /// <summary>Returns the subtree, which may be 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SetParent(TMemory memory, int subtree, int parent)
    {
        if (subtree != 0)
        {
            memory[subtree + Links.ParentCell] = parent;
        }

        return subtree;
    }

    /// <summary>Reverses a subtree, lazily, and returns it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Flip(TMemory memory, int subtree)
    {
        if (subtree != 0)
        {
            memory[subtree + Links.FlippedCell] ^= 1;
        }

        return subtree;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsFlipped(int flipped) => TKind.Reversible && flipped != 0;

    /// <summary>Hangs an ancestor below another node, with one new subtree and one that points to it already. Returns the ancestor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Lower(TMemory memory, int ancestor, int parent, int gained, int kept, bool gainedIsLeft, int flipped, TKind total)
    {
        SetParent(memory, gained, ancestor);
        Write(memory, ancestor, gainedIsLeft ? gained : kept, gainedIsLeft ? kept : gained, parent, flipped, total);
        return ancestor;
    }

    /// <summary>One access. A reversal that was pending has been passed on by now, and a spare cell keeps its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write(TMemory memory, int node, int left, int right, int parent, int flipped, TKind total)
    {
        var links = new Links(left, right, parent, TKind.Reversible ? 0 : flipped);
        if (TKind.HasTotals)
        {
            memory.Write(node, new Head(links, total));
        }
        else
        {
            memory.Write(node, links);
        }
    }

    private readonly record struct Head(Links Links, TKind Total);
}
