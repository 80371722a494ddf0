using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Coyote;

/// <summary>What a search has reached: the kinds of message, the hard cases with the conflicts among them, and the jobs that stalled.</summary>
internal sealed class Coverage(Algorithm algorithm) : IRoundObserver
{
    private readonly Dictionary<int, long> _messages = [];
    private readonly SortedDictionary<string, long> _stalls = new(StringComparer.Ordinal);

    public Dictionary<HardCase, long> HardCases { get; } = algorithm.HardCases.Concat(algorithm.RareCases).ToDictionary(hardCase => hardCase, _ => 0L);

    public long Stalls => _stalls.Values.Sum();

    public void Met(HardCase hardCase) => HardCases[hardCase] = HardCases.GetValueOrDefault(hardCase) + 1;

    public void Stalled(BackgroundJob job) => _stalls[job.Name] = _stalls.GetValueOrDefault(job.Name) + 1;

    public void Round(long number, Inbox messages, int activeMachines, long words)
    {
        foreach (var message in messages)
        {
            _messages[message.Tag] = _messages.GetValueOrDefault(message.Tag) + 1;
        }
    }

    /// <summary>A table with tabs. The messages that are declared beside the algorithm have a row even if none was sent.</summary>
    public void Write(TextWriter output)
    {
        var (type, sent) = (algorithm.GetType(), _messages.ToDictionary(message => MessageTypes.WithTag(message.Key), message => message.Value));
        var declared = type.Assembly.GetTypes().Where(other =>
            other.IsValueType && other.IsAssignableTo(typeof(IMessage)) && $"{other.Namespace}.".StartsWith($"{type.Namespace}.", StringComparison.Ordinal));
        (string Kind, string Name, long Count)[] rows =
        [
            .. declared.Union(sent.Keys).OrderBy(message => message.Name, StringComparer.Ordinal).Select(message => ("event", message.Name, sent.GetValueOrDefault(message))),
            .. HardCases.Select(entry => (entry.Key.Id.Contains(".conflict.") ? "conflict" : "case", entry.Key.Id, entry.Value)),
            .. _stalls.Select(entry => ("stall", entry.Key, entry.Value)),
        ];
        output.Write(string.Concat(rows.Select(row => $"{row.Kind}\t{row.Name}\t{Text.Of(row.Count)}\n").Prepend("kind\tname\tcount\n")));
    }
}
