using System.CommandLine;
using Dmpc.Checking.Coyote;
using Dmpc.Checking.Properties;
using Dmpc.Formats;

namespace Dmpc.Cli.Exploring;

internal static class ReplayCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "A schedule that 'dmpc explore' saved, or - for standard input." };
        var trace = new Option<string>("--trace") { Description = "Write a transcript of every round and message.", HelpName = "FILE" };
        var report = new Option<string>("--report") { Description = "Write a self-contained HTML page that steps through the bug.", HelpName = "FILE" };
        var command = new Command("replay", "Reproduce a saved bug, and explain it.") { file, trace, report };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            var bug = ScheduleFile.Read(path, ScheduleFile.TextOf(path, () => terminal.OpenText(path)), terminal.Catalogue);
            OutputFile.RequireDistinct([path], [parsed.GetValue(trace), parsed.GetValue(report)]);
            using var transcript = OutputFile.Create(parsed.GetValue(trace), terminal);
            using var page = OutputFile.Create(parsed.GetValue(report), terminal);
            var explore = $"{terminal.ProgramName} explore --scenario {Failure.ForShell(path)} --out {Failure.ForShell(path == "-" ? "dmpc-schedule.txt" : path + ".new")}";
            try
            {
                var recurs = bug.Tell(terminal.Output, transcript?.Writer) is not null;
                if (page is not null)
                {
                    ReplayReport.Write(page.Writer, bug);
                }

                OutputFile.Commit(transcript, page);
                if (!recurs)
                {
                    terminal.Error.WriteLine($"note: that clears one schedule, as the file now has it. Search the others with:\n  {explore}");
                }

                return recurs ? ExitCode.Violation : ExitCode.Fine;
            }
            catch (ScheduleMismatchException error)
            {
                throw new InputException(
                    $"{path} no longer fits the code, so it shows neither the bug nor its repair: {error.Message}.\n" +
                    $"Explore its scenario afresh with:\n  {explore}");
            }
        });
        return command;
    }
}
