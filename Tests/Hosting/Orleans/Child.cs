using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using Dmpc.Cli.Hosting;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Hosting.Orleans;

/// <summary>A real process that a test has started. No wait is endless, and disposing of it ends it.</summary>
internal sealed class Child : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private readonly Process _process;
    private readonly BlockingCollection<string> _unread = [];
    private readonly List<string> _lines = [];
    private readonly Task _reading;
    private readonly Task<string> _errors;

    public Child(params string[] command)
    {
        // A shell that runs the tests in the background would have its children ignore Ctrl-C.
        _process = Process.Start(new ProcessStartInfo("env", ["--default-signal=INT", "DOTNET_EnableDiagnostics=0", .. command])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        _errors = Task.Factory.StartNew(_process.StandardError.ReadToEnd, TaskCreationOptions.LongRunning);
        _reading = Task.Factory.StartNew(ReadLines, TaskCreationOptions.LongRunning);
    }

    public int Id => _process.Id;

    /// <summary>The processes that this one has started.</summary>
    public int[] Children => [.. Directory.GetDirectories("/proc").Select(folder => int.TryParse(Path.GetFileName(folder), out var id) ? id : 0).Where(id => Status(id)?.Parent == Id)];

    public static Child Tool(params string[] arguments) => new([.. Workers.Self(ToolRun.Program), .. arguments]);

    public static bool IsAlive(int id) => Status(id) is { State: not 'Z' };

    public static void Signal(string signal, int id)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -s {signal} {Text.Of(id)}"]);
        kill.WaitForExit();
        Assert.Equal(0, kill.ExitCode);
    }

    public static void Await(Func<bool> condition, string what)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
        {
            Assert.True(clock.Elapsed < Patience, $"Waited in vain for {what}.");
        }
    }

    public void Feed(string text)
    {
        _process.StandardInput.Write(text);
        _process.StandardInput.Flush();
    }

    /// <summary>Feeds a process that may be killed before it has read all.</summary>
    public void FeedInBackground(string text) => _ = Task.Factory.StartNew(() => Record.Exception(() => Feed(text)), TaskCreationOptions.LongRunning);

    public string ReadLine() => _unread.TryTake(out var line, Patience) ? line : throw new InvalidOperationException($"No more output. {(_unread.IsCompleted ? _errors.Result : "")}");

    public void Kill() => _process.Kill();

    /// <param name="closeInput">False for a process that has to end without being told.</param>
    public (int ExitCode, List<string> Lines, string Error) End(bool closeInput = true)
    {
        if (closeInput)
        {
            _process.StandardInput.Close();
        }

        Assert.True(_process.WaitForExit(Patience) && Task.WaitAll([_reading, _errors], Patience), "The process does not end.");
        return (_process.ExitCode, _lines, _errors.Result);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _reading.Wait(Patience);
        _process.Dispose();
        _unread.Dispose();
    }

    private static (char State, int Parent)? Status(int id)
    {
        try
        {
            var fields = File.ReadAllText($"/proc/{Text.Of(id)}/stat").Split(')')[^1].Split(' ');
            return (fields[1][0], int.Parse(fields[2], CultureInfo.InvariantCulture));
        }
        catch (IOException)
        {
            return null;
        }
    }

    /// <summary>A last line that a kill has cut off is dropped.</summary>
    private void ReadLines()
    {
        var line = new System.Text.StringBuilder();
        for (int letter; (letter = _process.StandardOutput.Read()) >= 0;)
        {
            if (letter != '\n')
            {
                line.Append((char)letter);
                continue;
            }

            _lines.Add(line.ToString());
            _unread.Add(_lines[^1]);
            line.Clear();
        }

        _unread.CompleteAdding();
    }
}
