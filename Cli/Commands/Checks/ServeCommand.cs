using System.CommandLine;
using Dmpc.Checking.BlackBox;
using Dmpc.Model;

namespace Dmpc.Cli.Checks;

internal static class ServeCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("serve", "Answer updates and queries line by line, in the protocol of check --exec.");
        var options = new AlgorithmOptions(command, terminal.Catalogue);
        command.SetAction(parsed =>
        {
            var (algorithm, parameters) = options.Read(parsed);
            using var input = new StreamReader(terminal.Input, leaveOpen: true);
            try
            {
                Server.Serve(new RunPlan(algorithm) { Parameters = parameters }, input, terminal.Output);
                return ExitCode.Fine;
            }
            catch (ViolationException error)
            {
                terminal.Error.WriteLine($"violation of {error.Message}");
                return ExitCode.Violation;
            }
        });
        return command;
    }
}
