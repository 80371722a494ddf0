using System.Runtime.CompilerServices;
using Dmpc.Spec;

namespace Dmpc.Forest.Batches;

/// <summary>The edge at an index of some list, which joins two pieces.</summary>
internal readonly record struct Joint(int Index, int U, int V);

/// <summary>Union–find over the pieces of one batch, and the spanning forests that it finds.</summary>
internal readonly struct Partition
{
    private const int None = -1;

    private readonly int[] _parents;

    public Partition(int pieces)
    {
        _parents = new int[pieces];
        for (var piece = 0; piece < pieces; piece++)
        {
            _parents[piece] = piece;
        }
    }

    /// <summary>Joins two pieces, and tells whether they were apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Join(int first, int second)
    {
        (first, second) = (Find(first), Find(second));
        _parents[Math.Max(first, second)] = Math.Min(first, second);
        return first != second;
    }

    /// <summary>A spanning forest of the joints, which it overwrites. The lightest is found by Borůvka's passes, which sort nothing.</summary>
    /// <param name="edges">By the joints' indexes.</param>
    [MethodImpl(Hot.Path)]
    public List<int> Forest(Span<Joint> joints, ReadOnlySpan<WeightedEdge> edges, bool lightest)
    {
        List<int> forest = [];
        if (!lightest)
        {
            foreach (var (index, u, v) in joints)
            {
                if (_parents[u] != _parents[v] && Join(u, v))
                {
                    forest.Add(index);
                }
            }

            return forest;
        }

        var (best, weights) = (new int[_parents.Length], new double[_parents.Length]);
        for (; !joints.IsEmpty; joints = Contract(joints))
        {
            Array.Fill(best, None);
            Array.Fill(weights, double.PositiveInfinity);
            for (var place = 0; place < joints.Length; place++)
            {
                var (index, u, v) = joints[place];
                var weight = edges[index].Weight;
                if (weight <= weights[u] && (best[u] == None || edges[index].CompareTo(edges[joints[best[u]].Index]) < 0))
                {
                    (best[u], weights[u]) = (place, weight);
                }

                if (weight <= weights[v] && (best[v] == None || edges[index].CompareTo(edges[joints[best[v]].Index]) < 0))
                {
                    (best[v], weights[v]) = (place, weight);
                }
            }

            foreach (var place in best)
            {
                if (place != None && Join(joints[place].U, joints[place].V))
                {
                    forest.Add(joints[place].Index);
                }
            }
        }

        return forest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(int piece)
    {
        while (_parents[piece] != piece)
        {
            piece = _parents[piece] = _parents[_parents[piece]];
        }

        return piece;
    }

    /// <summary>Keeps the joints that still join two sets, under the names of those.</summary>
    private Span<Joint> Contract(Span<Joint> joints)
    {
        // A parent has the lower number, so one ascending pass points every piece at its set.
        for (var piece = 0; piece < _parents.Length; piece++)
        {
            _parents[piece] = _parents[_parents[piece]];
        }

        var count = 0;
        foreach (var (index, u, v) in joints)
        {
            joints[count] = new(index, _parents[u], _parents[v]);
            count += _parents[u] != _parents[v] ? 1 : 0;
        }

        return joints[..count];
    }
}
