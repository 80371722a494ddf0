using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Reports.Steps;

/// <summary>
/// Records a small run for the step-through. A graph that outgrows a picture gets none. A run that outgrows the budget
/// keeps its first steps, and the one that broke an invariant.
/// </summary>
internal sealed class StepRecorder
{
    public const int MostVertices = 50;
    public const int MostEdges = 150;

    private const int MostSteps = 500;
    private const int MostBytes = 3_000_000;
    private const int LongestName = 24;

    /// <summary>Inspecting a cluster takes time in proportion to its capacity, however little it holds.</summary>
    private const long LargestCapacity = 20_000;

    private readonly List<Step> _steps = [];
    private Run? _run;
    private Scene? _first;
    private Call _call;
    private long _step;
    private bool? _answer;
    private long _opened;
    private long _cycle;
    private bool _begun;
    private long _bytes;
    private bool _full;
    private bool _tooLarge;

    /// <summary>Takes the rounds of the open step. Null when that step is not being recorded.</summary>
    public RoundRecorder? Rounds { get; private set; }

    private bool Draining => _call == Call.Drain;

    public static Func<int, string> ShortNames(Run run) => vertex => Shorten.To(LongestName, run.NameOf(vertex));

    public void Opens(Run run, Call call)
    {
        Close(run, broken: false);
        (_run, _call, _step, _answer, _begun, _opened) = (run, call, run.Step, null, false, _opened + 1);
        if (!_tooLarge && !_full)
        {
            _first ??= Scenes.Of(run);
            Rounds = new RoundRecorder(ShortNames(run));
        }
    }

    /// <summary>A drain is many update cycles, and the state between two of them is worth seeing. So each is a step of the story.</summary>
    public void Begin(Operation operation)
    {
        if (Draining && _begun)
        {
            Opens(_run!, _call);
        }

        (_begun, _cycle) = (true, _cycle + 1);
        Rounds?.Begin(operation);
    }

    public void Answered(bool answer) => _answer = answer;

    /// <summary>Null if there is nothing to show, or too much.</summary>
    public Story? Finish(Run run, Violation? violation)
    {
        Close(run, broken: violation is not null);
        if (_tooLarge || _first is null)
        {
            return null;
        }

        // A copy, since the run may go on and be told again.
        List<Step> steps = [.. _steps];
        if (violation is { Witness: var witness })
        {
            if (_full)
            {
                steps.Add(Current(run, broken: true) with { Follows = false });
            }

            var culprits = new Culprits(violation.Invariant, witness.Describe(ShortNames(run)), [.. witness.Vertices], [.. witness.Edges.Select(edge => new[] { edge.U, edge.V })]);
            steps[^1] = steps[^1] with { Violation = culprits };
        }

        var edges = steps.Select(step => step.After).Prepend(_first).SelectMany(scene => scene.Edges).Select(link => new Edge(link.U, link.V));
        return steps.Count == 0 ? null : new Story(
            run.Graph.Specification.Problem == Problem.Matching ? "matching" : "forest",
            GraphLayout.Place(run.IdsUsed, edges),
            _first,
            steps,
            Omitted: _opened - steps.Count);
    }

    private void Close(Run run, bool broken)
    {
        _tooLarge |= run.IdsUsed > MostVertices || run.Graph.EdgeCount > MostEdges || run.Graph.Capacity.InputSize > LargestCapacity;
        if (Rounds is not null && !_tooLarge)
        {
            var step = Current(run, broken);
            _bytes += Story.Json(step).Length;
            _full = _bytes > MostBytes || _steps.Count == MostSteps;
            if (!_full)
            {
                _steps.Add(step);
            }
        }

        Rounds = null;
    }

    private Step Current(Run run, bool broken)
    {
        string[] names = _call.Record is not { } record ? [] : record.IsOfVertex ? [record.First] : [record.First, record.Second];
        var subject = names.SelectMany(name => run.Ids.Where(id => run.NameOf(id) == Text.Escape(name)));
        var title = Title([.. names.Select(name => Shorten.To(LongestName, Text.Escape(name)))], run.Graph.Specification.Problem);
        var label = _call.IsQuery ? "Query" : Draining && _begun ? $"Step {Text.Of(_step)}, cycle {Text.Of(_cycle)}" : $"Step {Text.Of(_step)}";
        return new Step(label, title, [.. subject], Rounds?.Kept ?? [], Rounds?.Count ?? 0, broken ? SceneOfFailure(run) : Scenes.Of(run), Follows: true)
        {
            IsQuery = _call.IsQuery,
            Answer = _answer,
        };
    }

    /// <summary>An operation that was cut short can leave machines that make no sense. The last good state then stands in.</summary>
    private Scene SceneOfFailure(Run run)
    {
        try
        {
            return Scenes.Of(run);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or IndexOutOfRangeException or KeyNotFoundException)
        {
            return _steps.Count > 0 ? _steps[^1].After : _first!;
        }
    }

    private string Title(string[] names, Problem problem) => _call.Record switch
    {
        null => Draining ? "finish all pending work" : _call.IsQuery ? Shorten.To(3 * LongestName, _call.Title) : $"load {_call.Title}",
        { Kind: UpdateKind.InsertEdge, Weight: var weight } when problem == Problem.MinimumSpanningForest => $"insert ({names[0]}, {names[1]}) with weight {Text.Of(weight)}",
        { Kind: UpdateKind.InsertEdge } => $"insert ({names[0]}, {names[1]})",
        { Kind: UpdateKind.DeleteEdge } => $"delete ({names[0]}, {names[1]})",
        { Kind: UpdateKind.ExpireEdge } => $"({names[0]}, {names[1]}) expires",
        { Kind: UpdateKind.Query } => $"are {names[0]} and {names[1]} {(problem == Problem.Matching ? "matched" : "connected")}?",
        { Kind: UpdateKind.RemoveVertex } => $"remove {names[0]}",
        _ => $"add {names[0]}",
    };
}
