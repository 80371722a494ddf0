namespace Dmpc.Checking.BlackBox;

/// <summary>Starts a command for each case or, if it may be reused, hands one process from case to case.</summary>
/// <param name="timeout">For one answer.</param>
internal sealed class Launcher(Promise promise, string command, TimeSpan timeout, bool reuses) : IDisposable
{
    private ChildProcess? _idle;

    public Promise Promise => promise;

    public string Command => command;

    public TimeSpan Timeout => timeout;

    public BlackBoxSuite Suite => new(promise, (vertices, handling) => new ProgramUnderTest(this, vertices, handling)) { Reuses = reuses };

    public (ChildProcess Child, bool Used) Take(Handling handling)
    {
        if (handling == Handling.Alone)
        {
            Dispose();
        }

        (var idle, _idle) = (_idle, null);
        return (idle ?? new ChildProcess(command), idle is not null);
    }

    public void Release(ChildProcess? child, bool reusable)
    {
        if (reuses && reusable && _idle is null)
        {
            _idle = child;
        }
        else
        {
            child?.Dispose();
        }
    }

    public void Dispose()
    {
        _idle?.Dispose();
        _idle = null;
    }
}
