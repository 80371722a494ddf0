using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Matching;

namespace Dmpc.Checking;

/// <summary>
/// Checks a matching around what one update has touched, in time that does not grow with the graph. If the invariants held before the
/// update, it finds every breach of those in <see cref="Invariants"/>. It goes by the reported changes, and reads no machine.
/// </summary>
internal sealed class LocalCheck(GrowingGraph subject, TrueGraph truth)
{
    private const int Free = -1;

    /// <summary>The edges that an update may have scanned, on average. An update that would need more is left unchecked.</summary>
    private const int ScansPerUpdate = 256;

    private readonly bool _maximal = subject.Specification.Invariants.Contains(MatchingInvariants.Maximal);
    private readonly bool _augmented = subject.Specification.Invariants.Contains(MatchingInvariants.NoShortAugmentingPath);
    private readonly List<Edge> _touched = [];
    private int[] _mates = [];
    private bool _stale = true;
    private int _changesRead;
    private long _credit = 2 * subject.Capacity.InputSize;
    private bool _complete;

    /// <summary>What it checks of a specification. Empty for a forest, where one update can matter anywhere in a tree.</summary>
    public static IEnumerable<Invariant> Invariants(Specification specification) => specification.Problem != Problem.Matching ? []
        : specification.Invariants.Intersect([.. MatchingInvariants.Valid, MatchingInvariants.Maximal, MatchingInvariants.NoShortAugmentingPath]);

    /// <summary>The solution has changed unseen.</summary>
    public void Forget()
    {
        (_stale, _changesRead) = (true, 0);
        _touched.Clear();
    }

    /// <summary>An edge has been inserted or deleted.</summary>
    public void Touch(Edge edge) => _touched.Add(edge);

    /// <summary>A vertex has lost all its edges.</summary>
    public void Touch(int vertex) => _touched.AddRange(vertex < _mates.Length && _mates[vertex] != Free ? [new Edge(vertex, _mates[vertex])] : []);

    public void StepEnded() => _changesRead = 0;

    /// <summary>Judges an update that has just ended.</summary>
    /// <returns>Whether nothing around it was left out.</returns>
    /// <exception cref="ViolationException">It has broken an invariant.</exception>
    public bool Judge()
    {
        foreach (var change in subject.Changes.All[_changesRead..])
        {
            _touched.Add(change.Edge);
        }

        (_changesRead, _credit, _complete) = (subject.Changes.All.Length, _credit + ScansPerUpdate, true);
        if (FollowTheMatching() && _maximal)
        {
            foreach (var edge in _touched)
            {
                LookAround(edge);
            }
        }

        _touched.Clear();
        return _complete;
    }

    private static void Fail(Invariant invariant, FormattableString reason) => throw new ViolationException(new Violation(invariant.Id, new Witness(reason)));

    private bool FollowTheMatching()
    {
        if (_stale || _mates.Length < subject.Capacity.Vertices)
        {
            if (!Afford(subject.Capacity.Vertices))
            {
                _stale = true;
                return false;
            }

            (_mates, _stale) = (MatchingInvariants.MatesOf(subject.Capacity.Vertices, subject.Solution.Keys.Except(_touched)), false);
        }

        foreach (var edge in _touched)
        {
            if (_mates[edge.U] == edge.V && !subject.Solution.ContainsKey(edge))
            {
                _mates[edge.U] = _mates[edge.V] = Free;
            }
        }

        foreach (var edge in _touched)
        {
            if (subject.Solution.ContainsKey(edge))
            {
                Match(edge);
            }
        }

        return true;
    }

    private void Match(Edge edge)
    {
        if (!truth.Weights.ContainsKey(edge))
        {
            Fail(GraphInvariants.SolutionPresent, $"{edge} is in the solution but not in the graph");
        }

        if (_mates[edge.U] != edge.V && (_mates[edge.U] != Free ? edge.U : edge.V) is var end && _mates[end] != Free)
        {
            Fail(MatchingInvariants.Disjoint, $"{new Edge(end, _mates[end])} and {edge} are both in the matching, and share a vertex");
        }

        (_mates[edge.U], _mates[edge.V]) = (edge.V, edge.U);
    }

    /// <summary>A new fault has a touched edge in it, or a vertex that a touched edge has set free.</summary>
    private void LookAround(Edge touched)
    {
        if (truth.Weights.ContainsKey(touched))
        {
            LookAt(touched);
        }

        foreach (var end in _changesRead == 0 ? [] : (ReadOnlySpan<int>)[touched.U, touched.V])
        {
            foreach (var edge in _mates[end] == Free ? Scan(end) : [])
            {
                if ((_augmented || _mates[edge.Other(end)] == Free) && truth.Weights.ContainsKey(edge))
                {
                    LookAt(edge);
                }
            }
        }
    }

    private void LookAt(Edge edge)
    {
        var (first, second) = (_mates[edge.U], _mates[edge.V]);
        if (first == Free && second == Free)
        {
            Fail(MatchingInvariants.Maximal, $"both ends of {edge} are free");
        }

        if (_augmented && first == edge.V)
        {
            var start = FreeNeighbour(edge.U, except: Free);
            Extend(start, edge.U);
            Extend(start == Free ? Free : FreeNeighbour(edge.U, except: start), edge.U);
        }
        else if (_augmented && (first == Free || second == Free))
        {
            Extend(first == Free ? edge.U : edge.V, first == Free ? edge.V : edge.U);
        }
    }

    /// <summary>Goes from a free vertex, if there is one, over a matched neighbour and its mate.</summary>
    private void Extend(int start, int neighbour)
    {
        var mate = _mates[neighbour];
        if (start != Free && FreeNeighbour(mate, except: start) is var last and not Free)
        {
            Fail(
                MatchingInvariants.NoShortAugmentingPath,
                $"{new Vertex(start)}, {new Vertex(neighbour)}, {new Vertex(mate)}, {new Vertex(last)} is an augmenting path around {new Edge(neighbour, mate)}");
        }
    }

    private int FreeNeighbour(int vertex, int except)
    {
        foreach (var edge in Scan(vertex))
        {
            if (edge.Other(vertex) is var other && other != except && _mates[other] == Free && truth.Weights.ContainsKey(edge))
            {
                return other;
            }
        }

        return Free;
    }

    private ReadOnlySpan<Edge> Scan(int vertex) => truth.CandidateEdgesOf(vertex) is var edges && Afford(edges.Length) ? edges : [];

    private bool Afford(int scans)
    {
        var affordable = scans <= _credit;
        (_credit, _complete) = (_credit - (affordable ? scans : 0), _complete && affordable);
        return affordable;
    }
}
