namespace Dmpc.Spec.Matching;

/// <summary>What a statistics machine knows of a vertex.</summary>
/// <param name="Machine">Where its alive edges are, short of the merges that the statistics machine has not seen.</param>
/// <param name="FreeNeighbours">Section 4's counter.</param>
internal readonly record struct VertexStatistics(int Degree, int Mate, int Machine, int FreeNeighbours);

/// <summary>An edge as one of its ends stores it, with the other end's mate as of the machine's last refresh.</summary>
internal readonly record struct StoredArc(int Vertex, int Neighbour, int Mate, double Weight);

internal enum MachineRole
{
    Unused,
    Packed,
    Stack,
}

/// <summary>What the coordinator knows of an edge machine.</summary>
/// <param name="Seen">How many events the history had when the machine was last brought up to date.</param>
/// <param name="Load">The words of a packed machine, or the edges of a stack machine when they were last counted.</param>
/// <param name="Owner">The vertex of a stack machine.</param>
/// <param name="Below">The next machine of its stack.</param>
internal readonly record struct MachineRecord(long Seen, MachineRole Role, int Load, int Owner, int Below);

internal sealed record EdgeMachineView(int Id, MachineRecord Record, IReadOnlyList<StoredArc> Arcs);

/// <summary>The latest entries of a log. <paramref name="First"/> counts those before them, which are forgotten.</summary>
internal sealed record HistoryView<T>(long First, IReadOnlyList<T> Entries)
{
    public long Next => First + Entries.Count;

    public IEnumerable<T> Since(long seen) => Entries.Skip((int)(seen - First));
}

/// <summary>The state of sections 3 and 4. <paramref name="Vertices"/> is indexed by id.</summary>
/// <param name="Tops">The coordinator's heavy vertices, each with the top of its stack.</param>
/// <param name="MergesSeen">For each statistics machine in turn.</param>
internal sealed record CoordinatedView(
    StorageSizes Sizes,
    IReadOnlyList<VertexStatistics> Vertices,
    IReadOnlyList<EdgeMachineView> Machines,
    IReadOnlyDictionary<int, int> Tops,
    HistoryView<HistoryEvent> History,
    HistoryView<Merge> Merges,
    IReadOnlyList<long> MergesSeen)
    : StateView(AliveEdges(Machines), [.. Vertices.Index().Where(vertex => vertex.Index < vertex.Item.Mate).Select(vertex => new Edge(vertex.Index, vertex.Item.Mate))])
{
    internal override int? HeavyThreshold => Sizes.Thresholds.Heavy;

    public IEnumerable<EdgeMachineView> InRole(MachineRole role) => Machines.Where(machine => machine.Record.Role == role);

    /// <summary>The machine of a vertex's alive edges, as its statistics machine will give it when asked.</summary>
    public int MachineOf(int vertex) => Merges.Since(MergesSeen[Sizes.StatisticsMachineOf(vertex) - 1])
        .Aggregate(Vertices[vertex].Machine, (machine, merge) => machine == merge.From ? merge.To : machine);

    /// <summary>What a machine will hold once it has seen the whole history.</summary>
    public IReadOnlyList<StoredArc> Replayed(EdgeMachineView machine)
    {
        var (deleted, mates) = (new HashSet<Edge>(), new Dictionary<int, int>());
        foreach (var unseen in machine.Arcs.Count == 0 ? [] : History.Since(machine.Record.Seen))
        {
            var edge = unseen.Edge;
            if (unseen.Kind == EventKind.Deleted)
            {
                deleted.Add(edge);
            }
            else
            {
                (mates[edge.U], mates[edge.V]) = (unseen.MateOf(edge.U), unseen.MateOf(edge.V));
            }
        }

        return
        [
            .. machine.Arcs
                .Where(arc => !deleted.Contains(new Edge(arc.Vertex, arc.Neighbour)))
                .Select(arc => arc with { Mate = mates.GetValueOrDefault(arc.Neighbour, arc.Mate) }),
        ];
    }

    /// <summary>Every edge is alive at one end at least (errata B8), and a deletion reaches alive edges at once.</summary>
    private static WeightedEdge[] AliveEdges(IEnumerable<EdgeMachineView> machines) =>
    [
        .. machines.Where(machine => machine.Record.Role == MachineRole.Packed)
            .SelectMany(machine => machine.Arcs)
            .Select(arc => new WeightedEdge(new Edge(arc.Vertex, arc.Neighbour), arc.Weight))
            .Distinct(),
    ];
}
