using System.Runtime.CompilerServices;
using Dmpc.Reduction.Structures;

namespace Dmpc.Reduction.Hdt;

/// <summary>Nodes of a link-cut tree whose preferred paths have a label, of one word. The root of the path's splay tree holds it.</summary>
internal readonly struct Labelled : INodeKind<Labelled>
{
    public const int Label = Links.Cells;
    public const int NodeCells = Label + 2;

    public static bool Reversible => true;

    public static bool HasTotals => false;

    public static Labelled Sum(Labelled first, Labelled second) => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void HandOver<TMemory>(TMemory memory, int oldRoot, int newRoot)
        where TMemory : IMemory
    {
        if (memory.Read<long>(oldRoot + Label) is var label and not 0)
        {
            memory.Write(newRoot + Label, label);
            memory.Write(oldRoot + Label, 0L);
        }
    }
}
