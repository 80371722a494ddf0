using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dmpc.Checking.Generators;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.BlackBox.Judging;

/// <summary>
/// Follows the true graph and an implementation's solution, and looks only at what has changed. When that raises a doubt, the
/// predicates of <see cref="Spec"/> decide on the whole state, and give the witness. A failure is a <see cref="ViolationException"/>.
/// </summary>
internal abstract class Judge(Promise promise)
{
    /// <summary>Where a solution is not judged, it is read whole only up to this many edges, to aim at.</summary>
    private const int SmallGraph = 256;

    private readonly Dictionary<Edge, (double Weight, long Seen)> _solution = [];
    private readonly List<Edge> _left = [];
    private readonly List<Edge> _entered = [];
    private Edge? _deleted;
    private long _look;

    public LiveGraph Graph { get; } = new();

    public int SolutionSize => _solution.Count;

    /// <summary>Whether the latest look found that an edge had left the solution.</summary>
    public bool LostAnEdge => _left.Count > 0;

    /// <summary>How often the whole state had to be checked.</summary>
    public long Doubts { get; private set; }

    protected Promise Promise => promise;

    public static Judge For(Promise promise) => promise.Problem == Problem.Matching ? new MatchingJudge(promise) : new ForestJudge(promise);

    public bool Shows(Edge edge) => _solution.ContainsKey(edge);

    /// <summary>Whether an edge is in the solution or, if none is shown, likely to be.</summary>
    public virtual bool Suspects(Edge edge) => Shows(edge);

    public abstract bool Answer(Edge pair);

    public virtual void Insert(Edge edge, double weight) => Graph.Add(edge, weight);

    public virtual void Delete(Edge edge)
    {
        Graph.Remove(edge);
        _deleted = edge;
    }

    /// <summary>Judges what the implementation shows after an update.</summary>
    /// <param name="settled">Whether no work may be pending.</param>
    public void Look(IImplementation subject, bool settled)
    {
        _left.Clear();
        _entered.Clear();
        if (promise.Reporting is Reporting.Size or Reporting.Weight)
        {
            LookAtTotal(subject.Total, settled);
            return;
        }

        var repeated = promise.Reporting == Reporting.Changes ? Follow(subject.TakeChanges())
            : Compare(promise.AnswersOnly && Graph.Edges.Count > SmallGraph ? [] : subject.Solution);
        var left = _left.ConvertAll(edge => new WeightedEdge(edge, _solution.Remove(edge, out var entry) ? entry.Weight : 0));
        var valid = repeated is null;
        foreach (var edge in _entered)
        {
            valid &= Graph.Has(edge);
            repeated = _solution.TryAdd(edge, (valid ? Graph.WeightOf(edge) : 0, _look)) ? repeated : edge;
        }

        valid &= repeated is null && !(_deleted is { } deleted && Shows(deleted));
        _deleted = null;
        if (!promise.AnswersOnly && !(valid && Accepts(left, _entered, settled)))
        {
            Doubts++;
            Require(settled, repeated is { } twice ? [.. _solution.Keys, twice] : [.. _solution.Keys]);
        }
    }

    /// <summary>Holds the last state of a case to the predicates, doubt or no doubt.</summary>
    public virtual void Finish()
    {
        if (promise.Reporting is Reporting.Solution or Reporting.Changes && !promise.AnswersOnly)
        {
            Require(settled: true, [.. _solution.Keys]);
        }
    }

    protected static ViolationException Broken(string invariant, FormattableString reason) => new(new Violation(invariant, new Witness(reason)));

    /// <summary>Takes in the changes to the solution, whose edges are all in the graph. True only if the state is certainly right.</summary>
    protected abstract bool Accepts(List<WeightedEdge> left, List<Edge> entered, bool settled);

    protected abstract void LookAtTotal(double total, bool settled);

    private void Require(bool settled, Edge[] solution)
    {
        if ((settled ? promise.Settled : promise.Always).FirstViolation(Graph.View, new StateView([], solution)) is { } violation)
        {
            throw new ViolationException(violation);
        }
    }

    /// <summary>Finds the net effect of some changes.</summary>
    private Edge? Follow(IEnumerable<(int U, int V, bool Entered)> changes)
    {
        Dictionary<Edge, bool> now = [];
        foreach (var (u, v, entered) in changes)
        {
            var edge = new Edge(u, v);
            if (now.GetValueOrDefault(edge, Shows(edge)) == entered && !promise.AnswersOnly)
            {
                throw Broken(Limits.Changes, $"({u},{v}) is reported as {(entered ? "entering the solution, which has it" : "leaving the solution, which lacks it")}");
            }

            now[edge] = entered;
        }

        foreach (var (edge, _) in now.Where(pair => pair.Value != Shows(pair.Key)))
        {
            (Shows(edge) ? _left : _entered).Add(edge);
        }

        return null;
    }

    /// <summary>Finds what has changed in a whole solution.</summary>
    /// <returns>An edge that was in it before and is listed twice now, if there is one.</returns>
    private Edge? Compare(IEnumerable<(int U, int V)> solution)
    {
        var (kept, listed, repeated) = (0, 0, (Edge?)null);
        _look++;
        foreach (var (u, v) in solution)
        {
            ref var entry = ref CollectionsMarshal.GetValueRefOrNullRef(_solution, new Edge(u, v));
            if (Unsafe.IsNullRef(ref entry))
            {
                _entered.Add(new Edge(u, v));
            }
            else
            {
                (kept, repeated) = entry.Seen == _look ? (kept, new Edge(u, v)) : (kept + 1, repeated);
                entry.Seen = _look;
            }

            // One edge more than the graph has is enough to convict, and an endless sequence must not fill the memory.
            if (++listed > Graph.Edges.Count)
            {
                break;
            }
        }

        if (kept < _solution.Count)
        {
            foreach (var (edge, entry) in _solution)
            {
                if (entry.Seen != _look)
                {
                    _left.Add(edge);
                }
            }
        }

        return repeated;
    }
}
