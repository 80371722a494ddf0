using Dmpc.Hosting.Workers;
using Dmpc.Model;
using Orleans.Concurrency;

namespace Dmpc.Hosting.Transport;

/// <summary>
/// Orleans calls this placement a stateless worker: one activation on the silo whose gateway took the call, and no entry in
/// the grain directory. So a batch is never forwarded, and no node has to wait for the cluster to notice another's death.
/// </summary>
[StatelessWorker(maxLocalWorkers: 1, removeIdleWorkers: false)]
internal sealed class WorkerGrain : Grain, IWorkerGrain, IDisposable
{
    private readonly Worker _worker;
    private readonly Inlet _inlet;
    private readonly string _stamps;

    public WorkerGrain(Catalogue catalogue)
    {
        (_worker, _stamps) = (new Worker(catalogue), string.Join(' ', catalogue.Select(StampOf)));
        _inlet = new Inlet(_worker.Handle);
    }

    /// <summary>A node can hold an algorithm's machines only if this is among the words of its <see cref="Identify"/>.</summary>
    public static string StampOf(Algorithm algorithm) => $"{algorithm.Name}:{Build.StampOf(algorithm)}";

    public Task<byte[]> Take(long sequence, byte[] piece) => Task.FromResult(_inlet.Take(sequence, piece));

    public Task<string> Identify() => Task.FromResult(_stamps);

    public void Dispose() => _worker.Dispose();
}
