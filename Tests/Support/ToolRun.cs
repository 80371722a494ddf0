using System.IO.Pipelines;
using System.Reflection;
using System.Text;
using System.Text.Json.Nodes;
using Dmpc.Cli;

namespace Dmpc.Tests.Support;

/// <summary>What the dmpc tool did with a command line, run inside the test process.</summary>
internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    public static Assembly Program { get; } = Assembly.Load("dmpc");

    /// <summary>The output of a run with --json that succeeded.</summary>
    public JsonNode Json => JsonNode.Parse(Succeeded().Output)!;

    public static ToolRun Of(params string[] arguments) => Piped("", arguments);

    public static ToolRun Piped(string input, params string[] arguments) => Piped(Encoding.UTF8.GetBytes(input), arguments);

    public static ToolRun Piped(byte[] input, params string[] arguments) => With(Catalogue.BuiltIn, input, arguments);

    public static ToolRun With(Catalogue catalogue, byte[] input, params string[] arguments)
    {
        // Like a real pipe, it cannot be read twice.
        using var stream = PipeReader.Create(new MemoryStream(input)).AsStream();
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        var exitCode = Tool.Execute(arguments, new Terminal(stream, output, error) { Program = Program, Catalogue = catalogue });
        return new ToolRun(exitCode, output.ToString(), error.ToString());
    }

    public ToolRun Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}{Output}");
        return this;
    }
}
