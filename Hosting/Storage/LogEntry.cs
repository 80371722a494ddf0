using System.Runtime.InteropServices;
using Dmpc.Spec;

namespace Dmpc.Storage;

/// <summary>What a <see cref="LogEntry"/> records. The numbers are part of the file format.</summary>
internal enum Event : byte
{
    Inserted = 1,
    Lowered = 2,
    Deleted = 3,
    Entered = 4,
    Left = 5,
    Named = 6,
    Unnamed = 7,

    // The rest leave the graph and the solution as they are. They may stir the machines, so an exact replay needs them.
    InsertIgnored = 8,
    DeleteIgnored = 9,
    Drain = 10,
    Ask = 11,
    Contains = 12,
    EdgesOf = 13,
    ForestSize = 14,
    ComponentSize = 15,
    MembersOf = 16,
    IsBridge = 17,
    MateOf = 18,
    Export = 19,
    TreeEdges = 20,

    // The updates between these two were one batch.
    BatchBegins = 21,
    BatchEnds = 22,
}

/// <summary>An event about a vertex has it as both ends of its edge.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct LogEntry(Event Event, Edge Edge, double Weight)
{
    public int Vertex => Edge.U;
}
