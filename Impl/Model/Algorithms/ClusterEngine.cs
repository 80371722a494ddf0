using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>Runs a deployment on a host: each call is one metered operation.</summary>
internal sealed class ClusterEngine(Deployment deployment, Cluster cluster, bool audit) : Engine
{
    public Deployment Deployment { get; } = deployment;

    public Cluster Cluster { get; } = cluster;

    public override long SavedRounds { get => Cluster.Meter.SavedRounds; set => Cluster.Meter.SavedRounds = value; }

    public override void Preprocess(IReadOnlyList<WeightedEdge> edges, ChangeLog changes)
    {
        Cluster.Meter.Begin(Operation.Preprocessing, Deployment.PreprocessingRounds(edges));
        Deployment.Preprocess(Cluster, edges, changes);
        Cluster.Meter.Credit(edges.Count);
        End();
    }

    public override Outcome Insert(Edge edge, double weight, ChangeLog changes) => Update(edge, new InsertEdge(edge, weight), changes);

    public override Outcome Delete(Edge edge, ChangeLog changes) => Update(edge, new DeleteEdge(edge), changes);

    public override void Apply(ReadOnlySpan<BatchUpdate> batch, Span<Outcome> outcomes, ChangeLog changes)
    {
        Cluster.Meter.BeginBatch(batch.Length);
        var outputs = Cluster.Call<Batch, BatchUpdate>(Deployment.LeaderOf(batch[0].Edge), default, batch);
        changes.Read(outputs);
        outcomes.Clear();
        foreach (var output in outputs)
        {
            foreach (var (index, outcome) in output.Is<Verdicts>() ? output.Items<Verdicts, Verdict>() : [])
            {
                outcomes[index] = outcome;
            }
        }

        End();
    }

    public override bool Ask(Edge pair) => Query<AskPair, Answer>(Deployment.LeaderOf(pair), new AskPair(pair)).Value;

    public override bool Contains(Edge edge) => Query<AskEdge, Answer>(Deployment.LeaderOf(edge), new AskEdge(edge)).Value;

    public override IReadOnlyList<WeightedEdge> EdgesOf(int vertex)
    {
        List<WeightedEdge> edges = [];
        for (var cursor = 0L; cursor != EdgePage.Last;)
        {
            Cluster.Meter.Begin(Operation.Page);
            cursor = Deployment.ReadPage(Cluster, vertex, cursor, edges);
            End();
        }

        return edges;
    }

    public override int ForestSize() => Query<AskForestSize, Amount>(Deployment.LeaderOf(0), default).Value;

    public override int ComponentSize(int vertex) => Query<AskComponentSize, Amount>(Deployment.LeaderOf(vertex), new(vertex)).Value;

    public override IReadOnlyList<int> MembersOf(int vertex)
    {
        List<int> members = [];
        for (var cursor = 0L; cursor != EdgePage.Last;)
        {
            Cluster.Meter.Begin(Operation.Page);
            foreach (var page in Cluster.Call(Deployment.LeaderOf(vertex), new ListMembers(vertex, cursor)))
            {
                members.AddRange(page.Items<MemberPage, int>());
                cursor = page.As<MemberPage>().Next;
            }

            End();
        }

        return members;
    }

    public override bool IsBridge(Edge edge)
    {
        Cluster.Meter.CreditSearch();
        return Query<AskBridge, Answer>(Deployment.LeaderOf(edge), new(edge)).Value;
    }

    public override IReadOnlyList<WeightedEdge> TreeEdges()
    {
        Cluster.Meter.Begin(Operation.Page);
        var edges = Deployment.TreeEdges(Cluster);
        End();
        return edges;
    }

    public override int MateOf(int vertex) => Query<AskMate, MateAnswer>(Deployment.LeaderOf(vertex), new(vertex)).Mate;

    public override void Drain(ChangeLog changes) => Deployment.Drain(Cluster, changes);

    public override IReadOnlyList<WeightedEdge> Export()
    {
        Cluster.Meter.Begin(Operation.Preprocessing);
        var edges = Deployment.Export(Cluster);
        End();
        return edges;
    }

    public override StateView Inspect() => Deployment.Inspect(Cluster.Inspect());

    public override IEnumerable<long[]> Save() => Cluster.Save();

    public override void Restore(IReadOnlyList<long[]> images) => Cluster.Restore(images);

    public override void SavedAs(IReadOnlyList<long[]> images) => Cluster.SavedAs(images);

    /// <summary>A metered question with an answer of constant size.</summary>
    public TAnswer Query<TQuestion, TAnswer>(int leader, in TQuestion question)
        where TQuestion : unmanaged, IMessage
        where TAnswer : unmanaged, IMessage
    {
        Cluster.Meter.Begin(Operation.Query);
        var answer = Cluster.Call(leader, in question).The<TAnswer>();
        End();
        return answer;
    }

    public override void Dispose()
    {
        Cluster.Dispose();
        base.Dispose();
    }

    private Outcome Update<T>(Edge edge, in T request, ChangeLog changes)
        where T : unmanaged, IMessage
    {
        Cluster.Meter.Begin(Operation.Update);
        var outputs = Cluster.Call(Deployment.LeaderOf(edge), in request);
        changes.Read(outputs);
        var outcome = outputs.The<Done>().Outcome;
        foreach (var output in outputs)
        {
            if (output.Is(out CountsAs weight))
            {
                Cluster.Meter.CountAs(weight.Updates);
            }
        }

        End();
        return outcome;
    }

    private void End()
    {
        if (audit)
        {
            Cluster.Restore([.. Cluster.Inspect().Select(machine => machine.Save())]);
        }

        Cluster.Meter.End();
    }
}
