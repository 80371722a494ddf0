using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Coyote;

/// <summary>How a trial failed.</summary>
/// <param name="Culprits">The ids of the vertices that the witness names.</param>
/// <param name="Updates">How many of the scenario's updates had begun.</param>
internal sealed record Breakage(string Invariant, string Witness, IReadOnlySet<int> Culprits, int Updates, bool InDrain);

/// <summary>One run of a scenario under one schedule, with a look at the state after every cycle: each update's, and each of a drain.</summary>
internal sealed class Trial(Scenario scenario, Scheduler scheduler) : IRoundObserver
{
    private readonly Checker _checker = new(CheckMode.End);
    private readonly IDebts? _debts = (scenario.Algorithm as IExplorable)?.Watch();
    private readonly Pacing _pacing = new(scheduler);
    private Specification? _promised;
    private Run? _run;
    private int _waived;
    private int _updates;

    /// <summary>Sees each state, before a violation in it ends the run.</summary>
    public Action<CycleEnded>? Monitor { get; init; }

    /// <inheritdoc cref="HostOptions.Runner"/>
    public Action<int, Action>? Runner { get; init; }

    public Action<BackgroundJob>? OnStall { get => _pacing.OnStall; init => _pacing.OnStall = value; }

    public Action<HardCase, int>? OnVertexCase { get; init; }

    public IRoundObserver? Observer { get; init; }

    public Action<HardCase>? OnHardCase { get; init; }

    public RunListener? Listener { get; init; }

    public TextWriter? Trace { get; init; }

    /// <summary>Told how the run ended or failed, before its machines go.</summary>
    public Action<Violation?>? Ended { get; init; }

    /// <summary>Lets a failure escape as an exception. Returns the final solution.</summary>
    public IReadOnlyList<Edge> Play()
    {
        var plan = new RunPlan(scenario.Algorithm)
        {
            Parameters = scenario.Parameters,
            Capacity = scenario.Capacity,
            Surroundings = new() { Host = new() { Scheduler = _pacing, Runner = Runner, OnHardCase = OnHardCase, OnVertexCase = OnVertexCase }, Observer = this },
            Trace = Trace,
        };
        using var run = new Run<string>(plan, new(), _checker, Listener);
        _run = run;
        try
        {
            Apply(run);
        }
        catch (Exception error) when (Ended is not null && error is not ScheduleMismatchException)
        {
            Ended((error as ViolationException)?.Violation ?? new Violation(Failure.Crash, new Witness($"{error.Message}")));
            throw;
        }

        Ended?.Invoke(null);
        return [.. run.Graph.Solution.Keys.Order()];
    }

    /// <summary>Null if the scenario ran clean.</summary>
    /// <exception cref="ScheduleMismatchException">The scheduler replays a schedule that does not fit.</exception>
    public Breakage? Judge()
    {
        try
        {
            Play();
            return null;
        }
        catch (ViolationException error) when (_run is not null)
        {
            var witness = error.Violation.Witness;
            HashSet<int> culprits = [.. witness.Vertices, .. witness.Edges.SelectMany(edge => (int[])[edge.U, edge.V])];
            return new Breakage(error.Violation.Invariant, witness.Describe(_run.NameOf), culprits, _updates, _pacing.Draining);
        }
        catch (Exception error) when (error is not (ScheduleMismatchException or ParameterException or IOException or OutOfMemoryException))
        {
            return new Breakage(Failure.Crash, error.Message, new HashSet<int>(), _updates, _pacing.Draining);
        }
    }

    public void Deployed(ClusterPlan plan) => _debts?.Deployed(plan);

    public void Round(long number, Inbox messages, int activeMachines, long words)
    {
        _debts?.Round(number, messages, activeMachines, words);
        Observer?.Round(number, messages, activeMachines, words);
    }

    public void End(Cost cost)
    {
        if (_pacing.Draining)
        {
            Look();
        }
    }

    private void Apply(Run<string> run)
    {
        var feeder = new Feeder<string>(run, scenario.Batch);
        foreach (var update in scenario.Updates)
        {
            _updates++;
            feeder.Take(update);
            if (_updates == scenario.Updates.Count)
            {
                feeder.Close();
            }

            Look();
        }

        _pacing.Draining = scenario.Drain;
        if (scenario.Drain)
        {
            run.Drain();
        }

        run.Finish();
    }

    private void Look()
    {
        var graph = _run!.Graph;
        if (_pacing.Waived.Count > _waived)
        {
            _waived = _pacing.Waived.Count;
            _promised = graph.Specification with { Invariants = [.. graph.Specification.Invariants.Where(invariant => !_pacing.Waived.Contains(invariant.Id))] };
            _checker.Waive(_pacing.Waived);
        }

        var state = graph.Engine.Inspect();
        var cycle = new CycleEnded((_promised ?? graph.Specification).FirstViolation(_checker.Graph, state), _debts?.After(state, graph.Capacity, _pacing.Draining) ?? []);
        Monitor?.Invoke(cycle);
        var fair = _pacing.EndCycle();
        if ((cycle.Violation ?? cycle.Debts.Select(debt => fair ? debt.Age() : null).FirstOrDefault(overdue => overdue is not null)) is { } violation)
        {
            throw new ViolationException(violation);
        }
    }
}
