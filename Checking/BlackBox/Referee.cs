using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Oracles;
using Dmpc.Spec;

namespace Dmpc.Checking.BlackBox;

/// <summary>Plays one case on a new implementation, and judges each of its answers.</summary>
/// <param name="drainPeriod">After how many updates a drain comes, if not only at the end.</param>
internal sealed class Referee(Promise promise, int? drainPeriod, Action<HardCase>? onHardCase = null)
{
    private static readonly HardCase Yes = new("query.answered-yes");
    private static readonly HardCase No = new("query.answered-no");
    private static readonly HardCase Repaired = new("deletion.repaired");
    private static readonly HardCase Unrepaired = new("deletion.shrinks-the-solution");
    private static readonly HardCase Displaced = new("insertion.displaces-an-edge");

    private readonly Dictionary<Edge, double> _weights = [];
    private Func<Edge, bool>? _answers;
    private int _vertices;
    private long _step;
    private bool _draining;

    /// <summary>The updates and queries that have been sent, the one that failed included.</summary>
    public List<Update<string>> Sent { get; } = [];

    /// <summary>As last shown. It is judged unless <see cref="Promise.AnswersOnly"/>.</summary>
    public IReadOnlyList<Edge> Solution { get; private set; } = [];

    private GraphView Graph => new(_vertices, _weights);

    /// <summary>Those that any right implementation meets. The others are listed once they occur.</summary>
    public static HardCase[] HardCases(Promise promise) => promise.AnswersOnly ? [Yes, No] : promise.Defers ? [Yes, No, Unrepaired] : [Yes, No, Repaired, Unrepaired];

    /// <param name="updates">Valid ones. Each is drawn after the one before it has been answered.</param>
    public Failure? Play(Func<IImplementation> create, IEnumerable<Update<string>> updates)
    {
        var drains = drainPeriod switch { null => "", 1 => "with a drain after every update, ", var period => $"with a drain after every {period} updates, " };
        Failure Failed(string invariant, string witness) =>
            new(new Scenario(promise.Algorithm, [], Sent) { Parameters = promise.Parameters, Drain = _draining }, invariant, drains + witness, _step);

        var subject = create();
        using var disposable = subject as IDisposable;
        try
        {
            foreach (var update in updates)
            {
                Sent.Add(update);
                Send(subject, update);
                if (update.Kind != UpdateKind.Query && _step % drainPeriod == 0)
                {
                    Drain(subject);
                }
            }

            if (promise.Defers)
            {
                Drain(subject);
            }

            return null;
        }
        catch (ViolationException error)
        {
            return Failed(error.Violation.Invariant, error.Violation.Witness.ToString());
        }
        catch (Exception error) when (error is not (OutOfMemoryException or ProgramNotFoundException))
        {
            return Failed(Failure.Crash, error.ToString());
        }
    }

    private void Drain(IImplementation subject)
    {
        (_draining, _answers) = (true, null);
        subject.Drain();
        Judge(subject, promise.Settled);
        _draining = false;
    }

    private void Send(IImplementation subject, Update<string> update)
    {
        var (u, v) = (ValidUpdates.Number(update.First), ValidUpdates.Number(update.Second));
        var (edge, before) = (new Edge(u, v), Solution);
        if (update.Kind == UpdateKind.Query)
        {
            Judge(edge, subject.Query(u, v));
            return;
        }

        (_step, _answers, _vertices) = (_step + 1, null, Math.Max(_vertices, edge.V + 1));
        if (update.Kind == UpdateKind.InsertEdge)
        {
            _weights[edge] = update.Weight;
            subject.Insert(u, v, update.Weight);
        }
        else
        {
            _weights.Remove(edge);
            subject.Delete(u, v);
        }

        Judge(subject, promise.Always);
        if (update.Kind == UpdateKind.InsertEdge ? before.Except(Solution).Any() : before.Contains(edge))
        {
            onHardCase?.Invoke(update.Kind == UpdateKind.InsertEdge ? Displaced : Solution.Count < before.Count ? Unrepaired : Repaired);
        }
    }

    private void Judge(IImplementation subject, Specification specification)
    {
        // One edge more than the graph has is enough to convict, and an endless sequence must not fill the memory.
        Solution = [.. subject.Solution.Take(_weights.Count + 1).Select(pair => new Edge(pair.U, pair.V))];
        if (specification.FirstViolation(Graph, new StateView([], Solution)) is { } violation)
        {
            throw new ViolationException(violation);
        }
    }

    private void Judge(Edge pair, bool answer)
    {
        _answers ??= Oracle.Answers(promise.Problem, Graph, Solution);
        if (_answers(pair) != answer)
        {
            throw new ViolationException(Checker.WrongAnswer(pair, answer));
        }

        onHardCase?.Invoke(answer ? Yes : No);
    }
}
