using System.CommandLine;
using Dmpc.Cli.Running;
using Dmpc.Formats;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Cli;

/// <summary>Shows how a file is read, without running an algorithm.</summary>
internal static class InspectCommand
{
    private const int Shown = 10;

    public static Command Create(Terminal terminal)
    {
        var input = new Argument<string>("FILE") { Description = "A file, or - for standard input." };
        var updates = new Option<string>("--updates") { Description = "Write the input in the update format. With -, the report goes to standard error.", HelpName = "FILE" };
        var command = new Command("inspect", "Show how a file is read: its format, columns, first records, counts and warnings.") { input, updates };
        var reading = new InputOptions(command);
        command.SetAction(parsed =>
        {
            var (path, options) = (parsed.GetRequiredValue(input), reading.Read(parsed));
            OutputFile.RequireDistinct([path], [parsed.GetValue(updates)]);
            using var file = OutputFile.Create(parsed.GetValue(updates), terminal);
            using var source = path == "-" ? new GraphSource("standard input", terminal.Input, options) : GraphSource.Open(path, options);
            Inspect(source, file, terminal, report: file?.Writer == terminal.Output ? terminal.Error : terminal.Output);
            return ExitCode.Fine;
        });
        return command;
    }

    private static void Inspect(GraphSource source, OutputFile? file, Terminal terminal, TextWriter report)
    {
        var (graph, kinds, effects) = (new NamedGraph<string>(), new long[Enum.GetValues<UpdateKind>().Length], new Dictionary<Effect, long>());
        List<string> notes = [], warnings = [], first = [];
        Update<string> Take(Update<string> update)
        {
            var effect = graph.Apply(update);
            effects[effect] = effects.GetValueOrDefault(effect) + 1;
            kinds[(int)update.Kind]++;
            if (first.Count < Shown && update.Kind != UpdateKind.DeclareVertex)
            {
                first.Add($"  line {Text.Of(update.Line)}: {update.Spell(name => Text.Inert(Text.Escape(name.Any(char.IsWhiteSpace) ? $"\"{name}\"" : name)))}");
            }

            return file is not null && (update.First.AsSpan().ContainsAny('\n', '\r') || update.Second.AsSpan().ContainsAny('\n', '\r'))
                ? throw InputException.At(source.Name, update.Line, "a name has a line end, which the update format cannot hold") : update;
        }

        try
        {
            // A vertex that is declared after its first edge needs no line.
            var records = source.Read(warnings.Add, notes.Add).Where(update => update.Kind != UpdateKind.DeclareVertex || !graph.Names.TryFind(update.First, out _)).Select(Take);
            if (file is null)
            {
                _ = records.LongCount();
            }
            else
            {
                UpdateFormat.Write(file.Writer, records);
                OutputFile.Commit(file);
            }
        }
        finally
        {
            // What was understood up to a bad line helps to see why it is bad.
            if (source.Choice is var (format, evidence))
            {
                report.WriteLine($"format: {format.Name} ({evidence.Sureness.ToString().ToLowerInvariant()}: {evidence.Why})");
                notes.ForEach(report.WriteLine);
                report.WriteLine(first.Count == 0 ? "first records: none" : "first records:");
                first.ForEach(report.WriteLine);
            }

            warnings.ForEach(warning => report.WriteLine($"warning: {Text.Inert(warning)}"));
        }

        long Count(params UpdateKind[] some) => some.Sum(kind => kinds[(int)kind]);
        var remarks = terminal with { Error = new InertWriter(report) };
        IgnoredUpdates.Warn(effect => effects.GetValueOrDefault(effect), remarks);
        Lookalikes.Report(Enumerable.Range(0, graph.Names.IdsUsed).Select(id => graph.Names[id]), remarks.Warn);
        report.WriteLine($"records: {Text.Count(Count(UpdateKind.InsertEdge), "insertion")}, {Text.Count(Count(UpdateKind.DeleteEdge, UpdateKind.ExpireEdge), "deletion")}, "
            + $"{Text.Count(Count(UpdateKind.Query), "query", "queries")}, {Text.Of(Count(UpdateKind.AddVertex, UpdateKind.RemoveVertex, UpdateKind.DeclareVertex))} about one vertex");
        report.WriteLine($"at the end: {Text.Count(graph.Names.Count, "vertex", "vertices")}, {Text.Count(graph.Weights.Count, "edge")}");
    }
}
