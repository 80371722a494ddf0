using BenchmarkDotNet.Attributes;
using Dmpc.Checking.Workloads;
using Dmpc.Model;

namespace Dmpc.Benchmarks;

/// <summary>
/// The time per update in the mixed phase of the standard workloads, with the meter on and the checks off.
/// The ratio in the row of <see cref="QuikGraph"/> is how many times faster the machines are.
/// </summary>
public class MixedUpdates : IDisposable
{
    public const int Slices = 20;

    private const int SliceLength = 20_000;

    private EdgeUpdate[] _updates = [];
    private int _next;
    private GrowingGraph? _graph;
    private Recomputation? _recomputation;

    public static IEnumerable<string> Algorithms => Catalogue.BuiltIn.Select(algorithm => algorithm.Name);

    [ParamsSource(nameof(Algorithms))]
    public string Algorithm { get; set; } = "";

    [Params("uniform", "power-law")]
    public string Workload { get; set; } = "";

    [GlobalSetup(Target = nameof(Machines))]
    public void LoadMachines() => _graph = Generate().Load(Catalogue.BuiltIn.Named(Algorithm));

    [GlobalSetup(Target = nameof(QuikGraph))]
    public void LoadQuikGraph() =>
        _recomputation = new Recomputation(Catalogue.BuiltIn.Named(Algorithm).Specify(new Parameters()).Problem, WorkloadSize.Standard.Vertices, Generate().Start);

    [GlobalCleanup]
    public void Dispose()
    {
        _graph?.Dispose();
        GC.SuppressFinalize(this);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = SliceLength)]
    public int Machines()
    {
        PhasedWorkload.Apply(_graph!, _updates.AsSpan(_next, SliceLength));
        _next += SliceLength;
        return _graph!.Solution.Count;
    }

    [Benchmark]
    public int QuikGraph() => _recomputation!.After(_updates[_next++]);

    private PhasedWorkload Generate()
    {
        var workload = new PhasedWorkload(Workload, WorkloadSize.Standard with { Updates = Slices * SliceLength });
        (_updates, _next) = (workload.Updates, 0);
        return workload;
    }
}
