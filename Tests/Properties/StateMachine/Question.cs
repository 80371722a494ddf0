using Dmpc.Oracles;
using Dmpc.Spec;

namespace Dmpc.Tests.Properties.StateMachine;

/// <summary>A query of the library.</summary>
/// <param name="Check">Compares its answer with the model's, and tells whether that was a yes, or more than the trivial one.</param>
/// <param name="BothWays">Whether a suite has to meet a no as well.</param>
internal sealed record Question(string Method, Func<Subject, int, int, bool> Check, bool BothWays = false)
{
    private static readonly Question[] OfEveryGraph =
    [
        new("ContainsVertex", (it, u, _) => Same(it.Expected.Contains(u), it.Graph.ContainsVertex(u)), BothWays: true),
        new("ContainsEdge", (it, u, v) => Same(it.Expected.Contains(u, v), it.Graph.ContainsEdge(u, v)), BothWays: true),
        new("Edges", (it, _, _) => SameItems(it.Expected.Edges, it.Graph.Edges()) > 0),
        new("CollectSolution", CollectSolution),
        new("TakeSnapshot", TakeSnapshot),
        new("ToGraphviz", ToGraphviz),
    ];

    private static readonly Question[] OfForests =
    [
        new("Apply", (it, u, v) => Same(it.Expected.ComponentOf(u).Contains(v), it.Graph.Apply(Update.Query(u, v)).Answer) is true, BothWays: true),
        new("Connected", (it, u, v) => Same(it.Expected.ComponentOf(u).Contains(v), Forest(it).Connected(u, v)), BothWays: true),
        new("ComponentCount", (it, _, _) => Paid(it, Same(it.Expected.ComponentCount(), Forest(it).ComponentCount())) > 1),
        new("ComponentSize", (it, u, _) => Paid(it, Same(it.Expected.ComponentOf(u).Count, Forest(it).ComponentSize(u)), it.Expected.Contains(u)) > 1, BothWays: true),
        new("ComponentMembers", (it, u, _) => Paid(it, SameItems(it.Expected.ComponentOf(u), Forest(it).ComponentMembers(u)), it.Expected.Contains(u)) > 1, BothWays: true),
        new("IsBridge", IsBridge, BothWays: true),
        new("CollectWeight", (it, _, _) => Paid(it, Same(Forest(it).Weight, Forest(it).CollectWeight())) != 0),
    ];

    private static readonly Question[] OfMatchings =
    [
        new("Apply", (it, u, v) => Same(MateOf(it, u) == v, it.Graph.Apply(Update.Query(u, v)).Answer) is true, BothWays: true),
        new("TryGetMate", TryGetMate, BothWays: true),
    ];

    public IEnumerable<string> Effects => BothWays ? [Effect(true), Effect(false)] : [Effect(true)];

    public static IReadOnlyList<Question> For(bool forest) => [.. OfEveryGraph, .. forest ? OfForests : OfMatchings];

    public string Effect(bool yes) => $"{Method}: {(yes ? "yes" : "no")}";

    private static bool CollectSolution(Subject it, int u, int v)
    {
        var collected = it.Graph.CollectSolution();
        Assert.Equal(it.Graph.Solution, collected);

        // A matching is collected vertex by vertex.
        return Paid(it, collected.Count > 0, asked: it.Expected.Weighted || it.Expected.VertexCount > 0);
    }

    private static bool TakeSnapshot(Subject it, int u, int v)
    {
        var specification = it.Graph.Specification;
        var violation = it.Graph.TakeSnapshot(it.Expected.Edges).FirstViolation([.. specification.Invariants, .. Oracle.Comparisons(specification)]);
        Assert.True(violation is null, violation?.ToString());
        return it.Expected.EdgeCount > 0;
    }

    private static bool ToGraphviz(Subject it, int u, int v)
    {
        var drawn = it.Graph.ToGraphviz().Split('\n').Where(line => line.Contains(" -- ", StringComparison.Ordinal)).ToList();
        Assert.Equal((it.Expected.EdgeCount, it.Expected.EdgeCount - it.Reported.Count), (drawn.Count, drawn.Count(line => line.Contains("dashed", StringComparison.Ordinal))));
        return drawn.Count > it.Reported.Count;
    }

    private static bool IsBridge(Subject it, int u, int v)
    {
        var bridge = Same(it.Expected.IsBridge(u, v), Forest(it).IsBridge(u, v));
        it.Saw("IsBridge: an edge on a cycle", it.Expected.Contains(u, v) && !bridge);
        return it.Expected.Contains(u, v) ? Paid(it, bridge) : bridge;
    }

    private static bool TryGetMate(Subject it, int u, int v) =>
        Paid(it, Same(MateOf(it, u), ((DynamicMatching<int>)it.Graph).TryGetMate(u, out var mate) ? mate : null), it.Expected.Contains(u)) is not null;

    private static int? MateOf(Subject it, int vertex) =>
        it.Reported.Where(edge => edge.U == vertex || edge.V == vertex).Select(edge => (int?)(edge.U + edge.V - vertex)).SingleOrDefault();

    private static DynamicForest<int> Forest(Subject it) => (DynamicForest<int>)it.Graph;

    private static T Same<T>(T expected, T actual)
    {
        Assert.Equal(expected, actual);
        return actual;
    }

    private static int SameItems<T>(IEnumerable<T> expected, IReadOnlyList<T> actual)
    {
        Assert.Equal(expected.ToHashSet(), actual.ToHashSet());
        return Same(expected.Count(), actual.Count);
    }

    /// <summary>The answer took rounds exactly if machines had to be asked.</summary>
    private static T Paid<T>(Subject it, T answer, bool asked = true)
    {
        Assert.Equal(it.Metered && asked, it.Graph.LastCost.Rounds > 0);
        return answer;
    }
}
