using Dmpc.Checking.BlackBox.Judging;
using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.BlackBox;

/// <summary>Plays one case against one implementation, and has every state and every answer judged.</summary>
/// <param name="drainPeriod">After how many updates a drain comes, if not only at the end.</param>
internal sealed class Referee(Promise promise, int? drainPeriod, Action<HardCase>? onHardCase = null)
{
    private static readonly HardCase Yes = new("query.answered-yes");
    private static readonly HardCase No = new("query.answered-no");
    private static readonly HardCase Repaired = new("deletion.repaired");
    private static readonly HardCase Unrepaired = new("deletion.shrinks-the-solution");
    private static readonly HardCase Displaced = new("insertion.displaces-an-edge");

    private readonly List<Update<string>> _sent = [];
    private bool _draining;

    public Judge Judge { get; } = Judge.For(promise);

    /// <summary>How many updates have been sent.</summary>
    public int Steps { get; private set; }

    /// <summary>How many queries have been answered rightly.</summary>
    public long Answers { get; private set; }

    /// <summary>Those that any right implementation meets. The others are listed once they occur.</summary>
    public static HardCase[] HardCases(Promise promise) =>
        promise.AnswersOnly ? [Yes, No] : !promise.Asks ? [] : promise.Defers ? [Yes, No, Unrepaired] : [Yes, No, Repaired, Unrepaired];

    /// <param name="updates">Valid ones. Each is drawn after the one before it has been answered.</param>
    public Failure? Play(Func<IImplementation> create, IEnumerable<Update<string>> updates)
    {
        var drains = drainPeriod switch { null => "", 1 => "with a drain after every update, ", var period => $"with a drain after every {period} updates, " };
        Failure Failed(string invariant, string witness) =>
            new(new Scenario(promise.Algorithm, [], _sent) { Parameters = promise.Parameters, Drain = _draining }, invariant, drains + witness, Steps);

        var subject = create();
        using var disposable = subject as IDisposable;
        try
        {
            foreach (var update in updates)
            {
                _sent.Add(update);
                if (update.Kind == UpdateKind.Query)
                {
                    Ask(subject, ValidUpdates.Number(update.First), ValidUpdates.Number(update.Second));
                }
                else
                {
                    Send(subject, update);
                }
            }

            if (promise.Defers)
            {
                Drain(subject);
            }

            Judge.Finish();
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
        _draining = true;
        subject.Drain();
        Judge.Look(subject, settled: true);
        _draining = false;
    }

    private void Send(IImplementation subject, Update<string> update)
    {
        var (u, v, inserts) = (ValidUpdates.Number(update.First), ValidUpdates.Number(update.Second), update.Kind == UpdateKind.InsertEdge);
        var edge = new Edge(u, v);
        var (size, hit) = (Judge.SolutionSize, Judge.Shows(edge));
        Steps++;
        if (inserts)
        {
            Judge.Insert(edge, update.Weight);
            subject.Insert(u, v, update.Weight);
        }
        else
        {
            Judge.Delete(edge);
            subject.Delete(u, v);
        }

        Judge.Look(subject, settled: !promise.Defers);
        if (!promise.AnswersOnly && (inserts ? Judge.LostAnEdge : hit))
        {
            onHardCase?.Invoke(inserts ? Displaced : Judge.SolutionSize < size ? Unrepaired : Repaired);
        }

        if (Steps % drainPeriod == 0)
        {
            Drain(subject);
        }
    }

    private void Ask(IImplementation subject, int u, int v)
    {
        var answer = subject.Query(u, v);
        if (Judge.Answer(new Edge(u, v)) != answer)
        {
            throw new ViolationException(Checker.WrongAnswer(new Edge(u, v), answer));
        }

        Answers++;
        onHardCase?.Invoke(answer ? Yes : No);
    }
}
