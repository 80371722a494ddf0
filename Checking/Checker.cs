using System.Diagnostics;
using Dmpc.Model;
using Dmpc.Oracles;
using Dmpc.Spec;

namespace Dmpc.Checking;

/// <summary>
/// Follows the true graph beside the machines, and holds them to their specification and to the oracles. Add it to
/// <see cref="GraphOptions.Listeners"/>, and the call that breaks something throws a <see cref="ViolationException"/>.
/// Disposing of the graph checks its final state.
/// </summary>
public sealed class Checker : RunListener
{
    private readonly CheckSchedule _schedule;
    private readonly Stopwatch _clock = new();
    private Specification? _specification;
    private TrueGraph _truth = new([]);
    private Func<Edge, bool>? _answers;
    private LocalCheck? _local;
    private Bookkeeper? _books;
    private ITrafficAccount? _traffic;
    private bool _broadcasts;
    private bool _unchecked = true;
    private int _records;
    private bool _covered = true;
    private bool _lastCovered = true;

    /// <summary>A checker for one graph.</summary>
    /// <param name="mode">Which states it looks at.</param>
    public Checker(CheckMode mode = CheckMode.Auto) =>
        _schedule = new(Enum.IsDefined(mode) ? mode : throw new ArgumentOutOfRangeException(nameof(mode), mode, "There is no such mode."));

    /// <summary>How many states it has checked.</summary>
    public long States { get; private set; }

    /// <summary>How many steps it has followed: updates, batches, loads and drains.</summary>
    public long Steps { get; private set; }

    /// <summary>After how many of the <see cref="Steps"/> the solution was checked: with the whole state, or around the update.</summary>
    public long StepsCovered { get; private set; }

    /// <summary>How many answers to <see cref="UpdateKind.Query"/> have met the oracle. They do while every state is being checked.</summary>
    public long Answers { get; private set; }

    /// <summary>What each state is held to, in order: the algorithm's invariants, and then the oracles.</summary>
    /// <exception cref="InvalidOperationException">It follows no graph yet.</exception>
    public IReadOnlyList<Invariant> Invariants => Specification.Invariants;

    internal TimeSpan Elapsed => _clock.Elapsed;

    internal GraphView Graph => new(Subject.Capacity.Vertices, _truth.Weights);

    /// <summary>For a caller who picks the states by <see cref="CheckNow"/>, and wants no answer left out.</summary>
    internal bool ChecksEveryAnswer { get; init; }

    /// <summary>For such a caller, whether a matching is checked around the updates in between.</summary>
    internal bool FillsGaps { get; init; }

    private GrowingGraph Subject => Run.Graph;

    private Specification Specification =>
        _specification ??= Subject.Specification with { Invariants = [.. Subject.Specification.Invariants, .. Oracle.Comparisons(Subject.Specification)] };

    /// <summary>Checks the present state, unless that is done already.</summary>
    /// <exception cref="ViolationException">It breaks an invariant, or an earlier one did. The graph takes no more calls.</exception>
    /// <exception cref="InvalidOperationException">It follows no graph yet.</exception>
    public void CheckNow()
    {
        if ((Run.Violation ?? (_unchecked ? Judge() : null)) is { } violation)
        {
            var error = new ViolationException(violation);
            Run.Blame(error);
            throw error;
        }
    }

    internal static Violation WrongAnswer(Edge pair, bool answer) =>
        new(Limits.Answers, new Witness($"the query about {new Vertex(pair.U)} and {new Vertex(pair.V)} was answered {(answer ? "yes" : "no")}"));

    /// <summary>From now on checks everything but these invariants, which a schedule with stalled jobs does not promise.</summary>
    internal void Waive(IReadOnlyCollection<string> ids)
    {
        _specification = null;
        _specification = Specification with { Invariants = [.. Specification.Invariants.Where(invariant => !ids.Contains(invariant.Id))] };
    }

    internal override IRoundObserver? Observer(RunPlan plan) => _traffic = plan.Algorithm.WatchTraffic();

    internal override void Attach(Run run)
    {
        base.Attach(run);
        _broadcasts = Subject.Specification.Problem != Problem.Matching && run.Algorithm.Claims.ActiveMachines == Growth.Root;
    }

    internal override void Loading(IEnumerable<WeightedEdge> edges)
    {
        _books = new(Run);
        (_truth, _answers, _unchecked) = (new(edges), null, true);
        _local = (FillsGaps || _schedule.FillsGaps) && LocalCheck.Invariants(Specification).Any() ? new(Subject, _truth) : null;
    }

    internal override void Updated(Edge edge, double? weight, Outcome outcome)
    {
        var expected = weight is { } inserted ? _truth.Insert(edge, inserted) : _truth.Delete(edge);
        _local?.Touch(edge);
        _books!.Updated(edge, outcome);
        if (outcome != expected)
        {
            throw new ViolationException(new Violation(Limits.Outcomes, new Witness($"the update of {edge} ended as {outcome}, not as {expected}")));
        }
    }

    internal override void Isolated(int vertex)
    {
        _truth.Isolate(vertex);
        _local?.Touch(vertex);
        _books = new(Run);
    }

    internal override void Answered(Edge? pair, bool answer)
    {
        if (pair is { } known && (ChecksEveryAnswer || _schedule.Eager(Subject.Capacity.InputSize)))
        {
            _clock.Start();
            _answers ??= Oracle.Answers(Specification.Problem, Graph, Subject.Solution.Keys);
            _clock.Stop();
            Answers++;
            if (_answers(known) != answer)
            {
                throw new ViolationException(WrongAnswer(known, answer));
            }
        }
    }

    internal override void Applied(Effect effect)
    {
        (_answers, _unchecked, _records) = (null, true, _records + 1);
        if (_schedule.Eager(Subject.Capacity.InputSize))
        {
            _local?.Forget();
        }
        else
        {
            _covered &= _local?.Judge() ?? false;
        }
    }

    internal override void StepEnded()
    {
        if (_traffic?.Violation is { } violation)
        {
            throw new ViolationException(violation);
        }

        if (_records == 0)
        {
            _local?.Forget();
        }

        _local?.StepEnded();
        var due = _schedule.Due(Subject.Capacity.InputSize, Run.Batches > 0 ? Math.Max(1, _records) : 1, dear: _broadcasts && Run.Batches == 0);
        _lastCovered = _records > 0 && _covered && _local is not null;
        (Steps, StepsCovered) = (Steps + 1, StepsCovered + (_lastCovered ? 1 : 0));
        (_answers, _unchecked, _records, _covered) = (null, true, 0, true);
        if (due)
        {
            CheckNow();
        }
    }

    internal override void Finishing() => CheckNow();

    private Violation? Judge()
    {
        _clock.Start();
        var state = Subject.Engine.Inspect();
        var violation = Specification.FirstViolation(Graph, state) ?? (Misreported(state) is { } witness ? new Violation(Limits.Changes, witness) : _books!.Look(state));
        (States, StepsCovered, _unchecked, _lastCovered) = (States + 1, StepsCovered + (_lastCovered ? 0 : 1), false, true);
        _clock.Stop();
        return violation;
    }

    private Witness? Misreported(StateView state)
    {
        var weighted = Specification.Problem == Problem.MinimumSpanningForest;
        foreach (var edge in state.Solution)
        {
            if (!Subject.Solution.TryGetValue(edge, out var weight) || (weighted && !weight.Equals(_truth.Weights.GetValueOrDefault(edge, double.NaN))))
            {
                return new Witness($"{edge} is in the solution, but was not reported as entering it with its weight");
            }
        }

        return state.Solution.Count < Subject.Solution.Count ? new Witness($"{Subject.Solution.Keys.Except(state.Solution).First()} left the solution unreported")
            : state.Solution.Count > Subject.Solution.Count ? new Witness($"{state.Solution.CountBy(edge => edge).First(count => count.Value > 1).Key} is in the solution twice")
            : null;
    }
}

internal static class CheckedRuns
{
    extension(Run run)
    {
        /// <summary>Null if the run's states are not checked.</summary>
        public Checker? Checker => run.Listener<Checker>();
    }
}
