using Dmpc.Checking;
using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Reports.Runs;
using Dmpc.Reports.Steps;
using Dmpc.Spec;

namespace Dmpc.Reports;

/// <summary>
/// The HTML page of <c>dmpc run --report</c>, for a graph of the library: costs, memory, traffic, and a small graph's step-through.
/// Add it to <see cref="GraphOptions.Listeners"/>. It takes space that does not grow with the number of updates.
/// </summary>
public sealed class RunReport : RunListener, IRoundObserver
{
    private readonly CostHistory _costs = new();
    private readonly StepRecorder _steps = new();
    private Operation _operation;

    /// <summary>What the page calls the input, such as a file's name.</summary>
    public string? Input { get; init; }

    /// <summary>Whether something besides the run's checker holds the state after every update cycle to the invariants.</summary>
    internal bool EveryCycleChecked { get; init; }

    internal override bool Narrates => true;

    /// <summary>Writes the page for all calls so far: one file that needs no network. The graph may be in use, disposed of, or stopped by a violation.</summary>
    /// <exception cref="InvalidOperationException">The report follows no graph yet.</exception>
    public void WriteTo(TextWriter output)
    {
        ArgumentNullException.ThrowIfNull(output);
        var violation = Run.Violation ?? (Run.InCall ? new Violation(Failure.Crash, new Witness($"the call failed halfway")) : null);
        Write(output, RunSummary.Rows(Run), violation);
    }

    internal override void Opens(Call call) => _steps.Opens(Run, call);

    internal override void Answered(Edge? pair, bool answer) => _steps.Answered(answer);

    void IRoundObserver.Begin(Operation operation)
    {
        _operation = operation;
        _steps.Begin(operation);
    }

    void IRoundObserver.Round(long number, Inbox messages, int activeMachines, long words) => _steps.Rounds?.Add(messages, activeMachines, words);

    void IRoundObserver.End(Cost cost)
    {
        if (_operation == Operation.Update)
        {
            _costs.Add(cost, Run.Cluster!.Meter.Bound);
        }
    }

    /// <param name="facts">The run's summary, a row each.</param>
    internal void Write(TextWriter output, IEnumerable<(string Label, string Text)> facts, Violation? violation)
    {
        var run = Run;
        var (name, guarantee) = (run.Algorithm.Name, run.Graph.Specification.Guarantee.Split(": ", 2));
        var cluster = run.Cluster;
        var verdict = violation is null
            ? Html.Of($"""<p id="verdict" class="holds">No violation{(run.Checker is null ? ", but states were not checked" : EveryCycleChecked ? "" : $": {RunSummary.Coverage(run.Checker!)}")}</p>""")
            : Html.Of($"""<p id="verdict" class="broken">Step {run.Step} violates <code>{violation.Invariant}</code>: {violation.Witness.Describe(StepRecorder.ShortNames(run))}</p>""");
        (string Label, string Text)[] source = [.. Input is [_, ..] ? [("input", Input)] : Array.Empty<(string, string)>(), ("seed", Text.Of(run.Plan.Parameters.Seed))];
        var story = _steps.Finish(run, violation);
        var body = Html.Of($"""
            <header><h1><code>{name}</code> keeps {guarantee[0]}</h1>{verdict}</header>
            {(story is null ? Html.Empty : StepSection.Of(story))}
            <section id="result"><h2>Result</h2><dl>{guarantee.Skip(1).Select(detail => (Label: "guarantee", Text: detail)).Concat(source).Concat(facts).Select(fact => Html.Of($"<dt>{fact.Label}</dt><dd>{fact.Text}</dd>"))}</dl>
            {(story is null ? Html.Of($"""<p class="legend">Graphs of up to {StepRecorder.MostVertices} vertices and {StepRecorder.MostEdges} edges also get a step-through.</p>""") : Html.Empty)}</section>
            {(cluster is null ? Html.Empty : CostSection.Of(_costs, cluster.Plan.UpdateBound.Amortized))}
            {(cluster is null ? Html.Empty : MachineSection.Of(cluster, run.Graph.Ledger))}
            {Checks(run, metered: cluster is not null, violation)}
            """);
        Page.Write(output, $"{name}: dmpc report", body, story is null ? [] : StepSection.Scripts);
    }

    private Html Checks(Run run, bool metered, Violation? violation)
    {
        Html List(IEnumerable<Requirement> checks) =>
            Html.Of($"""<ul class="checks">{checks.Select(check => Html.Of($"""<li class="{(check.Id == violation?.Invariant ? "broken" : "")}"><code>{check.Id}</code> {check.Statement}</li>"""))}</ul>""");

        string[] limits = [Limits.Memory, Limits.TotalMemory, Limits.WordsSent, Limits.WordsReceived, Limits.Rounds, Limits.ActiveMachines, Limits.WordsPerRound];
        var when = EveryCycleChecked ? Html.Of($"After every update cycle (the oracle only after the last)") : Html.Of($"In {run.Checker?.States:N0} {(run.Checker?.States == 1 ? "state" : "states")}");
        var states = run.Checker is { } checker
            ? Html.Of($"<p>{when}, against the machines' memory:</p>{List(checker.Invariants)}")
            : Html.Of($"<p>No state was checked.</p>");
        var rounds = metered ? Html.Of($"<p>In every round and update, by the meter:</p>{List(Limits.All.Where(limit => limits.Contains(limit.Id)))}") : Html.Of($"<p>Local memory is not metered.</p>");
        return Html.Of($"""<section id="checked"><h2>What was checked</h2>{states}{rounds}</section>""");
    }
}
