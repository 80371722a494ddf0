using System.CommandLine;
using System.Globalization;
using Dmpc.Checking;
using Dmpc.Cli.Hosting;
using Dmpc.Formats;
using Dmpc.Spec;

namespace Dmpc.Cli.Running;

/// <summary>What <c>dmpc run</c> was asked to do.</summary>
internal sealed record RunRequest(RunPlan Plan, string? Input, string? Start, ReadOptions Reading)
{
    /// <summary>Takes the place of the first scan.</summary>
    public Capacity? Capacity { get; init; }

    /// <summary>Null checks no state.</summary>
    public CheckMode? Check { get; init; }

    /// <summary>Null takes the records one by one.</summary>
    public BatchSize? Batch { get; init; }

    public string? StartFormat { get; init; }

    public string? Solution { get; init; }

    public string? SolutionFormat { get; init; }

    public string? Changes { get; init; }

    public string? Trace { get; init; }

    public string? Report { get; init; }

    public HostingRequest Hosting { get; init; } = new();

    public bool Drain { get; init; }

    public bool Strict { get; init; }

    public bool Json { get; init; }
}

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("run", "Replay a graph file or a stream of updates on an algorithm.");
        Option<T> Add<T>(string name, string description, string? value = null)
        {
            var option = new Option<T>(name) { Description = description, HelpName = value };
            command.Add(option);
            return option;
        }

        var algorithm = new AlgorithmOptions(command, terminal.Catalogue);
        var input = new Argument<string>("INPUT") { Description = "A file, or - for standard input.", Arity = ArgumentArity.ZeroOrOne };
        command.Add(input);
        var start = Add<string>("--start", "The starting graph, loaded by the algorithm's preprocessing.", "FILE");
        var startFormat = Add<string>("--start-format", "Overrides detection for the starting graph.", "NAME");
        var reading = new InputOptions(command);
        var batch = Add<string>("--batch", "Take K records in one set of rounds, or as many as suit the machines.", "K|auto");
        var strict = Add<bool>("--strict", "Make ignored updates errors.");
        var check = Add<string>("--check", "When invariants and oracles run. The default is auto.").AcceptOnlyFromAmong("auto", "often", "every", "end", "off");
        var drain = Add<bool>("--drain", "After the last update, finish all pending work.");
        var capacity = Add<string>("--capacity", "Size the cluster for n vertices and m edges, and skip the first scan.", "n,m");
        var shuffle = Add<bool>("--shuffle", "Deliver every inbox in a seeded random order.");
        var audit = Add<bool>("--audit", "Check memory counts against saved lengths, and reload the machines after every update. Slow.");
        var hosting = new HostingOptions(command);
        var solution = Add<string>("--solution", "Write the final forest or matching.", "FILE");
        var solutionFormat = Solutions.SolutionWriters.AddOption(command, solution);
        var changes = Add<string>("--changes", "Write each update's net change to the solution.", "FILE");
        var trace = Add<string>("--trace", "Write a transcript of updates, rounds, messages and costs.", "FILE");
        var report = Add<string>("--report", "Write a self-contained HTML page: costs, memory, traffic, and a small run's step-through.", "FILE");
        var json = Add<bool>("--json", "Print one JSON object in place of the answers and the summary.");
        command.SetAction(parsed =>
        {
            var (chosen, parameters) = algorithm.Read(parsed);
            var plan = new RunPlan(chosen)
            {
                Parameters = parameters,
                Shuffle = parsed.GetValue(shuffle),
                Surroundings = new() { Host = new() { Audit = parsed.GetValue(audit) } },
            };
            var request = new RunRequest(plan, parsed.GetValue(input), parsed.GetValue(start), reading.Read(parsed))
            {
                Capacity = parsed.GetValue(capacity) is { } stated ? ParseCapacity(stated) : null,
                Check = (parsed.GetValue(check) ?? "auto") is var mode and not "off" ? Enum.Parse<CheckMode>(mode, ignoreCase: true) : null,
                Batch = parsed.GetValue(batch) is { } size
                    ? BatchSize.Parse(size) ?? throw new InputException($"--batch takes a number of records from 1, or auto, not '{size}'")
                    : null,
                StartFormat = parsed.GetValue(startFormat),
                Solution = parsed.GetValue(solution),
                SolutionFormat = parsed.GetValue(solutionFormat),
                Changes = parsed.GetValue(changes),
                Trace = parsed.GetValue(trace),
                Report = parsed.GetValue(report),
                Hosting = hosting.Read(parsed, plan),
                Drain = parsed.GetValue(drain),
                Strict = parsed.GetValue(strict),
                Json = parsed.GetValue(json),
            };
            return new RunJob(request, terminal).Execute();
        });
        return command;
    }

    private static Capacity ParseCapacity(string text) =>
        text.Split(',') is [var n, var m]
        && int.TryParse(n, NumberStyles.None, CultureInfo.InvariantCulture, out var vertices) && vertices <= Capacity.MostVertices
        && int.TryParse(m, NumberStyles.None, CultureInfo.InvariantCulture, out var edges) && edges <= Capacity.MostEdges
            ? new Capacity(vertices, edges)
            : throw new InputException($"--capacity takes vertices,edges up to {Capacity.MostVertices},{Capacity.MostEdges}, not '{text}'");
}
