using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Matching;

namespace OwnAlgorithm;

/// <summary>A maximal matching in 8 rounds. Each change is broadcast, so a machine knows by itself which of its edges have a free end.</summary>
internal sealed class BroadcastMatching : Algorithm
{
    public static readonly HardCase Rematched = new("deletion.finds-a-new-mate");

    private static readonly Invariant FreshCopies = Invariant.Over<CopiesView>(
        "broadcast.fresh-copies", "A machine knows the true mate of every vertex that it follows.", place: "", (_, view) =>
        {
            var mates = view.Solution.SelectMany(edge => new[] { (edge.U, edge.V), (edge.V, edge.U) }).ToDictionary();
            return view.Copies.Where(copy => copy.Mate != mates.GetValueOrDefault(copy.Vertex, Keeper.Free))
                .Select(copy => new Witness($"machine {copy.Machine} has a stale mate for {new Vertex(copy.Vertex)}")).FirstOrDefault();
        });

    public override string Name => "broadcast-matching";

    public override MachineSize MachineSize => new(Factor: 32, SmallestInput: 256);

    public override TableRow Claims => new("maximal matching, by broadcast", Growth.Constant, Growth.Root, Growth.Root);

    public override IReadOnlyList<HardCase> HardCases => [Rematched];

    public override Specification Specify(Parameters parameters) =>
        new(Problem.Matching, "a maximal matching", [GraphInvariants.Stored, .. MatchingInvariants.Valid, FreshCopies, MatchingInvariants.Maximal]);

    // An edge takes up to 4 words, so the machines are at most half full on average.
    public override Deployment Deploy(Capacity capacity, int machineWords, Parameters parameters) =>
        new Layout(capacity, 3 + (int)(8 * capacity.InputSize / machineWords), machineWords);

    private sealed record CopiesView(IReadOnlyList<WeightedEdge> Edges, IReadOnlyList<Edge> Solution, IReadOnlyList<(int Machine, int Vertex, int Mate)> Copies)
        : StateView(Edges, Solution);

    private sealed class Layout(Capacity capacity, int machines, int machineWords) : Deployment(capacity)
    {
        public override ClusterPlan Plan { get; } = new(machines, machineWords, new CostBound(Rounds: 8, machines, WordsPerRound: (2 * machines) + 8), _ => new Keeper());

        // The hash has no seed, so an input that is made to defeat it fills one machine, and the meter says so.
        public override int LeaderOf(Edge edge) => (int)((uint)edge.GetHashCode() % machines);

        public override int LeaderOf(int vertex) => vertex % machines;

        public override StateView Inspect(IReadOnlyList<Machine> all)
        {
            var keepers = all.Cast<Keeper>().ToList();
            return new CopiesView(
                [.. keepers.SelectMany(keeper => keeper.Edges)],
                [.. from keeper in keepers from edge in keeper.Edges where keeper.MateOf(edge.Edge.U) == edge.Edge.V select edge.Edge],
                [.. from keeper in keepers from vertex in keeper.Followed(Capacity.Vertices) select (keeper.Id, vertex, keeper.MateOf(vertex))]);
        }
    }
}
