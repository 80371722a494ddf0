using System.Diagnostics;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Cli;

/// <summary>Pipes and signals, which take a real process. A Unix shell sets them up.</summary>
[Trait("Suite", "Processes")]
public sealed class ShellContract : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly Sandbox _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task AClosedPipeEndsTheToolQuietly() =>
        Assert.Equal((0, "exit 141\n"), await Outcome(Start("{ dmpc generate uniform --vertices 99 --edges 99 --updates 2000000000; echo exit $? >&2; } | head -1 >/dev/null")));

    [Fact]
    public async Task AClosedStandardInputIsRefused() =>
        Assert.Equal((2, "error: cannot read standard input: it is closed\n"), await Outcome(Start("dmpc run msf - <&-")));

    [Fact]
    public async Task CtrlCEndsARunQuietlyAndLeavesNoFile()
    {
        var run = Start("""exec "$@" run msf - --solution forest.tsv""");
        await run.StandardInput.WriteLineAsync("? a b");
        Assert.Equal("no", await run.StandardOutput.ReadLineAsync().WaitAsync(Patience));

        // A shell starts its background jobs deaf to SIGINT, and the tests may be one. The tool treats SIGTERM alike.
        await Outcome(Start($"kill -INT {run.Id}; sleep 1; kill -TERM {run.Id} 2>/dev/null"));

        var (exitCode, error) = await Outcome(run);
        Assert.True(exitCode is 130 or 143, $"Exit code {exitCode}");
        Assert.Equal("note: reading standard input as updates\n", error);
        Assert.Empty(_files.FileNames);
    }

    private static async Task<(int ExitCode, string Error)> Outcome(Process process)
    {
        using (process)
        {
            try
            {
                var error = await process.StandardError.ReadToEndAsync().WaitAsync(Patience);
                await process.WaitForExitAsync().WaitAsync(Patience);
                return (process.ExitCode, error);
            }
            finally
            {
                process.Kill(entireProcessTree: true);
            }
        }
    }

    private Process Start(string script) =>
        Process.Start(new ProcessStartInfo("sh", ["-c", script.Replace("dmpc ", "\"$@\" "), "sh", Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", Path.Combine(AppContext.BaseDirectory, "dmpc.dll")])
        {
            WorkingDirectory = _files.PathOf(""),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
}
