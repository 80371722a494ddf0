using System.Diagnostics;

namespace Dmpc.Cli.Checks;

/// <summary>Says on standard error what a long check is doing, at intervals. A timer does it, so a program that hangs does not silence it.</summary>
internal sealed class Heartbeat : IDisposable
{
    private readonly Timer _timer;
    private readonly Lock _gate = new();
    private volatile string? _status = "starting";

    public Heartbeat(Terminal terminal)
    {
        var (clock, interval) = (Stopwatch.StartNew(), TimeSpan.FromSeconds(terminal.ErrorIsScreen ? 2 : 10));
        _timer = new Timer(
            _ =>
            {
                lock (_gate)
                {
                    try
                    {
                        if (_status is { } status)
                        {
                            terminal.Note($"{clock.Elapsed.TotalSeconds:F0} s: {status}");
                        }
                    }
                    catch (IOException)
                    {
                        // Nobody reads the progress, which is no reason to end the check.
                    }
                }
            },
            null,
            interval,
            interval);
    }

    public void Show(string status) => _status = status;

    public void Dispose()
    {
        lock (_gate)
        {
            _status = null;
            _timer.Dispose();
        }
    }
}
