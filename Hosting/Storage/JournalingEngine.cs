using System.Runtime.InteropServices;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Storage;

/// <summary>Notes in the journal every call to an engine and every change that it reports, and can make those calls again.</summary>
internal sealed class JournalingEngine(Engine inner, Journal journal) : Engine
{
    public override Engine Core => inner;

    public static void Replay(IEnumerable<LogEntry> log, GrowingGraph graph)
    {
        List<BatchUpdate>? batch = null;
        foreach (var entry in log)
        {
            if (entry.Event == Event.BatchEnds)
            {
                graph.BeginStep();
                graph.Apply(CollectionsMarshal.AsSpan(batch), new Outcome[batch!.Count]);
                batch = null;
            }
            else if (batch is not null)
            {
                batch.Add(new(entry.Edge, entry.Event is Event.Deleted or Event.DeleteIgnored ? BatchUpdate.Absent : entry.Weight));
            }
            else
            {
                batch = entry.Event == Event.BatchBegins ? [] : null;
                Replay(in entry, graph);
            }
        }
    }

    /// <summary>A checkpoint follows, so the solution is not logged.</summary>
    public override void Preprocess(IReadOnlyList<WeightedEdge> edges, ChangeLog changes)
    {
        inner.Preprocess(edges, changes);
        journal.Rebase(edges);
    }

    public override Outcome Insert(Edge edge, double weight, ChangeLog changes)
    {
        var (before, outcome) = (changes.All.Length, inner.Insert(edge, weight, changes));
        Note(new(edge, weight), outcome);
        Note(changes.All[before..]);
        return outcome;
    }

    public override Outcome Delete(Edge edge, ChangeLog changes)
    {
        var (before, outcome) = (changes.All.Length, inner.Delete(edge, changes));
        Note(new(edge, BatchUpdate.Absent), outcome);
        Note(changes.All[before..]);
        return outcome;
    }

    public override void Apply(ReadOnlySpan<BatchUpdate> batch, Span<Outcome> outcomes, ChangeLog changes)
    {
        var before = changes.All.Length;
        inner.Apply(batch, outcomes, changes);
        journal.Add(Event.BatchBegins);
        for (var index = 0; index < batch.Length; index++)
        {
            Note(batch[index], outcomes[index]);
        }

        journal.Add(Event.BatchEnds);
        Note(changes.All[before..]);
    }

    public override void Drain(ChangeLog changes)
    {
        var before = changes.All.Length;
        Noting(Event.Drain).Drain(changes);
        Note(changes.All[before..]);
    }

    public override bool Ask(Edge pair) => Noting(Event.Ask, pair).Ask(pair);

    public override bool Contains(Edge edge) => Noting(Event.Contains, edge).Contains(edge);

    public override IReadOnlyList<WeightedEdge> EdgesOf(int vertex) => Noting(Event.EdgesOf, new(vertex, vertex)).EdgesOf(vertex);

    public override int ForestSize() => Noting(Event.ForestSize).ForestSize();

    public override int ComponentSize(int vertex) => Noting(Event.ComponentSize, new(vertex, vertex)).ComponentSize(vertex);

    public override IReadOnlyList<int> MembersOf(int vertex) => Noting(Event.MembersOf, new(vertex, vertex)).MembersOf(vertex);

    public override bool IsBridge(Edge edge) => Noting(Event.IsBridge, edge).IsBridge(edge);

    public override IReadOnlyList<WeightedEdge> TreeEdges() => Noting(Event.TreeEdges).TreeEdges();

    public override int MateOf(int vertex) => Noting(Event.MateOf, new(vertex, vertex)).MateOf(vertex);

    public override IReadOnlyList<WeightedEdge> Export() => Noting(Event.Export).Export();

    public override StateView Inspect() => inner.Inspect();

    public override void Dispose()
    {
        inner.Dispose();
        base.Dispose();
    }

    private static void Replay(in LogEntry entry, GrowingGraph graph)
    {
        var engine = graph.Engine;
        graph.BeginStep();
        if (entry.Event == Event.Drain)
        {
            graph.Drain();
        }

        _ = entry.Event switch
        {
            Event.Inserted or Event.Lowered or Event.InsertIgnored => graph.Insert(entry.Edge, entry.Weight),
            Event.Deleted or Event.DeleteIgnored => graph.Delete(entry.Edge),
            Event.Ask => engine.Ask(entry.Edge),
            Event.Contains => engine.Contains(entry.Edge),
            Event.EdgesOf => engine.EdgesOf(entry.Vertex),
            Event.ForestSize => engine.ForestSize(),
            Event.ComponentSize => engine.ComponentSize(entry.Vertex),
            Event.MembersOf => engine.MembersOf(entry.Vertex),
            Event.IsBridge => engine.IsBridge(entry.Edge),
            Event.TreeEdges => engine.TreeEdges(),
            Event.MateOf => engine.MateOf(entry.Vertex),
            Event.Export => engine.Export(),
            _ => (object?)null,
        };
    }

    private Engine Noting(Event call, Edge about = default)
    {
        journal.Add(call, about);
        return inner;
    }

    private void Note(BatchUpdate update, Outcome outcome) => journal.Add(
        outcome switch
        {
            Outcome.Inserted => Event.Inserted,
            Outcome.Lowered => Event.Lowered,
            Outcome.Deleted => Event.Deleted,
            _ => update.Deletes ? Event.DeleteIgnored : Event.InsertIgnored,
        },
        update.Edge,
        update.Deletes ? 0 : update.Weight);

    private void Note(ReadOnlySpan<Change> changes)
    {
        foreach (var change in changes)
        {
            journal.Add(change.Entered ? Event.Entered : Event.Left, change.Edge, change.Weight);
        }
    }
}
