using System.CommandLine;
using Dmpc.Storage;

namespace Dmpc.Cli.Hosting;

internal static class BackupCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A file of --state. A run may be using it." };
        var copy = new Argument<string>("COPY") { Description = "The copy to make. It must not exist yet." };
        var command = new Command("backup", "Make a checked copy of a state file, as of its latest commit.") { file, copy };
        command.SetAction(parsed =>
        {
            Backup.Take(parsed.GetRequiredValue(file), parsed.GetRequiredValue(copy));
            return ExitCode.Fine;
        });
        return command;
    }
}
