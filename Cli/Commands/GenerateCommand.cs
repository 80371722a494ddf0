using System.CommandLine;
using Dmpc.Checking.Workloads;
using Dmpc.Formats;

namespace Dmpc.Cli;

internal static class GenerateCommand
{
    public static Command Create(Terminal terminal)
    {
        var workload = new Argument<string>("WORKLOAD") { Description = string.Join('\n', Workload.All.Select(entry => $"{entry.Name}: {entry.Description}")) };
        var vertices = new Option<int>("--vertices") { Description = "The vertices are 0..n-1.", HelpName = "n", Required = true };
        var edges = new Option<int>("--edges") { Description = "The edges that are inserted first.", HelpName = "m", Required = true };
        var updates = new Option<int>("--updates") { Description = "The insertions and deletions that follow.", HelpName = "k" };
        var seed = new Option<long>("--seed") { Description = "The same seed gives the same stream.", HelpName = "K", DefaultValueFactory = _ => 1 };
        var command = new Command("generate", "Write a seeded update stream to standard output.") { workload, vertices, edges, updates, seed };
        command.SetAction(parsed =>
        {
            var size = new WorkloadSize(parsed.GetValue(vertices), parsed.GetValue(edges), parsed.GetValue(updates));
            var stream = Workload.Named(parsed.GetRequiredValue(workload)).Generate(size, parsed.GetValue(seed));
            UpdateFormat.Write(terminal.Output, stream.Select(update => update.Named));
            return ExitCode.Fine;
        });
        return command;
    }
}
