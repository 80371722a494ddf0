using Dmpc.Checking;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Tests.Impl.Batches;

/// <summary>A run over numbered vertices in which every batch meets every invariant and oracle, and the hard cases are counted.</summary>
internal sealed class BatchBench : IDisposable
{
    private readonly Checker _checker = new(CheckMode.Every);

    public BatchBench(string algorithm, Capacity capacity, IEnumerable<WeightedEdge> start, ISet<HardCase> seen, long seed = 1, bool distrust = false, double? epsilon = null)
    {
        var plan = new RunPlan(Catalogue.BuiltIn.Named(algorithm))
        {
            Parameters = new() { Seed = seed, Epsilon = epsilon },
            Capacity = capacity,
            Shuffle = distrust,
            Surroundings = new() { Host = new() { Audit = distrust, OnHardCase = hardCase => seen.Add(hardCase) } },
        };
        Run = new Run<int>(plan, NamedGraph.Numbered(capacity.Vertices, start), _checker);
        Run.Start();
    }

    public Run<int> Run { get; }

    public BatchBound Bound => Run.Graph.Engine.Batches!;

    public List<Edge> Edges => [.. _checker.Graph.Weights.Keys];

    public List<Edge> Solution => [.. Run.Graph.Solution.Keys.Order()];

    /// <summary>It also holds the batch to its ceiling, which for the matchings the meter does not.</summary>
    public void Apply(IEnumerable<Update<int>> batch)
    {
        if (batch.Take(Bound.Cap).ToArray() is [_, ..] records)
        {
            Run.ApplyBatch(records);
            Assert.InRange(Run.Costs.Call.Rounds, 0, Bound.Ceiling.Rounds);
        }
    }

    public void Delete(IEnumerable<Edge> edges) => Apply(edges.Select(edge => Update.Delete(edge.U, edge.V)));

    public void Insert(IEnumerable<WeightedEdge> edges) => Apply(edges.Select(edge => Update.Insert(edge.Edge.U, edge.Edge.V, edge.Weight)));

    public void Dispose() => Run.Dispose();
}
