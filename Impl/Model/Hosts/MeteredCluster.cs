using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>Runs machines of your own in this process, under the meter that the built-in algorithms run under.</summary>
/// <remarks>After a call has thrown, the machines can still be inspected, but they take no more requests.</remarks>
public sealed class MeteredCluster : IDisposable
{
    private readonly CostLedger _ledger = new();
    private readonly Cluster _cluster;
    private readonly TraceWriter? _trace;
    private readonly bool _audit;
    private long _step;
    private bool _inCall;
    private bool _disposed;

    /// <summary>Creates the machines.</summary>
    /// <exception cref="ArgumentException">A size or bound is not positive, or a machine is not new.</exception>
    public MeteredCluster(ClusterSetup setup)
        : this(setup, (plan, meter, options) => new LocalCluster(plan, meter, options))
    {
    }

    internal MeteredCluster(ClusterSetup setup, Func<ClusterPlan, Meter, HostOptions, Cluster> createHost)
    {
        ArgumentNullException.ThrowIfNull(setup);
        var plan = setup.ToPlan();
        _audit = setup.Audit;
        _trace = setup.Trace is null ? null : new TraceWriter(setup.Trace, $"custom, seed {Text.Of(setup.Seed)}", id => Text.Of(id));
        _trace?.Deployed(plan);
        var options = new HostOptions { Seed = setup.Seed, Audit = setup.Audit, Scheduler = setup.Shuffle ? new ShufflingScheduler(setup.Seed) : null };
        _cluster = createHost(plan, new Meter(plan, _ledger, _trace), options);
    }

    /// <summary>What the latest update or query cost.</summary>
    public Cost LastCost => _ledger.Last;

    /// <summary>The most words that one machine has held.</summary>
    public int PeakMachineWords => _ledger.PeakMachineWords;

    /// <summary>The entropy, in bits, of how the updates' words are spread over ordered pairs of machines (section 8 of the paper).</summary>
    public double EntropyBits => _ledger.Traffic.Entropy.Bits;

    /// <summary>Hands an update to a machine's <see cref="Machine.Lead"/>, and runs rounds until no message is in flight.</summary>
    /// <returns>What the machines output. It is valid until the next call.</returns>
    /// <exception cref="ViolationException">A machine exceeded S, or the update exceeded its bound.</exception>
    public Inbox Update<T>(int leader, T request)
        where T : unmanaged, IMessage =>
        Call(Operation.Update, leader, request);

    /// <summary>Like <see cref="Update"/>, but it is left out of the entropy.</summary>
    /// <returns>What the machines output. It is valid until the next call.</returns>
    /// <exception cref="ViolationException">A machine exceeded S, or the query exceeded the bound.</exception>
    public Inbox Query<T>(int leader, T request)
        where T : unmanaged, IMessage =>
        Call(Operation.Query, leader, request);

    /// <summary>The machines, unmetered, for your checks to read between calls.</summary>
    public IReadOnlyList<Machine> Inspect() => [.. _cluster.Inspect()];

    /// <summary>Releases the machines.</summary>
    public void Dispose()
    {
        _disposed = true;
        _cluster.Dispose();
    }

    private Inbox Call<T>(Operation operation, int leader, T request)
        where T : unmanaged, IMessage
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        ArgumentOutOfRangeException.ThrowIfNegative(leader);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(leader, _cluster.Plan.Machines);
        if (_inCall)
        {
            throw new InvalidOperationException("An earlier call on this cluster failed, or is still running.");
        }

        _inCall = true;
        _trace?.Heading($"{(operation == Operation.Update ? $"step {Text.Of(++_step)}" : "query")}: {typeof(T).Name}");
        _cluster.Meter.Begin(operation);
        var outputs = _cluster.Call(leader, in request);
        if (_audit)
        {
            _cluster.Restore([.. _cluster.Inspect().Select(machine => machine.Save())]);
        }

        _cluster.Meter.End();
        _inCall = false;
        return outputs;
    }
}
