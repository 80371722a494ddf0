using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<int>;
using Vector = System.Numerics.Vector;

namespace Dmpc.Forest;

/// <summary>An index map on whole vectors of stored positions. Each takes the component ids and positions from before the map.</summary>
internal interface IVectorMap
{
    /// <summary>Whether component ids change.</summary>
    static abstract bool ChangesComponents { get; }

    bool Touches(Lanes components);

    Lanes Positions(Lanes components, Lanes positions);

    Lanes Components(Lanes components, Lanes positions);
}

/// <summary><see cref="TourLink"/> on vectors.</summary>
internal readonly struct VectorLink(TourLink link) : IVectorMap
{
    private readonly Lanes _rootX = new(link.RootX);
    private readonly Lanes _rootY = new(link.RootY);
    private readonly Lanes _splice = new(link.Splice);
    private readonly Lanes _start = new(link.Start);
    private readonly Lanes _lengthY = new(link.LengthY);
    private readonly Lanes _shiftX = new(link.LengthY + 4);
    private readonly Lanes _shiftY = new(link.Splice + 3 - link.Start);

    public static bool ChangesComponents => true;

    public bool Touches(Lanes components) => Vector.AnyWhereAllBitsSet(Joined(components));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Positions(Lanes components, Lanes positions) =>
        Vector.ConditionalSelect(Joined(components), Map(Vector.Equals(components, _rootY), positions), positions);

    public Lanes Components(Lanes components, Lanes positions) => Vector.ConditionalSelect(Vector.Equals(components, _rootY), _rootX, components);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Map(Lanes inY, Lanes positions) => Vector.ConditionalSelect(
        inY,
        positions + _shiftY + (Vector.LessThan(positions, _start) & _lengthY),
        Vector.Max(Lanes.One, positions + (Vector.GreaterThan(positions, _splice) & _shiftX)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Joined(Lanes components) => Vector.Equals(components, _rootX) | Vector.Equals(components, _rootY);
}

/// <summary><see cref="TourCut"/> on vectors.</summary>
internal readonly struct VectorCut(TourCut cut) : IVectorMap
{
    private readonly Lanes _root = new(cut.Subtree.Root);
    private readonly Lanes _child = new(cut.Child);
    private readonly Lanes _first = new(cut.Subtree.First);
    private readonly Lanes _last = new(cut.Subtree.Last);
    private readonly Lanes _lengthX = new(cut.LengthX);
    private readonly Lanes _lengthY = new(cut.LengthY);
    private readonly Lanes _shiftX = new(cut.LengthY + 4);
    private readonly Lanes _shiftY = new(cut.Subtree.First + 1);

    public static bool ChangesComponents => true;

    public bool Touches(Lanes components) => Vector.EqualsAny(components, _root);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Positions(Lanes components, Lanes positions) => Vector.ConditionalSelect(InTree(components), Map(Inside(positions), positions), positions);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Components(Lanes components, Lanes positions) => Vector.ConditionalSelect(InTree(components) & Inside(positions), _child, components);

    public Lanes InTree(Lanes components) => Vector.Equals(components, _root);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Inside(Lanes positions) => Vector.GreaterThan(positions, _first) & Vector.LessThan(positions, _last);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Map(Lanes inside, Lanes positions)
    {
        var shift = Vector.ConditionalSelect(inside, _shiftY, Vector.GreaterThan(positions, _first) & _shiftX);
        return Vector.Min(Vector.Max(positions - shift, Lanes.One), Vector.ConditionalSelect(inside, _lengthY, _lengthX));
    }
}

/// <summary>A cut and the link that repairs it, in one pass. The tree keeps its root, so only positions are written.</summary>
internal readonly struct VectorRelink(TourRelink relink) : IVectorMap
{
    private readonly Lanes _root = new(relink.Cut.Subtree.Root);
    private readonly Lanes _first = new(relink.Cut.Subtree.First);
    private readonly Lanes _width = new(relink.Width);
    private readonly Lanes _passedStart = new(relink.Passed.Start);
    private readonly Lanes _passedCount = new(relink.Passed.End - relink.Passed.Start);
    private readonly Lanes _shift = new(relink.Passed.Shift);
    private readonly TourRelink _relink = relink;

    public static bool ChangesComponents => false;

    public bool Touches(Lanes components) => true;

    /// <summary>Most subtrees are small, so most vectors take the short way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Positions(Lanes components, Lanes positions)
    {
        var inTree = Vector.Equals(components, _root);
        return Vector.AnyWhereAllBitsSet(Within(positions, _first, _width))
            ? Vector.ConditionalSelect(inTree, CutAndLink(_relink, positions), positions)
            : positions + (Within(positions, _passedStart, _passedCount) & inTree & _shift);
    }

    public Lanes Components(Lanes components, Lanes positions) => components;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Within(Lanes positions, Lanes start, Lanes count) =>
        Vector.AsVectorInt32(Vector.LessThan(Vector.AsVectorUInt32(positions - start), Vector.AsVectorUInt32(count)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes CutAndLink(TourRelink relink, Lanes positions)
    {
        var cut = new VectorCut(relink.Cut);
        var inside = cut.Inside(positions);
        return new VectorLink(relink.Link).Map(inside, cut.Map(inside, positions));
    }
}
