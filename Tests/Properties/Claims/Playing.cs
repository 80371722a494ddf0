using Dmpc.Checking;
using Dmpc.Spec;

namespace Dmpc.Tests.Properties.Claims;

/// <summary>How generated updates are played on a graph. Each option steers towards moments that plain updates seldom reach.</summary>
internal sealed record Playing
{
    /// <summary>Updates that give no vertex this many neighbours are not worth playing.</summary>
    public int Hub { get; init; }

    /// <summary>Nor are those whose edges are sparser than this.</summary>
    public int AverageDegree { get; init; }

    /// <summary>A drain follows every fifth update.</summary>
    public bool Drains { get; init; }

    /// <summary>Weights lie between 10 and 19, so that rounding confuses different ones.</summary>
    public bool CloseWeights { get; init; }

    /// <summary>The deletions are saved for the end, where they take edges of the solution until none is left.</summary>
    public bool Dismantles { get; init; }

    public bool Suits(UpdateSequence<int> sequence)
    {
        var degrees = sequence.Updates.Where(update => update.Kind == UpdateKind.InsertEdge && update.First != update.Second)
            .Select(update => new Edge(update.First, update.Second)).Distinct()
            .SelectMany(edge => (int[])[edge.U, edge.V]).CountBy(end => end).Select(vertex => vertex.Value).DefaultIfEmpty().ToList();
        return degrees.Max() >= Hub && degrees.Average() >= AverageDegree;
    }

    /// <param name="loaded">So many of the updates are given as a starting graph.</param>
    public IEnumerable<Moment> Moments(Variant variant, UpdateSequence<int> sequence, int loaded)
    {
        using var graph = variant.Create(variant.Options());
        var updates = sequence.Updates.Where(update => !Dismantles || update.Kind == UpdateKind.InsertEdge).Select(Weighed).ToList();
        var empty = GraphModel.Empty(variant.Problem);
        var model = empty.After(updates.Take(loaded));
        if (model != empty)
        {
            yield return new(graph, null, graph.Load(model.Edges, model.Vertices), empty, model);
        }

        foreach (var (index, update) in updates.Skip(loaded).Concat(Dismantling(graph)).Index())
        {
            var before = model;
            model = model.After(update);
            yield return new(graph, update, graph.Apply(update), before, model);
            if (Drains && index % 5 == 4)
            {
                yield return new(graph, null, ((DynamicMatching<int>)graph).Drain(), model, model);
            }
        }
    }

    private Update<int> Weighed(Update<int> update) =>
        CloseWeights && update.Kind == UpdateKind.InsertEdge ? update with { Weight = 10 + (((7 * update.First) + (3 * update.Second)) % 10) } : update;

    private IEnumerable<Update<int>> Dismantling(DynamicGraph<int> graph)
    {
        for (var left = Dismantles ? graph.EdgeCount : 0; left > 0 && graph.Solution.Count > 0; left--)
        {
            var edge = graph.Solution.ElementAt(left % graph.Solution.Count);
            yield return Update.Delete(edge.U, edge.V);
        }
    }
}
