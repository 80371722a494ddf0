using System.Net;
using Dmpc.Hosting.Transport;
using Dmpc.Spec;

namespace Dmpc.Hosting.Caller;

/// <summary>The nodes of a standing cluster, as its <see cref="Roster"/> lists them.</summary>
/// <param name="wanted">How many nodes to use. Null takes all. After a loss, fewer will do.</param>
internal sealed class RedisFleet(Membership membership, int? wanted) : Fleet
{
    private bool _started;

    protected override async Task<WorkerLink[]> Enlist(IReadOnlyList<WorkerLink> present)
    {
        var listed = await Gateways(needed: present.Count == 0);
        var reached = await Task.WhenAll(listed.Where(gateway => present.All(link => link.Name != NameOf(gateway))).Select(gateway => Task.Run(() => Reach(gateway))));
        var links = reached.OfType<WorkerLink>().ToList();
        var least = _started ? 1 : wanted ?? 1;
        var taken = present.Count + links.Count < least ? 0 : Math.Min(links.Count, (wanted ?? int.MaxValue) - present.Count);
        links[taken..].ForEach(link => link.Dispose());
        if (present.Count + taken < least)
        {
            throw new IOException(
                $"{membership.RedisName} lists {Text.Of(listed.Count)} nodes, of which {Text.Of(links.Count)} can be used, and the run needs {Text.Of(least)}; start them with 'dmpc node'");
        }

        _started = true;
        return [.. links[..taken]];
    }

    private static string NameOf(IPEndPoint gateway) => $"the node at {gateway}";

    /// <param name="needed">Otherwise the run can go on with the nodes that it has, should Redis be down as well.</param>
    private async Task<List<IPEndPoint>> Gateways(bool needed)
    {
        try
        {
            using var roster = await Waiting.For(membership.RedisName, Roster.Open(membership), Note);
            return await roster.Gateways();
        }
        catch (IOException) when (!needed)
        {
            return [];
        }
    }

    private async Task<WorkerLink?> Reach(IPEndPoint gateway)
    {
        var client = Hosts.Client(membership, gateway);
        try
        {
            return await Waiting.For(NameOf(gateway), Connect(NameOf(gateway), client, () => { }), Note);
        }
        catch (Exception error)
        {
            Close(client);
            var cause = error.GetBaseException().Message.Split('\n')[0];
            Note($"passing over {NameOf(gateway)}: {(error is InvalidDataException ? cause : $"it is down, or the two sides do not hold the same --certificate ({cause})")}");
            return null;
        }
    }
}
