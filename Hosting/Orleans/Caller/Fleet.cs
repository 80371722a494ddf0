using Dmpc.Hosting.Transport;
using Dmpc.Hosting.Workers;
using Dmpc.Model;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Dmpc.Hosting.Caller;

/// <summary>The workers of one run. They are enlisted when its first cluster is created.</summary>
internal abstract class Fleet : IDisposable
{
    private readonly Timer _keepAlive;
    private volatile WorkerLink[] _links = [];
    private int _clusters;
    private string _stamp = "";

    protected Fleet() => _keepAlive = new Timer(_ => KeepAlive(), null, Hosts.Abandonment / 10, Hosts.Abandonment / 10);

    /// <summary>Told of what a user would want to know: a node that is passed over, a recovery.</summary>
    public Action<string> Note { get; init; } = _ => { };

    /// <summary>Stands between a link and its grain, for tests to repeat or lose calls.</summary>
    public Func<IWorkerGrain, IWorkerGrain> Intercept { get; init; } = grain => grain;

    /// <summary>Images and a starting graph's rounds travel in pages of at most this many words, so that the caller never needs room for all.</summary>
    public int PageWords { get; init; } = 1 << 21;

    /// <summary>The host that puts an algorithm's machines on these workers.</summary>
    /// <param name="recovers">Whether lost machines are made again. That needs checkpoints, or the record of inputs grows without end.</param>
    /// <param name="watched">Whether anybody reads the messages, who needs a whole round in memory, with all its words.</param>
    public HostFactory Host(Algorithm algorithm, Parameters parameters, bool recovers, bool watched = true) => (deployment, meter, options) =>
    {
        _stamp = WorkerGrain.StampOf(algorithm);
        var recipe = new ShardRecipe(algorithm.Name, parameters, deployment.Capacity, deployment.Plan.MachineWords, options.Audit, KeepsOwnMail: !watched && options.Scheduler is null);
        return new SpreadCluster(deployment.Plan, meter, options, new Shards(this, ++_clusters, recipe, deployment.Plan.Machines), recovers, watched ? int.MaxValue : PageWords / 16);
    };

    /// <summary>The workers to use from now on. Lost ones are dropped, and replaced if that can be done.</summary>
    /// <exception cref="IOException">There are none.</exception>
    public IReadOnlyList<WorkerLink> Muster()
    {
        var lost = Array.FindAll(_links, link => link.Lost);
        if (_links.Length == 0 || lost.Length > 0)
        {
            _links = [.. _links.Except(lost)];
            Array.ForEach(lost, link => link.Dispose());
            _links = [.. _links, .. Task.Run(() => Enlist(_links)).GetAwaiter().GetResult()];
        }

        return _links;
    }

    public virtual void Dispose()
    {
        _keepAlive.Dispose();
        Array.ForEach(_links, link => link.Dispose());
        _links = [];
    }

    /// <summary>Finds the workers to add to <paramref name="present"/>.</summary>
    protected abstract Task<WorkerLink[]> Enlist(IReadOnlyList<WorkerLink> present);

    /// <summary>Starts a client, and makes sure that its node runs the same machines as this process.</summary>
    /// <param name="release">Lets go of the node when the link is closed.</param>
    protected async Task<WorkerLink> Connect(string name, IHost client, Action release)
    {
        await client.StartAsync().WaitAsync(Hosts.ConnectionPatience);
        var grains = client.Services.GetRequiredService<IClusterClient>();
        var probe = grains.GetGrain<IWorkerGrain>(Guid.NewGuid());
        if (!(await probe.Identify()).Split(' ').Contains(_stamp))
        {
            throw new InvalidDataException("it runs another build of dmpc, or one without this algorithm");
        }

        return new WorkerLink(name, Intercept(grains.GetGrain<IWorkerGrain>(Guid.NewGuid())), probe, () =>
        {
            Close(client);
            release();
        });
    }

    /// <summary>Does not wait: a client takes its time to say goodbye to a node that is gone.</summary>
    protected static void Close(IHost client) => Task.Run(async () =>
    {
        using (client)
        {
            await client.StopAsync();
        }
    }).Ignore();

    private void KeepAlive()
    {
        foreach (var link in _links.Where(link => !link.Lost))
        {
            Task.Run(link.KeepAlive).Ignore();
        }
    }
}
