using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Coyote.Exhaustive;

/// <summary>The machines between two updates, with what the caller and the checker know then.</summary>
/// <param name="Waived">The rate invariants that stalls have given up, sorted.</param>
internal sealed record Position(long[][] Images, WeightedEdge[] Graph, WeightedEdge[] Solution, long SavedRounds, string[] Waived);

/// <summary>
/// Takes one update from a saved position, under the choices of an odometer. At each exchange it looks whether another schedule
/// has been in the same state, and if so, it lets the update run out without opening further choices.
/// </summary>
internal sealed class Walker : Scheduler, IRoundObserver, IDisposable
{
    private readonly Checker _checker = new(CheckMode.End);
    private readonly Digest _digest = new();

    /// <summary>The words of the edges that the outputs so far add up to.</summary>
    private readonly SortedSet<long> _solution = [];
    private readonly Run<string> _run;
    private readonly Coverage? _coverage;
    private readonly ScheduleSearch _search;
    private readonly Alternatives _alternatives;
    private Odometer _odometer = new();
    private string[] _waived = [];
    private string[] _checkerWaived = [];

    /// <summary>Stands for the graph before the update, and the update.</summary>
    private UInt128 _context;
    private (int Operations, int Exchanges) _clock;
    private int _leader;
    private bool _lockStep;
    private bool _misreported;

    /// <param name="wrap">Stands between the host and this scheduler.</param>
    public Walker(ScheduleSearch search, Scenario scenario, IEnumerable<string> names, Alternatives alternatives, Coverage? coverage, Func<Scheduler, Scheduler> wrap)
    {
        (_search, _alternatives, _coverage) = (search, alternatives, coverage);
        var plan = new RunPlan(scenario.Algorithm)
        {
            Parameters = scenario.Parameters,
            Capacity = scenario.Capacity,
            Surroundings = new() { Host = new() { Scheduler = wrap(this), OnHardCase = coverage is null ? null : coverage.Met }, Observer = this },
        };
        _run = new Run<string>(plan, NamedGraph.Of(names.Select(Update.AddVertex)), _checker, search.Listener);
        _ = _run.Cluster ?? throw new ParameterException("The exhaustive search compares the machines' saved words, and these settings use no machines.");
    }

    public IReadOnlyList<Machine> Machines => _run.Cluster!.Inspect();

    /// <summary>Whether the latest update met a state that another schedule has had.</summary>
    public bool Merged { get; private set; }

    /// <summary>Takes an update, or a drain for null. A drain runs in lock-step, or there would be no end to its schedules.</summary>
    public void Take(Position from, Update<string>? update, int stage, Odometer odometer)
    {
        _run.Rewind(from.Images, from.SavedRounds, from.Solution, from.Graph);
        (_odometer, _waived, _clock, Merged, _lockStep) = (odometer, from.Waived, default, false, _search.LockStep || update is null);
        _context = _digest.Add(stage).AddEdges(from.Graph).Add($"{update}").Take();
        _solution.Clear();
        _solution.UnionWith(from.Solution.Select(edge => edge.Edge.Word));
        if (update is { } record)
        {
            _run.Apply(record);
        }
        else
        {
            _run.Drain();
        }
    }

    /// <param name="before">Most machines are as they were there, and sharing their words keeps a wide search small.</param>
    public Position Save(Position? before) => new(
        [.. _run.Graph.Engine.Save().Select((words, machine) => before is not null && words.SequenceEqual(before.Images[machine]) ? before.Images[machine] : words)],
        [.. _checker.Graph.Edges.OrderBy(edge => edge.Edge)],
        [.. _run.Graph.Solution.OrderBy(pair => pair.Key).Select(pair => new WeightedEdge(pair.Key, pair.Value))],
        _run.Graph.Engine.SavedRounds,
        _waived);

    /// <summary>Equal for states between two updates that have the same future.</summary>
    public UInt128 KeyOf(Position position, int stage, bool essential)
    {
        _digest.Add(stage).AddEdges(position.Graph).Add([.. position.Solution.Select(edge => edge.Edge.Word)]);
        return WithMachines(midway: false, essential);
    }

    /// <summary>Checks every invariant that is still promised, and every oracle.</summary>
    public void Check()
    {
        if (!_waived.SequenceEqual(_checkerWaived))
        {
            _checker.Waive(_checkerWaived = _waived);
        }

        _checker.CheckNow();
    }

    public override void Order(int receiver, Span<Envelope> inbox, long[] words)
    {
        if (Merged)
        {
            return;
        }

        var sent = inbox.ToArray();
        var orders = receiver == _leader ? _alternatives.OfLeader(new Inbox(sent, words)) : _alternatives.Of(_run.Cluster!.Plan, Machines[receiver], sent, words);
        foreach (var (place, index) in orders[_odometer.Choose(0, orders.Length)].Index())
        {
            inbox[place] = sent[index];
        }
    }

    public override int Draw(int machine, int bound, int drawn) =>
        bound <= 1 || Merged ? 0 : _alternatives.Draws(bound)[_odometer.Choose(0, _alternatives.Draws(bound).Count)];

    public override bool Stalls(int machine, BackgroundJob job)
    {
        // Stalling is the quickest way to the end of a cycle.
        var stalls = !_lockStep && (Merged || _odometer.Choose(0, 2) == 1);
        if (stalls && !Merged)
        {
            _waived = job.RateInvariants.All(_waived.Contains) ? _waived : [.. _waived.Union(job.RateInvariants).Order(StringComparer.Ordinal)];
            _coverage?.Stalled(job);
        }

        return stalls;
    }

    public override void Exchanging(Inbox posted)
    {
        _clock.Exchanges++;
        if (_search.MergesEarly && !Merged && !_odometer.Repeating && !_misreported)
        {
            _digest.Add(_context).Add(_clock.Operations, _clock.Exchanges).Add([.. _solution]).AddUnordered(posted);
            Merged = !_search.FirstMidway(WithMachines(midway: true, essential: true));
        }
    }

    public void Begin(Operation operation) => (_clock, _leader) = ((_clock.Operations + 1, 0), -1);

    public void Round(long number, Inbox messages, int activeMachines, long words)
    {
        _coverage?.Round(number, messages, activeMachines, words);
        for (var index = 0; index < messages.Count; index++)
        {
            var envelope = messages.Envelopes[index];
            _leader = envelope.Delivery == Delivery.Request ? envelope.Receiver : _leader;
            _misreported |= messages[index].Is(out Entered entered) ? !_solution.Add(entered.Edge.Word) : messages[index].Is(out Left left) && !_solution.Remove(left.Edge.Word);
        }
    }

    public void Dispose() => _run.Dispose();

    private UInt128 WithMachines(bool midway, bool essential)
    {
        if (essential && _run.Algorithm is IExplorable hints)
        {
            _digest.Add(hints.EssenceOf(Machines, midway));
        }
        else
        {
            _run.Graph.Engine.Save().ToList().ForEach(image => _digest.AddImage(image));
        }

        return _digest.Add(string.Join(' ', _waived)).Take();
    }
}
