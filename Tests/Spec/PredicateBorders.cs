using Dmpc.Checking;
using Dmpc.Spec;
using Dmpc.Spec.Forest;
using Dmpc.Spec.Matching;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Spec;

/// <summary>The predicates draw their lines in exactly the right place: each is compared with its plain definition on all small cases.</summary>
public sealed class PredicateBorders
{
    private const int Vertices = 4;

    private static readonly Edge[] Pairs = [new(0, 1), new(0, 2), new(0, 3), new(1, 2), new(1, 3), new(2, 3)];

    [Fact]
    public void ForestPredicatesAgreeWithTheirDefinitions()
    {
        foreach (var (graph, edges) in Graphs())
        {
            var forests = Subsets(edges).Where(subset => subset.Length + Components(subset) == Vertices).ToList();
            var spanning = forests.FindAll(forest => Components(forest) == Components(edges));
            double[] Sorted(Edge[] forest) => [.. forest.Select(edge => graph.Weights[edge]).Order()];
            var best = Sorted(spanning.MinBy(forest => Sorted(forest).Sum())!);

            Agrees(ForestInvariants.Acyclic, graph, Subsets(edges), subset => forests.Exists(forest => forest.SequenceEqual(subset)));
            Agrees(ForestInvariants.Spanning, graph, forests, spanning.Contains);
            Agrees(ForestInvariants.Minimum, graph, spanning, forest => Sorted(forest).Sum() == best.Sum());
            Agrees(ForestInvariants.WithinEpsilon(0.5), graph, spanning, forest => Sorted(forest).Zip(best).All(pair => pair.First <= 1.5 * pair.Second));
        }
    }

    [Fact]
    public void MatchingPredicatesAgreeWithTheirDefinitions()
    {
        foreach (var (graph, edges) in Graphs())
        {
            var matchings = Subsets(edges).Where(subset => subset.SelectMany(edge => new[] { edge.U, edge.V }).Distinct().Count() == 2 * subset.Length).ToList();
            var maximal = matchings.FindAll(matching => !matchings.Exists(other => other.ToHashSet().IsProperSupersetOf(matching)));

            Agrees(MatchingInvariants.Disjoint, graph, Subsets(edges), subset => matchings.Exists(matching => matching.SequenceEqual(subset)));
            Agrees(MatchingInvariants.Maximal, graph, matchings, maximal.Contains);

            // Four vertices have no room for a longer augmenting path.
            Agrees(MatchingInvariants.NoShortAugmentingPath, graph, maximal, matching => matching.Length == matchings.Max(other => other.Length));
        }
    }

    [Fact]
    public void AnyWrongNumberInATourIsNoticed()
    {
        using var run = new RunPlan(Catalogue.BuiltIn.Named("components")) { Capacity = new(Vertices: 7, Edges: 6) }.Play([], Script.Parse("+a b, +b c, +b d, +a c, +c d, +e f"));
        var (graph, valid) = (run.Checker!.Graph, (TourView)run.Graph.Engine.Inspect());
        var tours = TourInvariants.Tours(valid);
        bool Holds(TourView state) => ForestSpecifications.Components.FirstViolation(graph, state) is null;
        bool At(int vertex, int position) => tours.TryGetValue(valid.Vertices[vertex].Component, out var tour)
            ? position > 0 && position < tour.Length && tour[position] == vertex
            : position == 0;

        foreach (var number in Enumerable.Range(-1, 16))
        {
            foreach (var (id, vertex) in valid.Vertices.Index())
            {
                Assert.Equal(At(id, number), Holds(valid with { Vertices = With(valid.Vertices, id, vertex with { Anchor = number }) }));
                Assert.Equal(number == vertex.Length, Holds(valid with { Vertices = With(valid.Vertices, id, vertex with { Length = number }) }));
                Assert.Equal(number == vertex.Component, Holds(valid with { Vertices = With(valid.Vertices, id, vertex with { Component = number }) }));
            }

            foreach (var (row, edge) in valid.TreeEdges.Index())
            {
                Assert.Equal(number == edge.AtU, Holds(valid with { TreeEdges = With(valid.TreeEdges, row, edge with { AtU = number }) }));
                Assert.Equal(number == edge.AtV, Holds(valid with { TreeEdges = With(valid.TreeEdges, row, edge with { AtV = number }) }));
            }

            foreach (var (row, edge) in valid.OtherEdges.Index())
            {
                Assert.Equal(At(edge.Edge.U, number), Holds(valid with { OtherEdges = With(valid.OtherEdges, row, edge with { AtU = number }) }));
                Assert.Equal(At(edge.Edge.V, number), Holds(valid with { OtherEdges = With(valid.OtherEdges, row, edge with { AtV = number }) }));
                Assert.Equal(number == edge.Component, Holds(valid with { OtherEdges = With(valid.OtherEdges, row, edge with { Component = number }) }));
            }
        }
    }

    private static void Agrees(Invariant predicate, GraphView graph, IEnumerable<Edge[]> solutions, Func<Edge[], bool> definition) =>
        Assert.All(solutions, solution => Assert.Equal(definition(solution), predicate.Check(graph, new StateView([], solution)) is null));

    /// <summary>The weights 2, 3 and 4 give ties, and a ratio of exactly 1.5.</summary>
    private static IEnumerable<(GraphView Graph, Edge[] Edges)> Graphs() =>
        Subsets(Pairs).Select(edges => (new GraphView(Vertices, edges.ToDictionary(edge => edge, edge => 2.0 + (Array.IndexOf(Pairs, edge) % 3))), edges));

    private static IEnumerable<Edge[]> Subsets(Edge[] edges) =>
        Enumerable.Range(0, 1 << edges.Length).Select(bits => edges.Where((_, index) => (bits >> index & 1) == 1).ToArray());

    private static int Components(Edge[] edges) => edges
        .Aggregate(Enumerable.Range(0, Vertices).ToArray(), (labels, edge) => [.. labels.Select(label => label == labels[edge.U] ? labels[edge.V] : label)])
        .Distinct().Count();

    private static T[] With<T>(IReadOnlyList<T> items, int index, T item) => [.. items.Select((old, at) => at == index ? item : old)];
}
