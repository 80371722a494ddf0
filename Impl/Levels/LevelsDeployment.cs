using Dmpc.Levels.Arbitration;
using Dmpc.Levels.Scheduling;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Model.Primitives;
using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels;

/// <summary>Lays the graph out by hashing on 32N/S machines, beside the arbiter and the O(log n) subschedulers.</summary>
internal sealed class LevelsDeployment : Deployment
{
    /// <summary>A vertex takes 4 words, and an edge at most 12 with its two list entries. The rest is room for uneven hashing.</summary>
    private const int WordsPerElement = 32;
    private const int FewestMachines = 4;

    private readonly LevelsLayout _layout;
    private readonly long _drainCycles;

    public LevelsDeployment(Capacity capacity, int machineWords, long seed, LevelsSettings settings)
        : base(capacity)
    {
        var room = LevelsSpecification.MachineSize.PlacementWords(capacity, machineWords);
        var storage = (int)Math.Max(FewestMachines, ((WordsPerElement * capacity.InputSize) + room - 1) / room);
        var tuning = settings.Fit(capacity.Vertices, machineWords);

        // With shards of √N edges, both a shard and a hub's directory of them are a small part of a machine.
        _layout = new LevelsLayout(tuning, settings.Switches, HashPlacement.Seeded(storage, seed), capacity.Vertices, capacity.Root, PageItems: machineWords / 16);
        _drainCycles = LevelsSpecification.DrainCycles(capacity, tuning);
        var machines = _layout.MachineOf(_layout.Subschedulers);
        Plan = new ClusterPlan(machines, machineWords, LevelsSpecification.UpdateBound(tuning, machines, machineWords), Create)
        {
            TotalWords = LevelsSpecification.TotalWords(capacity, tuning, machines, machineWords),
        };
    }

    public override ClusterPlan Plan { get; }

    public override int LeaderOf(Edge edge) => _layout.Arbiter;

    public override int LeaderOf(int vertex) => _layout.HomeOf(vertex);

    internal override long PreprocessingRounds(IReadOnlyList<WeightedEdge> edges) => LevelsSpecification.Rounds * (edges.Count + _drainCycles);

    internal override void Preprocess(Cluster cluster, IReadOnlyList<WeightedEdge> edges, ChangeLog changes)
    {
        base.Preprocess(cluster, edges, changes);
        Repeat(() => DrainCycle(cluster, changes));
    }

    internal override void Drain(Cluster cluster, ChangeLog changes) => Repeat(() =>
    {
        cluster.Meter.Begin(Operation.Query);
        var ended = DrainCycle(cluster, changes);
        cluster.Meter.End();
        return ended;
    });

    internal override IReadOnlyList<WeightedEdge> Export(Cluster cluster)
    {
        for (var machine = 0; machine < _layout.Arbiter; machine++)
        {
            cluster.Send<ExportEdges, int>(machine, default, []);
        }

        return cluster.Run().Gather<EdgePage, WeightedEdge>();
    }

    public override StateView Inspect(IReadOnlyList<Machine> machines) => LevelsInspection.Of(_layout, machines);

    private Machine Create(int id) =>
        id < _layout.Arbiter ? new StorageMachine(id, _layout)
        : id == _layout.Arbiter ? new ArbiterMachine(_layout)
        : Subscheduler.Create(_layout, JobId.OfSubscheduler(id - _layout.MachineOf(0)));

    private bool DrainCycle(Cluster cluster, ChangeLog changes)
    {
        var outputs = cluster.Call(_layout.Arbiter, new DrainCycle());
        changes.Read(outputs);
        return outputs.The<Answer>().Value;
    }

    private void Repeat(Func<bool> cycle)
    {
        for (var cycles = 1L; !cycle(); cycles++)
        {
            if (cycles == _drainCycles)
            {
                throw new ViolationException(new Violation(SchedulingInvariants.Drained.Id, new Witness($"the drain has not ended after {cycles} cycles")));
            }
        }
    }
}
