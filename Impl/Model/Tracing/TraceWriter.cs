using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>Writes the transcript described in docs/traces.md. It depends on nothing but the input and the seed.</summary>
internal sealed class TraceWriter : IRoundObserver
{
    public const string FirstLine = "dmpc-trace 1";

    private readonly TextWriter _output;
    private readonly MessagePrinter _printer;

    public TraceWriter(TextWriter output, string title, Func<int, string> nameOf)
    {
        (_output, _printer) = (output, new MessagePrinter(nameOf));
        Line($"{FirstLine}");
        Line($"{title}");
    }

    /// <summary>Opens the section of one record of the input.</summary>
    public void Heading(string text) => Line($"{text}");

    /// <summary>Adds a line about the current record.</summary>
    public void Note(string text) => Line($"  {text}");

    public void Deployed(ClusterPlan plan) => Line($"  cluster of {plan.Machines} machines, {plan.MachineWords} words each");

    public void Begin(Operation operation) => Line($"  {operation.ToString().ToLowerInvariant()}");

    public void Round(long number, Inbox messages, int activeMachines, long words)
    {
        Line($"    round {number}: active {activeMachines}, words {words}");
        for (var index = 0; index < messages.Count; index++)
        {
            var envelope = messages.Envelopes[index];
            var receivers = envelope.Receivers == 1 ? Name(envelope.Receiver) : $"{Name(envelope.Receiver)}..{Name(envelope.Receiver + envelope.Receivers - 1)}";
            Line($"      {Name(envelope.Sender)} -> {receivers} {_printer.Print(messages[index])}");
        }
    }

    public void End(Cost cost) => Line($"    cost: rounds {cost.Rounds}, active {cost.ActiveMachines}, words {cost.WordsPerRound}");

    private static string Name(int machine) => machine == Envelope.Caller ? "caller" : "m" + Text.Of(machine);

    private void Line(FormattableString text)
    {
        _output.Write(FormattableString.Invariant(text));
        _output.Write('\n');
    }
}
