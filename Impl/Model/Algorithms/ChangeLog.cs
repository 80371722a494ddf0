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
            else if (!output.Is<Done>())
            {
                ReadMany(output);
            }
        }
    }

    /// <summary>What is left when an edge's entries and exits cancel: removals first, each group by edge.</summary>
    /// <param name="withWeights">Whether an edge that has come back with another weight is in both groups.</param>
    public IReadOnlyList<Change> Net(bool withWeights = false)
    {
        if (_changes.Count <= 1)
        {
            return [.. _changes];
        }

        var order = new (long Edge, int Index)[_changes.Count];
        for (var index = 0; index < order.Length; index++)
        {
            order[index] = (_changes[index].Edge.Word, index);
        }

        Array.Sort(order);
        List<Change> left = [], entered = [];
        for (var (start, end) = (0, 1); end <= order.Length; end++)
        {
            if (end == order.Length || order[end].Edge != order[start].Edge)
            {
                var (first, last) = (_changes[order[start].Index], _changes[order[end - 1].Index]);
                var reweighed = withWeights && !first.Entered && last.Entered && !first.Weight.Equals(last.Weight);
                left.AddRange(reweighed || (!first.Entered && !last.Entered) ? [first] : default(ReadOnlySpan<Change>));
                entered.AddRange(reweighed || (first.Entered && last.Entered) ? [last] : default(ReadOnlySpan<Change>));
                start = end;
            }
        }

        left.AddRange(entered);
        return left;
    }

    private void ReadMany(Message output)
    {
        foreach (var edge in output.Is<AllLeft>() ? output.Items<AllLeft, Edge>() : [])
        {
            Leave(edge);
        }

        foreach (var edge in output.Is<AllMatched>() ? output.Items<AllMatched, Edge>() : [])
        {
            Enter(edge);
        }

        foreach (var (edge, weight) in output.Is<AllEntered>() ? output.Items<AllEntered, WeightedEdge>() : [])
        {
            Enter(edge, weight);
        }
    }
}
