using System.Globalization;
using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.BlackBox;

/// <summary>The shell could not run the command at all, which is no verdict on any program.</summary>
internal sealed class ProgramNotFoundException(string message) : Exception(message);

/// <summary>A program in any language, spoken to over the line protocol of docs/checking.md.</summary>
/// <param name="vertices">What it is told first, if the promise says so.</param>
internal sealed class ProgramUnderTest(Launcher launcher, int vertices, Handling handling) : IImplementation, IDisposable
{
    public const string Hang = "hang";
    public const string Flood = "flood";
    public const string Nonsense = "nonsense";

    /// <summary>An answer may have this many lines, and <see cref="LinesPerEdge"/> more for each edge of the graph.</summary>
    private const int MostLines = 10_000;
    private const int LinesPerEdge = 4;
    private const int QuotedLength = 60;

    private readonly List<(int U, int V, bool Entered)> _listed = [];
    private readonly Promise _promise = launcher.Promise;
    private ChildProcess? _child;
    private string _request = "";
    private bool _started;
    private bool _broken;
    private long _edges;

    public IEnumerable<(int U, int V)> Solution => _listed.Select(edge => (edge.U, edge.V));

    public double Total { get; private set; }

    public IEnumerable<(int U, int V, bool Entered)> TakeChanges() => _listed;

    public void Insert(int u, int v, double weight)
    {
        _edges++;
        Change(Spelled(Update.Insert(Text.Of(u), Text.Of(v), weight)));
    }

    public void Delete(int u, int v)
    {
        Change($"- {Text.Of(u)} {Text.Of(v)}");
        _edges--;
    }

    public void Drain() => Change(Server.Drain);

    /// <summary>Sends a few requests at once and skips their answers, so that the program never waits for the next one.</summary>
    public void Rush(IReadOnlyList<Update<string>> updates)
    {
        var requests = updates.Select(Spelled).ToList();
        _edges += updates.Count(update => update.Kind == UpdateKind.InsertEdge);
        foreach (var (index, request) in requests.Index())
        {
            Ask(request, _ => true, "", index == 0 ? string.Join('\n', requests) : "");
        }
    }

    public bool Query(int u, int v)
    {
        const string Expected = "a query is answered with one line, yes or no, and then a dot";
        return Ask($"? {Text.Of(u)} {Text.Of(v)}", words => words is ["yes" or "no"], Expected) switch
        {
            [[var answer]] => answer == "yes",
            var lines => throw Broke(Nonsense, $"it answered '{_request}' with {Text.Of(lines.Count)} lines before the dot, but {Expected}"),
        };
    }

    public void Dispose() => launcher.Release(_child, reusable: !_broken);

    private static int? Number(string word) => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static string Quoted(string line) => ChildProcess.Printable(line.Length > QuotedLength ? line[..QuotedLength] + "..." : line);

    private static double? Decimal(string word) => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    private string Spelled(Update<string> update) =>
        update.Kind == UpdateKind.InsertEdge && _promise.Weighted ? $"+ {update.First} {update.Second} {Text.Of(update.Weight)}" : (update with { Weight = 1 }).ToString();

    private void Change(string request)
    {
        if (_promise.Reporting is Reporting.Size or Reporting.Weight)
        {
            const string Expected = "an update is answered with one line that holds a number, and then a dot";
            Total = Ask(request, words => words is [var word] && Decimal(word) is not null, Expected) switch
            {
                [[var word]] => Decimal(word)!.Value,
                var lines => throw Broke(Nonsense, $"it answered '{request}' with {Text.Of(lines.Count)} lines before the dot, but {Expected}"),
            };
            return;
        }

        var whole = _promise.Reporting == Reporting.Solution;
        var edges = Ask(
            request,
            words => (whole ? words is [_, _] or ["+", _, _] : words is ["+" or "-", _, _]) && Number(words[^2]) is not null && Number(words[^1]) is not null,
            whole ? "an update is answered with a line 'u v' for each edge of the solution, and then a dot" : "an update is answered with lines '- u v' and '+ u v', and then a dot");
        _listed.Clear();
        _listed.AddRange(edges.Select(words => (ValidUpdates.Number(words[^2]), ValidUpdates.Number(words[^1]), words[0] != "-")));
    }

    /// <summary>It starts with the first request, so that whatever goes wrong is a failure of the case.</summary>
    private ChildProcess Start()
    {
        (_child, _started) = launcher.Take(handling);
        string?[] greetings = [_started ? Server.Reset : null, _promise.Announces ? $"{Server.Vertices} {Text.Of(vertices)}" : null];
        foreach (var greeting in greetings.OfType<string>())
        {
            Ask(greeting, _ => false, "that is answered with a dot alone");
        }

        return _child;
    }

    /// <summary>Sends a line, and returns the words of each line of the answer, up to its dot.</summary>
    /// <param name="sent">What to send in its place: more lines, or nothing if it has been sent.</param>
    private List<string[]> Ask(string request, Func<string[], bool> allowed, string expected, string? sent = null)
    {
        var child = _child ?? Start();

        // A hurried program has a tenth of the time for each answer but its first, which includes its start.
        var patience = _started && handling == Handling.Hurried ? launcher.Timeout / 10 : launcher.Timeout;
        var deadline = Environment.TickCount64 + (long)Math.Ceiling(patience.TotalMilliseconds);
        List<string[]> lines = [];
        _request = request;
        try
        {
            if (sent is not "")
            {
                child.WriteLine(sent ?? request, deadline);
            }

            for (var count = 0L; count < MostLines + (LinesPerEdge * _edges); count++)
            {
                var line = child.ReadLine(deadline) ?? throw Ended();
                var words = line.Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries);
                _started = true;
                if (line.Length >= ChildProcess.LongestLine)
                {
                    throw Broke(Flood, $"it answered '{request}' with a line of over {Text.Of(ChildProcess.LongestLine)} bytes, \"{Quoted(line)}\"");
                }

                if (words is ["."])
                {
                    return lines;
                }

                if (words.Length > 0)
                {
                    lines.Add(allowed(words) ? words : throw Broke(Nonsense, $"it answered '{request}' with \"{Quoted(line)}\", but {expected}"));
                }
            }
        }
        catch (TimeoutException)
        {
            throw Broke(Hang, $"it did not finish its answer to '{request}' within {Text.Of(patience.TotalSeconds)} s. An answer ends with a line that holds a dot, and must be flushed");
        }

        throw Broke(Flood, $"it answered '{request}' with {Text.Of(MostLines + (LinesPerEdge * _edges))} lines and no dot");
    }

    private Exception Ended()
    {
        // These are the shell's codes for a command that it cannot execute or cannot find.
        _broken = true;
        var exitCode = _child!.End();
        return exitCode is 126 or 127 && !_started
            ? new ProgramNotFoundException($"cannot run '{launcher.Command}': {_child.Errors}")
            : Broke(Failure.Crash, $"it {(exitCode is { } code ? $"exited with code {Text.Of(code)}" : "closed its output")} before it finished its answer to '{_request}'");
    }

    private ViolationException Broke(string cause, string reason)
    {
        _broken = true;
        _child!.End();
        var errors = _child.Errors is "" ? "" : $"\nthe end of its standard error:\n  {_child.Errors.Replace("\n", "\n  ")}";
        return new ViolationException(new Violation(cause, new Witness($"{reason}{errors}")));
    }
}
