using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dmpc.Spec;

namespace Dmpc.Model;

internal readonly record struct Change(Edge Edge, double Weight, bool Entered);

/// <summary>The changes to the solution, in the order in which the machines reported them.</summary>
internal sealed class ChangeLog
{
    private readonly List<Change> _changes = [];

    public ReadOnlySpan<Change> All => CollectionsMarshal.AsSpan(_changes);

    public void Add(Change change) => _changes.Add(change);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(Edge edge, double weight = 1) => _changes.Add(new Change(edge, weight, Entered: true));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave(Edge edge) => _changes.Add(new Change(edge, 0, Entered: false));

    /// <summary>The machines do not repeat the weight of an edge that leaves, but the caller knows it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetWeight(int index, double weight) => _changes[index] = _changes[index] with { Weight = weight };

    public void Clear() => _changes.Clear();

    /// <summary>Takes the changes among a run's outputs.</summary>
    public void Read(Inbox outputs)
    {
        foreach (var output in outputs)
        {
            if (output.Is(out Entered entered))
            {
                Enter(entered.Edge, entered.Weight);
            }
            else if (output.Is(out Left left))
            {
                Leave(left.Edge);
            }
        }
    }

    /// <summary>What is left when an edge's entries and exits cancel: removals first, each group by edge.</summary>
    public IReadOnlyList<Change> Net() => _changes.Count <= 1
        ? [.. _changes]
        : [.. _changes.GroupBy(change => change.Edge)
            .Where(ofEdge => ofEdge.First().Entered == ofEdge.Last().Entered)
            .Select(ofEdge => ofEdge.Last())
            .OrderBy(change => change.Entered).ThenBy(change => change.Edge)];
}
