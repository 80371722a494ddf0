using System.CommandLine;
using System.Globalization;
using System.Net;
using System.Runtime.InteropServices;
using Dmpc.Formats;
using Dmpc.Hosting;
using Dmpc.Hosting.Transport;

namespace Dmpc.Cli.Hosting;

internal static class NodeCommand
{
    /// <summary>How <c>run --nodes</c> starts its workers. It takes their two ports.</summary>
    public const string WorkerOption = "--worker";

    public static Command Create(Terminal terminal)
    {
        var cluster = HostingOptions.ClusterOption("The Redis that keeps the cluster's membership, as in 127.0.0.1:6379.");
        var certificate = HostingOptions.CertificateOption();
        var address = new Option<string>("--address") { Description = "The IP address to listen on, by which the others reach this node. The default is loopback.", HelpName = "IP" };
        var port = new Option<int?>("--port") { Description = "Listen for runs on P. The node also takes P+1. The default is two free ports.", HelpName = "P" };
        var worker = new Option<string>(WorkerOption) { Hidden = true };
        var command = new Command("node", "Join an Orleans cluster, and hold machines for its runs until interrupted.") { cluster, address, port, certificate, worker };
        command.SetAction(parsed => parsed.GetValue(worker) is { } ports
            ? Work(ports, terminal)
            : Serve(parsed.GetValue(cluster), parsed.GetValue(certificate), parsed.GetValue(address), parsed.GetValue(port), terminal));
        return command;
    }

    private static int Serve(string? cluster, string? certificate, string? address, int? port, Terminal terminal)
    {
        var membership = Workers.Membership(cluster ?? throw new InputException("a node needs --cluster, the Redis that keeps the membership, as in 127.0.0.1:6379"), certificate);
        var listening = address is null ? IPAddress.Loopback
            : IPAddress.TryParse(address, out var parsed) ? parsed
            : throw new InputException($"--address takes an IP address, not '{address}'");
        (int, int)? ports = port switch
        {
            null => null,
            > 0 and < IPEndPoint.MaxPort => (port.Value, port.Value + 1),
            _ => throw new InputException($"--port takes a number from 1 to {IPEndPoint.MaxPort - 1}"),
        };

        using var stop = new CancellationTokenSource();
        void Leave(PosixSignalContext signal)
        {
            // A second signal ends the process the hard way.
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Leave);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Leave);
        try
        {
            using var node = Node.Start(terminal.Catalogue, membership, listening, ports, terminal.Warn, stop.Token).GetAwaiter().GetResult();
            terminal.Output.WriteLine($"ready at {node.Gateway}");
            terminal.Output.Flush();
            stop.Token.WaitHandle.WaitOne();
        }
        catch (OperationCanceledException)
        {
            // Interrupted while joining.
        }

        return ExitCode.Fine;
    }

    /// <summary>A worker ends when its parent's pipe does. It sits out Ctrl-C, or the parent might report a lost node in its last moment.</summary>
    private static int Work(string ports, Terminal terminal)
    {
        if (ports.Split(',') is not [var first, var second]
            || !ushort.TryParse(first, CultureInfo.InvariantCulture, out var gateway) || !ushort.TryParse(second, CultureInfo.InvariantCulture, out var peers))
        {
            throw new InputException($"{WorkerOption} is for the processes that 'dmpc run --nodes' starts");
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        var orphaned = Task.Factory.StartNew(() => terminal.Input.CopyTo(Stream.Null), TaskCreationOptions.LongRunning);
        var started = Task.Run(() => Node.Start(terminal.Catalogue, Membership.Alone, IPAddress.Loopback, (gateway, peers)));
        if (Task.WaitAny(orphaned, started) == 1)
        {
            terminal.Output.WriteLine($"ready at {started.GetAwaiter().GetResult().Gateway}");
            terminal.Output.Flush();
            Task.WaitAny(orphaned);
        }

        return ExitCode.Fine;
    }
}
