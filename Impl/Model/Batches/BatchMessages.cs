using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>An insertion, or a deletion if the weight is <see cref="Absent"/>.</summary>
internal readonly record struct BatchUpdate(Edge Edge, double Weight)
{
    /// <summary>The weight of an edge that is not in the graph. It is above every real one.</summary>
    public const double Absent = double.PositiveInfinity;

    public bool Deletes => Weight == Absent;

    /// <summary>What becomes of the update when its edge has this weight.</summary>
    public Outcome On(double weight) => Deletes ? (weight == Absent ? Outcome.Ignored : Outcome.Deleted)
        : weight == Absent ? Outcome.Inserted
        : Weight < weight ? Outcome.Lowered : Outcome.Ignored;
}

/// <summary>The caller's request: these updates, as if in their order. Each is answered by a <see cref="Verdict"/>.</summary>
internal readonly record struct Batch : IMessage<BatchUpdate>;

[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct NumberedUpdate(BatchUpdate Update, int Index) : IComparable<NumberedUpdate>
{
    [MethodImpl(Hot.Path)]
    public int CompareTo(NumberedUpdate other) => Update.Edge != other.Update.Edge ? Update.Edge.CompareTo(other.Update.Edge) : Index - other.Index;
}

/// <summary>The updates of a batch whose edges live at the receiver.</summary>
internal readonly record struct Updates : IMessage<NumberedUpdate>;

internal readonly record struct Verdict(int Index, Outcome Outcome);

internal readonly record struct Verdicts : IMessage<Verdict>;

/// <summary>Many of <see cref="Left"/>.</summary>
internal readonly record struct AllLeft : IMessage<Edge>;

/// <summary>Many of <see cref="Entered"/>.</summary>
internal readonly record struct AllEntered : IMessage<WeightedEdge>;

/// <summary>Many of <see cref="Entered"/>, without weights.</summary>
internal readonly record struct AllMatched : IMessage<Edge>;
