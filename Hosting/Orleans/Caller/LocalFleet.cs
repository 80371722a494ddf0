using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using Dmpc.Hosting.Transport;
using Dmpc.Spec;

namespace Dmpc.Hosting.Caller;

/// <summary>Workers that are child processes on loopback.</summary>
/// <param name="command">
/// The program and arguments that start a worker, to which its two ports are added. It writes a line when it is ready,
/// and exits when its standard input ends, which no way of killing this process can prevent.
/// </param>
internal sealed class LocalFleet(int count, IReadOnlyList<string> command) : Fleet
{
    /// <summary>Another process may take a port between its choice here and its use by the worker.</summary>
    private const int Attempts = 3;

    private readonly ConcurrentDictionary<Process, int> _processes = new();

    public IReadOnlyCollection<int> ProcessIds => [.. _processes.Values];

    private static TimeSpan StartPatience => TimeSpan.FromMinutes(2);

    public override void Dispose()
    {
        base.Dispose();
        _processes.Keys.ToList().ForEach(End);
    }

    protected override Task<WorkerLink[]> Enlist(IReadOnlyList<WorkerLink> present) =>
        Task.WhenAll(Enumerable.Range(0, count - present.Count).Select(_ => Task.Run(Launch)));

    private async Task<WorkerLink> Launch()
    {
        for (var attempt = 1; ; attempt++)
        {
            var (gateway, peers) = Hosts.FreePorts(IPAddress.Loopback);
            var process = Spawn($"{Text.Of(gateway)},{Text.Of(peers)}");
            var errors = process.StandardError.ReadToEndAsync();
            var client = Hosts.Client(Membership.Alone, new IPEndPoint(IPAddress.Loopback, gateway));
            try
            {
                return await process.StandardOutput.ReadLineAsync().WaitAsync(StartPatience) is null
                    ? throw new IOException((await errors).Split('\n')[0] is { Length: > 0 } said ? said : "it ended at once")
                    : await Connect($"the worker with process id {Text.Of(process.Id)}", client, () => End(process));
            }
            catch (Exception error)
            {
                Close(client);
                End(process);
                if (attempt == Attempts)
                {
                    throw new IOException($"cannot start a worker process: {error.Message}", error);
                }
            }
        }
    }

    private Process Spawn(string ports)
    {
        var start = new ProcessStartInfo(command[0], [.. command.Skip(1), ports]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };

        // A killed runtime would leave its diagnostic sockets in the temporary folder.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        try
        {
            var process = Process.Start(start)!;
            _processes[process] = process.Id;
            return process;
        }
        catch (System.ComponentModel.Win32Exception error)
        {
            throw new IOException($"cannot start a worker process: {error.Message}", error);
        }
    }

    private void End(Process process)
    {
        if (_processes.TryRemove(process, out _))
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }
    }
}
