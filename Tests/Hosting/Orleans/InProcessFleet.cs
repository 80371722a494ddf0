using Dmpc.Hosting.Caller;
using Dmpc.Hosting.Transport;
using Dmpc.Hosting.Workers;

namespace Dmpc.Tests.Hosting.Orleans;

/// <summary>The workers' own code behind plain calls. It is quick enough to lose a node at many moments.</summary>
internal sealed class InProcessFleet(int count) : Fleet
{
    /// <summary>Is asked, after a worker has taken a piece, whether it dies before it can answer.</summary>
    public Func<bool> Dies { get; init; } = () => false;

    /// <summary>The pieces that each worker has taken.</summary>
    public List<int> Calls { get; } = [];

    /// <summary>What has travelled to the workers.</summary>
    public long Bytes { get; private set; }

    protected override Task<WorkerLink[]> Enlist(IReadOnlyList<WorkerLink> present) => Task.FromResult(Enumerable.Range(present.Count, count - present.Count).Select(_ =>
    {
        var grain = new Grain(this, Calls.Count);
        Calls.Add(0);
        return new WorkerLink($"worker {Calls.Count}", Intercept(grain), grain, grain.Dispose);
    }).ToArray());

    private sealed class Grain : IWorkerGrain, IDisposable
    {
        private readonly Worker _worker = new(Catalogue.BuiltIn);
        private readonly InProcessFleet _fleet;
        private readonly Inlet _inlet;
        private readonly int _number;
        private bool _dead;

        public Grain(InProcessFleet fleet, int number) => (_fleet, _number, _inlet) = (fleet, number, new Inlet(_worker.Handle));

        public Task<byte[]> Take(long sequence, byte[] piece)
        {
            _fleet.Calls[_number]++;
            _fleet.Bytes += piece.Length;
            var answer = _dead ? [] : _inlet.Take(sequence, piece);
            _dead = _dead || _fleet.Dies();
            return Answer(answer);
        }

        public Task<string> Identify() => Answer("");

        public void Dispose() => _worker.Dispose();

        private Task<T> Answer<T>(T value) => _dead ? Task.FromException<T>(new IOException("connection reset")) : Task.FromResult(value);
    }
}
