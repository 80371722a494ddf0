using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using Dmpc.Checking.Workloads;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Benchmarks;

/// <summary>
/// The time per metered round under remote memory, the algorithm's own work included, beside a bare round:
/// one message of three words that is queued, and delivered through a virtual call. The graph is a tenth of the standard one.
/// </summary>
public class RemoteRounds : IDisposable
{
    private const int Rounds = 2_000_000;

    private readonly Node[] _nodes = [.. Enumerable.Range(0, 64).Select(id => id == 0 ? (Node)new Asker() : new Holder())];
    private IEnumerator<EdgeUpdate>? _updates;
    private GrowingGraph? _graph;
    private long _owed;

    [Params("hdt-components", "hdt-msf", "solomon")]
    public string Algorithm { get; set; } = "";

    [GlobalSetup(Target = nameof(Metered))]
    public void Load()
    {
        var size = new WorkloadSize(Vertices: 10_000, Edges: 40_000, Updates: 4_000_000);
        var stream = Workload.Named("uniform").Generate(size, seed: 1).ToList();
        _graph = new GrowingGraph(Catalogue.BuiltIn.Named(Algorithm), new Parameters(), new Capacity(size.Vertices, 2 * size.Edges));
        _graph.Load([.. stream.Take(size.Edges).Select(update => new WeightedEdge(update.Edge, update.Weight))]);
        _updates = stream.Skip(size.Edges).GetEnumerator();
    }

    [GlobalSetup(Target = nameof(Bare))]
    public void WarmUp() => _ = Bare() + Bare() + Bare();

    [GlobalCleanup]
    public void Dispose()
    {
        _graph?.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Optimized from the first call. Left to tiering, it runs at a third of its speed for most of the run, which flatters the ratio.</summary>
    [Benchmark(Baseline = true, OperationsPerInvoke = Rounds)]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Bare()
    {
        var (posted, delivered) = (new List<Letter> { new(0, 0, 0, 0) }, new List<Letter>());
        for (var round = 0; round < Rounds; round++)
        {
            (posted, delivered) = (delivered, posted);
            foreach (var letter in delivered)
            {
                _nodes[letter.Receiver].Receive(letter, posted);
            }

            delivered.Clear();
        }

        return posted[0].Value;
    }

    /// <summary>Whole updates, until they add up to the rounds. An iteration that overshoots shortens the next.</summary>
    [Benchmark(OperationsPerInvoke = Rounds)]
    public void Metered()
    {
        for (_owed += Rounds; _owed > 0 && _updates!.MoveNext(); _owed -= _graph.Ledger.Last.Rounds)
        {
            var (insert, edge, weight) = _updates.Current;
            _graph!.BeginStep();
            _ = insert ? _graph.Insert(edge, weight) : _graph.Delete(edge);
        }
    }

    private readonly record struct Letter(int Receiver, long Tag, long Address, long Value);

    private abstract class Node
    {
        public abstract void Receive(Letter letter, List<Letter> outbox);
    }

    private sealed class Asker : Node
    {
        [MethodImpl(MethodImplOptions.NoInlining)]
        public override void Receive(Letter letter, List<Letter> outbox) => outbox.Add(new(1 + (int)(letter.Value % 63), 1, letter.Value, 0));
    }

    private sealed class Holder : Node
    {
        [MethodImpl(MethodImplOptions.NoInlining)]
        public override void Receive(Letter letter, List<Letter> outbox) => outbox.Add(new(0, 2, letter.Address, letter.Address + 1));
    }
}
