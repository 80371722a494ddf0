using Dmpc.Checking;
using Dmpc.Checking.BlackBox;
using Dmpc.Checking.BlackBox.Judging;
using Dmpc.Checking.Generators;
using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Oracles;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Checking;

/// <summary>The incremental judges agree with the predicates and the oracles, which look at whole states.</summary>
public sealed class JudgeTests
{
    [Theory]
    [InlineData("msf", null)]
    [InlineData("msf", 0.5)]
    [InlineData("maximal", null)]
    [InlineData("three-halves", null)]
    public void AJudgeConvictsExactlyTheWrongStates(string algorithm, double? epsilon)
    {
        var promise = new Promise(Catalogue.BuiltIn.Named(algorithm), new Parameters { Epsilon = epsilon });
        HashSet<string> convictions = [];
        for (var seed = 0; seed < Depth.Cases(130); seed++)
        {
            var (judge, random, subject) = (Judge.For(promise), SeededRandom.For(Depth.Seed, seed), new Shown());
            IImplementation right = promise.Weighted ? new RootedForest(12) : new PlainMatching { AugmentsAfterDeletions = seed % 2 == 0 };
            foreach (var update in new DrillCase(Drill.All[seed % Drill.All.Count], new CaseSize(12, 50), seed, () => false).Updates(judge.Suspects))
            {
                var (edge, shown) = (Apply(update, judge, right), right.Solution.ToList());

                // Now and then an edge is dropped, one is added, or both.
                var (drops, adds) = random.Next(20) == 0 ? (random.Next(3) > 0, random.Next(3) > 0) : default;
                shown.RemoveRange(random.Next(Math.Max(1, shown.Count)), drops ? Math.Min(1, shown.Count) : 0);
                var extra = judge.Graph.Edges.Append(edge).ElementAt(random.Next(judge.Graph.Edges.Count + 1));
                subject.Solution = adds ? [.. shown, (extra.U, extra.V)] : shown;

                var expected = promise.Settled.FirstViolation(judge.Graph.View, new StateView([], [.. subject.Solution.Select(pair => new Edge(pair.U, pair.V))]));
                var doubts = judge.Doubts;
                var verdict = Record.Exception(() => judge.Look(subject, settled: true));
                Assert.Equal(expected is null, verdict is null);
                if (verdict is not null)
                {
                    convictions.Add(Assert.IsType<ViolationException>(verdict).Invariant);
                    break;
                }

                // A right state needs no full check, unless it is a forest with a heavier edge, whose excess the total may allow.
                Assert.True(judge.Doubts == doubts || (epsilon is not null && adds));
            }
        }

        Assert.Equal(algorithm == "maximal" ? 3 : 4, convictions.Count);
    }

    [Fact]
    public void EveryDrillGivesValidUpdatesOnWhichTheTrueForestMeetsTheOracle() => Assert.All(Drill.All, drill =>
    {
        foreach (var vertices in (int[])[2, 3, 5, 40])
        {
            var (graph, weight, count) = (new LiveGraph(), 0m, 0);
            var forest = new TrueForest(weighted: true, (change, sign) => weight += sign * (decimal)change);
            foreach (var update in new DrillCase(drill, new CaseSize(vertices, 8 * vertices), Depth.Seed + vertices, () => false).Updates(forest.Has))
            {
                var edge = new Edge(ValidUpdates.Number(update.First), ValidUpdates.Number(update.Second));
                Assert.True(edge.U < edge.V && edge.V < vertices && graph.Has(edge) == (update.Kind == UpdateKind.DeleteEdge));
                if (update.Kind == UpdateKind.InsertEdge)
                {
                    graph.Add(edge, update.Weight);
                    forest.Insert(new WeightedEdge(edge, update.Weight));
                }
                else
                {
                    graph.Remove(edge);
                    forest.Delete(edge);
                }

                var optimum = Oracle.MinimumForest(graph.Edges.Select(each => new GraphEdge<int>(each.U, each.V, graph.WeightOf(each))));
                Assert.Equal((optimum.Count, optimum.Sum(each => (decimal)each.Weight)), (forest.Count, weight));
                count++;
            }

            Assert.InRange(count, vertices == 40 ? 320 : 1, 8 * vertices);
        }
    });

    private static Edge Apply(Update<string> update, Judge judge, IImplementation subject)
    {
        var edge = new Edge(ValidUpdates.Number(update.First), ValidUpdates.Number(update.Second));
        if (update.Kind == UpdateKind.InsertEdge)
        {
            judge.Insert(edge, update.Weight);
            subject.Insert(edge.U, edge.V, update.Weight);
        }
        else
        {
            judge.Delete(edge);
            subject.Delete(edge.U, edge.V);
        }

        return edge;
    }

    private sealed class Shown : IImplementation
    {
        public IEnumerable<(int U, int V)> Solution { get; set; } = [];

        public void Insert(int u, int v, double weight) => throw new NotSupportedException();

        public void Delete(int u, int v) => throw new NotSupportedException();

        public bool Query(int u, int v) => throw new NotSupportedException();
    }
}
