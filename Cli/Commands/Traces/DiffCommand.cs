using System.CommandLine;
using Dmpc.Formats;

namespace Dmpc.Cli.Traces;

internal static class DiffCommand
{
    public static Command Create(Terminal terminal)
    {
        var first = new Argument<string>("OLD") { Description = "A trace, or - for standard input." };
        var second = new Argument<string>("NEW") { Description = "The trace to compare it with." };
        var command = new Command("diff", "Show the first update and round where two traces part.") { first, second };
        command.SetAction(parsed =>
        {
            var (oldPath, newPath) = (parsed.GetRequiredValue(first), parsed.GetRequiredValue(second));
            if (oldPath == "-" && newPath == "-")
            {
                throw new InputException("only one of the two traces can come from standard input");
            }

            using var before = TraceReader.Open(oldPath, terminal.Input);
            using var after = TraceReader.Open(newPath, terminal.Input);
            return new TraceDiff(before, after, terminal.Output).Print() ? ExitCode.Violation : ExitCode.Fine;
        });
        return command;
    }
}
