using System.CommandLine;
using System.Globalization;
using Dmpc.Cli.Checks;
using Dmpc.Cli.Exploring;
using Dmpc.Cli.Hosting;
using Dmpc.Cli.Running;
using Dmpc.Cli.Scaling;
using Dmpc.Cli.Traces;
using Dmpc.Formats;
using Dmpc.Model;

namespace Dmpc.Cli;

/// <summary>The whole <c>dmpc</c> command line, for a program that adds algorithms of its own.</summary>
public static class Tool
{
    /// <summary>
    /// Runs a command on the process's standard streams. Call it from <c>Main</c> with the arguments unchanged,
    /// because <c>run --nodes</c> starts the program again for each worker, and so does any command under a small limit on file size.
    /// </summary>
    /// <param name="arguments">The command line.</param>
    /// <param name="catalogue">The algorithms that every command knows. Null is the built-in ones.</param>
    /// <returns>The exit code.</returns>
    public static int Run(IReadOnlyList<string> arguments, Catalogue? catalogue = null)
    {
        ArgumentNullException.ThrowIfNull(arguments);
        FileSizeLimit.Prepare();
        using var cleanup = OutputFile.DiscardAllOnSignal();

        // Scripts read the outputs, so those must not depend on the user's language.
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return Execute(arguments, StandardStreams.Open() with { Catalogue = catalogue ?? Catalogue.BuiltIn });
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    /// <summary>Parses a command line, runs its command, and turns what went wrong into a message and an exit code.</summary>
    internal static int Execute(IReadOnlyList<string> arguments, Terminal terminal)
    {
        // Names come from files, and must not drive the user's terminal.
        terminal = terminal with { Error = new InertWriter(terminal.Error), Output = terminal.OutputIsScreen ? new InertWriter(terminal.Output) : terminal.Output };
        var root = new RootCommand("Dynamic graph algorithms for the massively parallel computation model, on metered machines.")
        {
            RunCommand.Create(terminal),
            InspectCommand.Create(terminal),
            GenerateCommand.Create(terminal),
            ScaleCommand.Create(terminal, terminal.Catalogue),
            ExploreCommand.Create(terminal),
            ReplayCommand.Create(terminal),
            NodeCommand.Create(terminal),
            BackupCommand.Create(),
            CheckCommand.Create(terminal),
            ServeCommand.Create(terminal),
            DiffCommand.Create(terminal),
            InvariantsCommand.Create(terminal),
        };
        var names = root.Subcommands.SelectMany(command => command.Options.Concat(root.Options).CountBy(option => option.Name));
        if (names.FirstOrDefault(name => name.Value > 1).Key is { } taken)
        {
            return Fail(terminal, ExitCode.BadInput, $"an algorithm has a setting '{taken[2..]}', but {taken} is an option of the tool; rename the setting");
        }

        HelpExamples.AddTo(root, terminal.ProgramName);
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (Usage.FaultOf(parsed, terminal.Catalogue) is { } fault)
        {
            var command = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
            return Fail(terminal, ExitCode.BadInput, $"{fault}\nSee '{terminal.ProgramName} {command}--help'.");
        }

        try
        {
            try
            {
                return parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
            }
            finally
            {
                terminal.Output.Flush();
            }
        }
        catch (Exception error) when (ExitCodeOf(error) is { } exitCode)
        {
            return exitCode == ExitCode.ClosedPipe ? exitCode : Fail(terminal, exitCode, error is OutOfMemoryException and not InsufficientMemoryException ? MemoryNeed.RanOut : error.Message);
        }
    }

    /// <summary>Null for a fault of the program itself.</summary>
    internal static int? ExitCodeOf(Exception error) => error switch
    {
        ClosedPipeException => ExitCode.ClosedPipe,
        InputException or ParameterException or InvalidDataException => ExitCode.BadInput,
        IOException or UnauthorizedAccessException or OutOfMemoryException => ExitCode.Environment,
        _ => null,
    };

    private static int Fail(Terminal terminal, int exitCode, string message)
    {
        try
        {
            terminal.Error.WriteLine($"error: {message}");
        }
        catch (IOException)
        {
            // Standard error is on the full disk too, so the exit code alone has to tell.
        }

        return exitCode;
    }
}
