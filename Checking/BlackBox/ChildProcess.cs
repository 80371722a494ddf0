using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Text;

namespace Dmpc.Checking.BlackBox;

/// <summary>A shell command that cannot block its parent, fill its memory or outlive it.</summary>
internal sealed class ChildProcess : IDisposable
{
    public const int LongestLine = 4096;

    private const int ErrorBytesKept = 2000;
    private const int ErrorLinesShown = 12;
    private const int KillSignal = 9;
    private const short Readable = 1;
    private const short Writable = 4;

    /// <summary>How long a program has to end by itself once its input is closed.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(250);

    /// <summary>It gives the command a process group of its own, through which even the children of a crashed program can be ended.</summary>
    private static readonly string? NewSession = Array.Find(["/usr/bin/setsid", "/bin/setsid"], File.Exists);

    private readonly Process _process;
    private readonly PosixSignalRegistration[] _signals;
    private readonly Task _errorReader;
    private readonly List<byte> _errors = [];
    private readonly byte[] _output = new byte[LongestLine];
    private int _taken;
    private int _filled;
    private bool _ended;
    private int? _exitCode;

    public ChildProcess(string command)
    {
        var start = OperatingSystem.IsWindows() ? new ProcessStartInfo("cmd.exe", $"/d /s /c \"{command}\"")
            : NewSession is null ? new ProcessStartInfo("/bin/sh", ["-c", command])
            : new ProcessStartInfo(NewSession, ["/bin/sh", "-c", command]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start) ?? throw new IOException($"cannot start '{command}'");
        _errorReader = KeepErrorsAsync(_process.StandardError.BaseStream);

        // In a session of its own, the program does not get the terminal's Ctrl-C.
        _signals = [.. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP }.Select(signal => PosixSignalRegistration.Create(signal, _ => Kill()))];
    }

    /// <summary>The end of what it has written to standard error.</summary>
    public string Errors
    {
        get
        {
            lock (_errors)
            {
                return Printable(string.Join('\n', Encoding.UTF8.GetString([.. _errors]).Replace("\r", "").Trim().Split('\n').TakeLast(ErrorLinesShown)));
            }
        }
    }

    /// <summary>Makes a program's text safe for a terminal and for XML.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => (Rune.IsControl(rune) && rune.Value is not ('\n' or '\t')) || rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune));

    /// <param name="deadline">In the milliseconds of <see cref="Environment.TickCount64"/>.</param>
    /// <exception cref="TimeoutException">The program does not take its input.</exception>
    public void WriteLine(string line, long deadline)
    {
        try
        {
            var (input, bytes) = (_process.StandardInput.BaseStream, Encoding.UTF8.GetBytes(line + "\n"));
            When(input, Writable, deadline, () =>
            {
                input.Write(bytes);
                input.Flush();
                return 0;
            });
        }
        catch (IOException)
        {
            // It has closed its input. What it wrote before, or the end of its output, tells why.
        }
    }

    /// <summary>Null at the end of the output. A line is cut off after <see cref="LongestLine"/> bytes, each of which is one character.</summary>
    /// <exception cref="TimeoutException">No whole line has come.</exception>
    public string? ReadLine(long deadline)
    {
        int end;
        while ((end = Array.IndexOf(_output, (byte)'\n', _taken, _filled - _taken)) < 0 && _filled - _taken < LongestLine)
        {
            Array.Copy(_output, _taken, _output, 0, _filled -= _taken);
            _taken = 0;
            var output = _process.StandardOutput.BaseStream;
            var read = When(output, Readable, deadline, () => output.Read(_output.AsSpan(_filled)));
            if (read == 0)
            {
                return null;
            }

            _filled += read;
        }

        var line = Encoding.Latin1.GetString(_output, _taken, (end < 0 ? _filled : end) - _taken);
        _taken = end < 0 ? _filled : end + 1;
        return line;
    }

    /// <summary>Closes its input, and then ends it with its children.</summary>
    /// <returns>Its exit code, if it ended by itself.</returns>
    public int? End()
    {
        if (!_ended)
        {
            _ended = true;
            _process.StandardInput.BaseStream.Dispose();
            _exitCode = _process.WaitForExit(Grace) ? _process.ExitCode : null;
            Kill();
            _process.WaitForExit(Timeout.InfiniteTimeSpan);
            _errorReader.Wait(4 * Grace);
        }

        return _exitCode;
    }

    public void Dispose()
    {
        End();
        Array.ForEach(_signals, registration => registration.Dispose());
        _process.StandardOutput.Dispose();
        _process.StandardError.Dispose();
        _process.Dispose();
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Signal(int processId, int signal);

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref Watch watch, nuint count, int milliseconds);

    /// <summary>Reads or writes without blocking past the deadline. Where a pipe can be polled, no other thread is woken, which would cost more than most answers.</summary>
    private int When(Stream stream, short ready, long deadline, Func<int> transfer)
    {
        var pipe = OperatingSystem.IsWindows() ? null : stream as PipeStream;
        var watch = new Watch((int)(pipe?.SafePipeHandle.DangerousGetHandle() ?? 0), ready, 0);
        var task = pipe is null ? Task.Run(transfer) : null;
        while (true)
        {
            var left = deadline - Environment.TickCount64;
            var wait = (int)Math.Clamp(left, 0, (long)Grace.TotalMilliseconds);
            if (left < 0)
            {
                throw new TimeoutException();
            }

            if (task is null ? Poll(ref watch, 1, wait) > 0 : Task.WaitAny([task], wait) == 0)
            {
                return task is null ? transfer() : task.GetAwaiter().GetResult();
            }

            if (_process.HasExited)
            {
                // Children that it left behind would hold its pipes open.
                Kill();
            }
        }
    }

    private void Kill()
    {
        if (!_process.HasExited)
        {
            _process.Kill(entireProcessTree: true);
        }

        if (NewSession is not null)
        {
            // It fails if nobody is left in the group, which is the aim.
            _ = Signal(-_process.Id, KillSignal);
        }
    }

    private async Task KeepErrorsAsync(Stream errors)
    {
        var block = new byte[1 << 14];
        try
        {
            while (await errors.ReadAsync(block).ConfigureAwait(false) is > 0 and var read)
            {
                lock (_errors)
                {
                    _errors.AddRange(block.AsSpan(0, read));
                    _errors.RemoveRange(0, Math.Max(0, _errors.Count - ErrorBytesKept));
                }
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // The stream was closed under the read, because the program is being disposed of.
        }
    }

    /// <summary>The C library's <c>struct pollfd</c>.</summary>
    private readonly record struct Watch(int Descriptor, short Wanted, short Happened);
}
