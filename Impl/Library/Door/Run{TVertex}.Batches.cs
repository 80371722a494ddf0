using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>Many records in one call. They count as their steps, but the listeners hear of one step's end: the last.</summary>
internal sealed partial class Run<TVertex>
{
    /// <summary>Takes records as if in their order. None is a query, and the last is a step.</summary>
    /// <returns>Whether the graph changed.</returns>
    /// <exception cref="ParameterException">The graph cannot grow as far as the records need.</exception>
    [MethodImpl(Hot.Path)]
    public bool ApplyBatch(ReadOnlySpan<Update<TVertex>> records)
    {
        Enter();
        try
        {
            BeginBatch(records);
            var (batch, vertices) = (new OpenBatch(records.Length, Names.Comparer), Names.Count);
            for (var index = 0; index < records.Length; index++)
            {
                batch.Effects[index] = Take(in records[index], index, batch);
            }

            HandOver(batch);
            foreach (var vertex in batch.Removed)
            {
                Names.Remove(vertex);
            }

            Graph.Ledger.EndGroup();
            foreach (var effect in batch.Effects)
            {
                Effects[(int)effect]++;
                foreach (var listener in Listeners)
                {
                    listener.Applied(effect);
                }
            }

            EndStep(withWeights: Plan.ForLibrary);
            Close(afterStep: true);
            Costs = (batch.Spent.Then(Costs.Call), Costs.Growth);
            return batch.Effects.Contains(Effect.Applied) || Names.Count > vertices;
        }
        catch (ViolationException error) when (Blame(error))
        {
            throw;
        }
    }

    private void BeginBatch(ReadOnlySpan<Update<TVertex>> records)
    {
        var (steps, insertions, deletes) = (0, 0, false);
        foreach (ref readonly var record in records)
        {
            steps += record.Kind is UpdateKind.DeclareVertex or UpdateKind.ExpireEdge ? 0 : 1;
            insertions += record.Kind == UpdateKind.InsertEdge ? 1 : 0;
            deletes |= record.Kind is UpdateKind.DeleteEdge or UpdateKind.ExpireEdge or UpdateKind.RemoveVertex;
        }

        Step += steps - 1;
        BeginStep(_narrators.Length == 0 ? default : new Call($"a batch of {Text.Count(steps, "record")}"));

        // A refusal must change nothing, so the library makes room as if every inserted edge were new, and does not shrink first. The tool grows as it goes.
        var (newVertices, newEdges) = Plan.ForLibrary ? (NewVertices(records), insertions) : default;
        if (deletes)
        {
            GiveBackRoom(coming: newVertices + newEdges);
        }

        if (Plan.ForLibrary)
        {
            MakeRoom(newVertices, newEdges);
        }

        Batches++;
        if (Graph.Engine.BatchCap is null)
        {
            Graph.Ledger.BeginGroup();
        }
    }

    private int NewVertices(ReadOnlySpan<Update<TVertex>> records)
    {
        HashSet<TVertex> unknown = new(Names.Comparer);
        foreach (ref readonly var record in records)
        {
            foreach (var vertex in record.Kind switch { UpdateKind.InsertEdge => [record.First, record.Second], UpdateKind.AddVertex => [record.First], _ => default(ReadOnlySpan<TVertex>) })
            {
                _ = Names.TryFind(vertex, out _) || unknown.Add(vertex);
            }
        }

        return unknown.Count;
    }

    /// <returns>The record's effect, unless <see cref="HandOver"/> has to find it out.</returns>
    [MethodImpl(Hot.Path)]
    private Effect Take(in Update<TVertex> record, int index, OpenBatch batch)
    {
        switch (record.Kind)
        {
            case UpdateKind.InsertEdge:
                var edge = new Edge(Revive(record.First, batch), Revive(record.Second, batch));
                batch.Add(index, edge, record.Weight);
                return Effect.SelfLoop;
            case UpdateKind.DeleteEdge or UpdateKind.ExpireEdge:
                if (Names.TryFind(record.First, out var u) && Names.TryFind(record.Second, out var v))
                {
                    batch.Add(index, new Edge(u, v), BatchUpdate.Absent);
                }

                return Effect.AbsentEdge;
            case UpdateKind.RemoveVertex:
                // The vertex keeps its id until the batch ends, so that the changes name it rightly.
                if (!Names.TryFind(record.First, out var vertex) || !batch.Removed.Add(record.First))
                {
                    return Effect.AbsentVertex;
                }

                HandOver(batch);
                foreach (var incident in Graph.Engine.EdgesOf(vertex).Select(incident => incident.Edge).Order())
                {
                    batch.Add(OpenBatch.NoRecord, incident, BatchUpdate.Absent);
                }

                HandOver(batch);
                Tell(listener => listener.Isolated(vertex));
                return Effect.Applied;
            default:
                var isNew = !Names.TryFind(record.First, out _) || batch.Removed.Contains(record.First);
                Revive(record.First, batch);
                return record.Kind == UpdateKind.DeclareVertex ? Effect.None : isNew ? Effect.Applied : Effect.PresentVertex;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Revive(TVertex vertex, OpenBatch batch)
    {
        if (batch.Removed.Count > 0)
        {
            batch.Removed.Remove(vertex);
        }

        return Names.Add(vertex);
    }

    /// <summary>Gives the machines the edge updates so far. n grows before, and m after, since a batch's worth of further edges fits.</summary>
    [MethodImpl(Hot.Path)]
    private void HandOver(OpenBatch batch)
    {
        var updates = CollectionsMarshal.AsSpan(batch.Updates);
        var outcomes = new Outcome[updates.Length];
        Grow(batch, newEdges: 0);
        for (var done = 0; done < updates.Length;)
        {
            // A lone update, as between two queries, does not pay for a pass over all edges.
            if (Graph.Engine.BatchCap is { } cap && updates.Length - done > 1)
            {
                var count = Math.Min(cap, updates.Length - done);
                Graph.Apply(updates.Slice(done, count), outcomes.AsSpan(done, count));
                Grow(batch, newEdges: 0);
                done += count;
            }
            else
            {
                outcomes[done] = HandOverOne(updates[done++], batch);
            }
        }

        for (var index = 0; index < updates.Length; index++)
        {
            var ((edge, weight), record) = (updates[index], batch.Records[index]);
            if (record != OpenBatch.NoRecord)
            {
                var deletes = updates[index].Deletes;
                batch.Effects[record] = Updated(edge, deletes ? null : weight, outcomes[index]) ? Effect.Applied : deletes ? Effect.AbsentEdge : Effect.PresentEdge;
            }
        }

        batch.Updates.Clear();
        batch.Records.Clear();
    }

    private Outcome HandOverOne(BatchUpdate update, OpenBatch batch)
    {
        if (update.Deletes)
        {
            return Graph.Delete(update.Edge);
        }

        if (Graph.EdgeCount == Graph.Capacity.Edges && !Graph.Engine.Contains(update.Edge))
        {
            Grow(batch, newEdges: 1);
        }

        var before = 0.0;
        var inSolution = Plan.ForLibrary && Graph.Solution.TryGetValue(update.Edge, out before);
        var outcome = Graph.Insert(update.Edge, update.Weight);
        if (inSolution && outcome == Outcome.Lowered)
        {
            Graph.AnnounceWeight(update.Edge, before);
        }

        return outcome;
    }

    /// <summary>Unlike <see cref="MakeRoom"/> it comes in the middle of a call, which a refusal leaves failed.</summary>
    private void Grow(OpenBatch batch, int newEdges)
    {
        batch.Spent = batch.Spent.Then(Graph.Ledger.TakeTally());
        Graph.Reserve(Names.Count, Graph.EdgeCount + newEdges);
        Costs = (Costs.Call, Costs.Growth.Then(Graph.Ledger.TakeTally()));
    }

    private sealed class OpenBatch(int records, IEqualityComparer<TVertex> comparer)
    {
        /// <summary>Stands for the removal of a vertex, which has many updates.</summary>
        public const int NoRecord = -1;

        public Effect[] Effects { get; } = new Effect[records];

        /// <summary>Those that the machines have not had yet.</summary>
        public List<BatchUpdate> Updates { get; } = new(records);

        /// <summary>The record of each of <see cref="Updates"/>.</summary>
        public List<int> Records { get; } = new(records);

        public HashSet<TVertex> Removed { get; } = new(comparer);

        public Cost Spent { get; set; }

        /// <summary>A self-loop needs no machine.</summary>
        public void Add(int record, Edge edge, double weight)
        {
            if (edge.U != edge.V)
            {
                Updates.Add(new(edge, weight));
                Records.Add(record);
            }
        }
    }
}
