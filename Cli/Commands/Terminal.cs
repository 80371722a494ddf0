using System.Reflection;
using Dmpc.Cli.Running;

namespace Dmpc.Cli;

/// <summary>The standard streams, and the program behind them. Results go to <paramref name="Output"/>; notes, warnings and progress to <paramref name="Error"/>.</summary>
internal sealed record Terminal(Stream Input, TextWriter Output, TextWriter Error)
{
    /// <summary>The algorithms that the commands know.</summary>
    public Catalogue Catalogue { get; init; } = Catalogue.BuiltIn;

    /// <summary>The program that runs these commands: dmpc, or a user's own.</summary>
    public Assembly Program { get; init; } = Assembly.GetEntryAssembly()!;

    /// <summary>What a printed command begins with.</summary>
    public string ProgramName => Program.GetName().Name!;

    /// <summary>The bytes that the process may use.</summary>
    public long Memory { get; init; } = MemoryNeed.Available;

    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    /// <summary>A file, or standard input for "-".</summary>
    public TextReader OpenText(string path) => path == "-" ? new StreamReader(Input, leaveOpen: true) : new StreamReader(path);

    public void Note(string message) => Error.WriteLine($"note: {message}");

    public void Warn(string message) => Error.WriteLine($"warning: {message}");
}

internal static class ExitCode
{
    public const int Fine = 0;

    /// <summary>A violation or a difference was found.</summary>
    public const int Violation = 1;

    public const int BadInput = 2;

    /// <summary>The environment failed: a full disk, a lost node.</summary>
    public const int Environment = 3;

    /// <summary>Nobody reads standard output any more. It is the code that shells give a program ended by SIGPIPE.</summary>
    public const int ClosedPipe = 141;
}
