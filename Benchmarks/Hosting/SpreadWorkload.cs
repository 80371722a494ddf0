using System.Reflection;
using Dmpc.Checking.Workloads;
using Dmpc.Cli.Hosting;
using Dmpc.Hosting.Caller;
using Dmpc.Hosting.Transport;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Benchmarks.Hosting;

/// <summary>The standard uniform workload, loaded and warmed up, on worker processes or on the local host.</summary>
internal sealed class SpreadWorkload : IRoundObserver, IDisposable
{
    /// <summary>The runtime needs this many calls to finish compiling Orleans' paths in every process.</summary>
    public const int WarmUpCalls = 20_000;

    private readonly LocalFleet? _fleet;
    private readonly GrowingGraph _graph;
    private readonly EdgeUpdate[] _updates;
    private int _next;

    /// <param name="processes">0 is the local host.</param>
    public SpreadWorkload(string name, int processes)
    {
        var (algorithm, size) = (Catalogue.BuiltIn.Named(name), WorkloadSize.Standard);
        var stream = Workload.Named("uniform").Generate(size, seed: 1).ToArray();
        var edges = 0;
        var capacity = new Capacity(size.Vertices, stream.Max(update => edges += update.Insert ? 1 : -1));
        _updates = stream[size.Edges..];

        // Preprocessing is not what is measured, and the machines come out the same on any host.
        using var loaded = new GrowingGraph(algorithm, new(), capacity);
        loaded.Load([.. stream[..size.Edges].Select(update => new WeightedEdge(update.Edge, update.Weight))]);
        _fleet = processes == 0 ? null : new LocalFleet(processes, Workers.Command(Assembly.Load("dmpc"))) { Intercept = Remember };
        var surroundings = new Surroundings { Observer = this };
        _graph = new(algorithm, new(), capacity, _fleet is null ? surroundings : surroundings with { CreateCluster = _fleet.Host(algorithm, new(), recovers: false) });
        _graph.Restore([.. loaded.Engine.Save()], loaded.Engine.SavedRounds, loaded.Solution.Select(pair => new WeightedEdge(pair.Key, pair.Value)), loaded.EdgeCount);
        while (CrossingRounds < WarmUpCalls)
        {
            Update();
        }
    }

    public List<IWorkerGrain> Grains { get; } = [];

    /// <summary>The rounds so far that had mail for a machine. One that only answers the caller needs no call.</summary>
    public long CrossingRounds { get; private set; }

    public double LargestShare => _graph.Engine is ClusterEngine { Cluster: SpreadCluster cluster } ? (double)cluster.WordsByWorker.Max() / cluster.WordsByWorker.Sum() : 1;

    public void Update()
    {
        var (insert, edge, weight) = _updates[_next++];
        _graph.BeginStep();
        _ = insert ? _graph.Insert(edge, weight) : _graph.Delete(edge);
    }

    public void Round(long number, Inbox messages, int activeMachines, long words)
    {
        foreach (var envelope in messages.Envelopes)
        {
            if (envelope.Delivery != Delivery.Output)
            {
                CrossingRounds++;
                return;
            }
        }
    }

    public void Deployed(ClusterPlan plan)
    {
    }

    public void Begin(Operation operation)
    {
    }

    public void End(Cost cost)
    {
    }

    public void Dispose()
    {
        _graph.Dispose();
        _fleet?.Dispose();
    }

    private IWorkerGrain Remember(IWorkerGrain grain)
    {
        lock (Grains)
        {
            Grains.Add(grain);
        }

        return grain;
    }
}
