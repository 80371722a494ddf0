namespace Dmpc.Reduction.Structures;

/// <summary>What the nodes of a splay tree carry behind their <see cref="Links"/>.</summary>
internal interface INodeKind<TSelf>
    where TSelf : unmanaged, INodeKind<TSelf>
{
    /// <summary>Whether <see cref="Links.Flipped"/> is in use. If not, its cell is free for other purposes.</summary>
    static abstract bool Reversible { get; }

    /// <summary>Whether a node is a whole <see cref="Node{TKind}"/>. If not, the cells behind its links are left alone.</summary>
    static abstract bool HasTotals { get; }

    /// <summary>The total of two parts, in either order. Zeros are the total of nothing.</summary>
    static abstract TSelf Sum(TSelf first, TSelf second);

    /// <summary>Passes on whatever only the root of a tree holds.</summary>
    static abstract void HandOver<TMemory>(TMemory memory, int oldRoot, int newRoot)
        where TMemory : IMemory;
}

/// <summary>A node of a splay tree. One access reads all of it.</summary>
/// <param name="Total">The sum over its subtree.</param>
internal readonly record struct Node<TKind>(Links Links, TKind Total, TKind Own)
    where TKind : unmanaged;

internal readonly record struct Children(int Left, int Right);

/// <summary>The first cells of a splay tree's node.</summary>
/// <param name="Parent">At a root, 0 or the negated node that a link-cut tree hangs this path from.</param>
/// <param name="Flipped">1 if the subtree is still to be reversed.</param>
internal readonly record struct Links(int Left, int Right, int Parent, int Flipped)
{
    public const int Cells = 4;

    public const int LeftCell = 0;
    public const int RightCell = 1;
    public const int ParentCell = 2;
    public const int FlippedCell = 3;
}
