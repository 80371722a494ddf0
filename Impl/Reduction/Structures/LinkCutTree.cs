namespace Dmpc.Reduction.Structures;

/// <summary>Sleator and Tarjan's link-cut trees, at O(log n) amortized. Each preferred path is a splay tree, from its top to its bottom.</summary>
internal static class LinkCutTree<TMemory, TKind>
    where TMemory : IMemory
    where TKind : unmanaged, INodeKind<TKind>
{
    /// <summary>
    /// The path between two nodes: their lowest common ancestor, and the splay trees of what lies below it on either side, which may be 0.
    /// All three are 0 if the nodes are in different trees.
    /// </summary>
    public static (int Ancestor, int First, int Second) Meet(TMemory memory, int first, int second)
    {
        var (top, node, path) = (Access(memory, first), second, 0);
        while (true)
        {
            SplayTree<TMemory, TKind>.Splay(memory, node);
            var links = memory.Read<Links>(node);
            if (links.Parent == 0)
            {
                // The first node ends the topmost path of its tree. If that is the path just splayed, its old root is the node or below it.
                return node == top || memory[top + Links.ParentCell] != 0 ? (node, links.Right, path) : default;
            }

            (node, path) = (Prefer(memory, node, path), node);
        }
    }

    /// <summary>Joins two trees.</summary>
    public static void Link(TMemory memory, int child, int parent)
    {
        var path = Evert(memory, child);
        Access(memory, parent);
        SplayTree<TMemory, TKind>.Splay(memory, parent);
        memory[path + Links.ParentCell] = -parent;
    }

    /// <summary>
    /// Parts two neighbours, and changes no preferred path but the one through both. Returns the one that was the child,
    /// which is now the root of its splay tree.
    /// </summary>
    public static int Cut(TMemory memory, int first, int second)
    {
        var child = HangsFrom(memory, first, second) ? first : HangsFrom(memory, second, first) ? second : CutPath(memory, first, second);
        memory[child + Links.ParentCell] = 0;
        return child;
    }

    /// <summary>One step of an access: continues a splayed node's path with the one below. Returns the node that it hangs from, or 0.</summary>
    public static int Prefer(TMemory memory, int node, int below)
    {
        var links = memory.Read<Links>(node);
        SplayTree<TMemory, TKind>.SetParent(memory, links.Right, -node);
        SplayTree<TMemory, TKind>.Join(memory, node, links.Left, below);
        return -links.Parent;
    }

    private static int Access(TMemory memory, int node)
    {
        var path = 0;
        while (node != 0)
        {
            SplayTree<TMemory, TKind>.Splay(memory, node);
            (node, path) = (Prefer(memory, node, path), node);
        }

        return path;
    }

    private static int Evert(TMemory memory, int node) => SplayTree<TMemory, TKind>.Flip(memory, Access(memory, node));

    private static bool HangsFrom(TMemory memory, int node, int neighbour)
    {
        SplayTree<TMemory, TKind>.Splay(memory, node);
        return memory[node + Links.ParentCell] == -neighbour;
    }

    /// <summary>Both were just splayed, the first one first, so it is a child or a grandchild of the second.</summary>
    private static int CutPath(TMemory memory, int first, int second)
    {
        var (left, parent) = (memory[second + Links.LeftCell], memory[first + Links.ParentCell]);
        var child = left == first || left == parent ? second : first;
        SplayTree<TMemory, TKind>.Splay(memory, child);
        var links = memory.Read<Links>(child);
        SplayTree<TMemory, TKind>.SetParent(memory, links.Left, links.Parent);
        return SplayTree<TMemory, TKind>.Join(memory, child, 0, links.Right);
    }
}
