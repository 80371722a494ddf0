using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Matching;

namespace Dmpc.Matching.Storage;

/// <summary>
/// The coordinator's side of the statistics machines. A write waits for no answer, and travels with the next round.
/// A merge moves vertices of all id ranges at once, so these machines follow a history of merges at their own pace (errata B11).
/// </summary>
internal sealed class Statistics(Machine coordinator, StorageSizes sizes)
{
    private readonly long[] _seen = new long[sizes.StatisticsMachines];
    private int _turn;

    public History<Merge> Merges { get; } = new(sizes.HistoryMerges);

    public ReadOnlySpan<long> MergesSeen => _seen;

    public int Words => 1 + _seen.Length + Merges.Words;

    public VertexState Read(int vertex)
    {
        Ask(vertex);
        return StateOf(coordinator.Exchange()[0]);
    }

    /// <summary>Both ends, in one exchange.</summary>
    public (VertexState U, VertexState V) Read(Edge edge)
    {
        Ask(edge.U);
        Ask(edge.V);
        var replies = coordinator.Exchange();
        var (first, second) = (StateOf(replies[0]), StateOf(replies[1]));
        return first.Vertex == edge.U ? (first, second) : (second, first);
    }

    /// <summary>The light ones that the preprocessing has left. It asks for one at a time, so the caller has to settle each before it takes the next.</summary>
    public IEnumerable<VertexState> PendingVertices()
    {
        for (var machine = 1; machine <= _seen.Length && !sizes.AugmentsAtOnce; machine++)
        {
            while (FirstPendingOn(machine) is { } vertex)
            {
                yield return vertex;
            }
        }
    }

    public void SetPlace(in VertexState vertex) =>
        coordinator.Send(Synchronise(sizes.StatisticsMachineOf(vertex.Vertex)), new SetPlace(vertex.Vertex, vertex.Degree, vertex.Machine));

    /// <summary>At most once for a vertex between two exchanges, since an inbox has no order.</summary>
    public void SetMate(int vertex, int mate) => coordinator.Send(sizes.StatisticsMachineOf(vertex), new SetMate(vertex, mate));

    public void AdjustCounter(int vertex, int change) =>
        coordinator.Send<AdjustCounters, int>(sizes.StatisticsMachineOf(vertex), new AdjustCounters(change), [vertex]);

    public void Record(Merge merge)
    {
        if (Merges.Wraps)
        {
            coordinator.Observe(MatchingCases.MergesWrapAround);
        }

        Merges.Add(merge);
    }

    /// <summary>One turn of the round-robin refresh.</summary>
    public void Refresh()
    {
        _turn = _turn == _seen.Length ? 1 : _turn + 1;
        Synchronise(_turn);
    }

    public void Transfer(Archive archive)
    {
        archive.Value(ref _turn);
        archive.Values<long>(_seen);
        Merges.Transfer(archive);
    }

    private void Ask(int vertex) => coordinator.Send(Synchronise(sizes.StatisticsMachineOf(vertex)), new ReadVertex(vertex));

    private VertexState? FirstPendingOn(int machine)
    {
        coordinator.Send(Synchronise(machine), new FindPending());
        var replies = coordinator.Exchange();
        return replies.Count > 0 ? StateOf(replies[0]) : null;
    }

    private VertexState StateOf(Message reply)
    {
        var (vertex, degree, mate, machine) = reply.As<VertexRecord>();
        return new VertexState(vertex, degree, mate, machine, sizes.Thresholds.AliveAt(degree));
    }

    private int Synchronise(int machine)
    {
        ref var seen = ref _seen[machine - 1];
        if (seen < Merges.Next)
        {
            coordinator.Send<UnseenMerges, Merge>(machine, default, Merges.Since(seen));
            seen = Merges.Next;
        }

        return machine;
    }
}
