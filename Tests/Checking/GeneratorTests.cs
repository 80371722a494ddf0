using Dmpc.Checking;
using Dmpc.Checking.Properties;
using Dmpc.Oracles;
using Dmpc.Spec;
using Dmpc.Tests.Support;
using FsCheck;
using FsCheck.Xunit;

namespace Dmpc.Tests.Checking;

[Properties(Arbitrary = [typeof(GraphArbitraries)])]
public sealed class GeneratorTests
{
    [SeededProperty(50)]
    public void UpdatesAreValidAndSoAreTheirSmallerForms(UpdateSequence<int> sequence) =>
        Assert.All(GraphArbitraries.Updates().Shrinker(sequence).Take(30).Append(sequence), each =>
        {
            var (present, known) = (new HashSet<Edge>(), new HashSet<int>());
            foreach (var (kind, u, v, _, _) in each.Updates)
            {
                known.UnionWith(kind == UpdateKind.InsertEdge ? [u, v] : []);
                Assert.True(u != v && kind switch
                {
                    UpdateKind.InsertEdge => present.Add(new(u, v)),
                    UpdateKind.DeleteEdge => present.Remove(new(u, v)),
                    _ => kind == UpdateKind.Query && known.IsSupersetOf([u, v]),
                });
            }

            Assert.Equal(present, each.GraphAfter(each.Updates.Count).Edges.Select(edge => new Edge(edge.U, edge.V)).ToHashSet());
        });

    [SeededProperty(50)]
    public void AGraphIsSimple(TestGraph<string> graph)
    {
        Assert.Distinct(graph.Vertices);
        Assert.Distinct(graph.Edges.Select(edge => edge with { Weight = 1 }));
        Assert.All(graph.Edges, edge => Assert.Equal(2, graph.Vertices.Intersect([edge.U, edge.V]).Count()));
    }

    [Fact]
    public void AGraphWithACycleShrinksToATriangle()
    {
        var least = Least(GraphArbitraries.Graphs(), graph => Oracle.MinimumForest(graph.Edges).Count == graph.Edges.Count);

        Assert.Equal([0, 1, 2], least.Vertices.Order());
        Assert.Equal([1, 1, 1], least.Edges.Select(edge => edge.Weight));
    }

    [Fact]
    public void UpdatesThatDeleteShrinkToOneEdge() =>
        Assert.Matches(@"^\[\+ v0 v1, - v[01] v[01]\]$", Least(GraphArbitraries.NamedUpdates(), sequence => sequence.Updates.All(update => update.Kind != UpdateKind.DeleteEdge)).ToString());

    [Fact]
    public void AnyUpdatesIncludeRemovalsOfVertices() => Assert.Equal(
        [Update.RemoveVertex('a')],
        Least(GraphArbitraries.UpdatesOver(number => (char)('a' + number), onlyValid: false), sequence => sequence.Updates.All(update => update.Kind != UpdateKind.RemoveVertex)).Updates);

    private static T Least<T>(Arbitrary<T> cases, Func<T, bool> holds)
        where T : class
    {
        T? least = null;
        new Trials(Trials.UsualCases, Depth.Seed).Run(cases, () => true, one => holds(one) || (least = one) is null);
        return Assert.IsType<T>(least);
    }
}
