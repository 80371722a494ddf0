using System.Net;
using System.Net.Sockets;
using Dmpc.Hosting.Transport;
using Dmpc.Model;
using Microsoft.Extensions.Hosting;

namespace Dmpc.Hosting;

/// <summary>An Orleans silo that holds machines for any run of its cluster.</summary>
internal sealed class Node : IDisposable
{
    private readonly IHost _host;
    private readonly Roster? _roster;
    private readonly Listing? _listing;

    private Node(IHost host, IPEndPoint gateway, Roster? roster, Action<string> note) =>
        (_host, Gateway, _roster, _listing) = (host, gateway, roster, roster is null ? null : new Listing(roster, gateway, note));

    /// <summary>Where runs connect.</summary>
    public IPEndPoint Gateway { get; }

    /// <param name="ports">For runs, and the second one that Orleans needs. Null takes free ones.</param>
    /// <param name="note">Told what the node waits for, and of trouble with Redis.</param>
    /// <exception cref="IOException">The node cannot listen, or cannot join.</exception>
    public static async Task<Node> Start(
        Catalogue catalogue, Membership membership, IPAddress address, (int Gateway, int Peers)? ports, Action<string>? note = null, CancellationToken stop = default)
    {
        membership.Permit(new IPEndPoint(address, ports?.Gateway ?? 0));
        if (address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any))
        {
            throw new ParameterException($"A node needs the address by which the others reach it, not {address}.");
        }

        note ??= _ => { };
        var roster = membership.Redis is null ? null : await Waiting.For(membership.RedisName, Roster.Open(membership), note, stop);
        IHost? host = null;
        try
        {
            var (gateway, peers) = ports ?? Hosts.FreePorts(address);
            host = Hosts.Silo(catalogue, membership, new IPEndPoint(address, peers), gateway);
            await host.StartAsync(stop);
            await (roster?.Enter(new IPEndPoint(address, gateway)) ?? Task.CompletedTask);
            return new Node(host, new IPEndPoint(address, gateway), roster, note);
        }
        catch (Exception error)
        {
            host?.Dispose();
            roster?.Dispose();
            stop.ThrowIfCancellationRequested();
            var cause = error.GetBaseException();
            throw new IOException($"cannot {(cause is SocketException ? $"listen on {address}" : "join the cluster")}: {cause.Message.Split('\n')[0]}", error);
        }
    }

    /// <summary>Leaves the cluster, and tells it so if that can be done soon.</summary>
    public void Dispose()
    {
        _listing?.Dispose();
        _roster?.Dispose();
        using var patience = new CancellationTokenSource(WorkerLink.Patience);
        Task.WaitAny([_host.StopAsync(patience.Token)], WorkerLink.Patience);
        _host.Dispose();
    }
}
