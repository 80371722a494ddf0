using Dmpc.Matching;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Matching;

namespace Dmpc.Tests.Spec;

/// <summary>
/// The valid state is a star with the heavy centre 0 and the leaves 1..14, matched by (0,1). All lists are on one packed machine,
/// and the edges from 0 to its last leaves are on one stack machine.
/// </summary>
internal sealed class CoordinatedCorruptions : Corruptions
{
    public override IReadOnlyList<Update<string>> Updates { get; } = [.. Enumerable.Range(1, 14).Select(leaf => Update.Insert("0", Text.Of(leaf)))];

    public override IReadOnlyList<Corruption> All { get; } =
    [
        Of("statistics.exact", "3 has degree 1, and its statistics say 2", state => Changed(state, 3, vertex => vertex with { Degree = 2 })),
        Of("statistics.exact", "3 and the matching disagree", state => Changed(state, 3, vertex => vertex with { Mate = 0 })),
        Of("statistics.exact", "whether 0, of degree 14, is heavy", state => state with { Tops = new Dictionary<int, int>() }),
        Of("matching.heavy-matched", "0 is heavy and free", state => state with { Solution = [.. state.Solution.Where(edge => !edge.Touches(0))] }) with { Implied = true },
        Of("statistics.free-neighbours", "0 has 13 free neighbours, and its counter says 14", state => Changed(state, 0, vertex => vertex with { FreeNeighbours = 14 })),
        Of("history.covers-lag", "events behind", state => Recorded(state, MachineRole.Packed, record => record with { Seen = state.History.First - 1 })),
        Of("history.covers-lag", "machine 1 is 1 merges behind", state => state with { Merges = new(First: 1, []) }),
        Of("history.covers-lag", "machine 1 is 2 merges behind", state => state with { Merges = new(First: 3, []), MergesSeen = [.. state.MergesSeen.Select(_ => 1L)] }),
        Of("history.covers-lag", "events behind", state => Recorded(Lengthened(state), MachineRole.Stack, record => record with { Seen = state.History.Next })),
        Of("history.replay", "one end of (0,14) has lost it", state => Suspended(state, arcs => [.. arcs.Where(arc => arc.Neighbour != 14)])),
        Of("history.replay", "has (0,15) with weight 1, and the graph does not", state => Suspended(state, arcs => [.. arcs, new(0, 15, -1, 1)])),
        Of("history.replay", "has (0,14) with weight 2", state => Suspended(state, arcs => [.. arcs.Select(arc => arc.Neighbour == 14 ? arc with { Weight = 2 } : arc)])),
        Of("history.replay", "wrong about the mate of 5", state => Unseen(state, new(EventKind.Unmatched, new(5, 15)))),
        Of("history.replay", "0 has (0,14) twice", state => Suspended(state, arcs => [.. arcs, new(0, 14, -1, 1)])),
        Of("history.replay", "one end of (0,5) has lost it", state => Unseen(state, new(EventKind.Deleted, new(0, 5)))),
        Of("storage.alive", "an edge of 3, whose statistics name machine 99", state => Changed(state, 3, vertex => vertex with { Machine = 99 })),
        Of("storage.alive", "whose statistics name machine 99", state => state with { Merges = new(0, [new(state.MachineOf(0), 99)]) }),
        Of("storage.alive", "15 has no edges, and its statistics name machine 99", state => Changed(state, 15, vertex => vertex with { Machine = 99 })),
        Of("storage.alive", "alive edges, not", state => Moved(state, MachineRole.Packed, MachineRole.Stack, arc => arc is { Vertex: 0, Neighbour: 2 })),
        Of("storage.suspended", "is not that vertex's alone", state => Recorded(state, MachineRole.Stack, record => record with { Owner = 3 })),
        Of("storage.suspended", "1 by the coordinator's count", state => Recorded(state, MachineRole.Stack, record => record with { Load = 1 })),
        Of("storage.suspended", "is in no heavy vertex's stack", state => state with { Tops = new Dictionary<int, int> { [0] = StorageSizes.None } }),
        Of("storage.suspended", "holes below their tops", UnderEmptyMachines),
        Of("storage.packing", "1 by the coordinator's count", state => Recorded(state, MachineRole.Packed, record => record with { Load = 1 })),
        Of("storage.packing", "is Packed with 0 words", state => Recorded(state, MachineRole.Unused, _ => new(state.History.Next, MachineRole.Packed, 0, 0, 0))),
        Of("storage.packing", "are both at most half full", Split),
    ];

    public override bool Covers(Algorithm algorithm) => algorithm is MatchingAlgorithm;

    private static Corruption Of(string invariant, string says, Func<CoordinatedView, StateView> apply) => Corruption.Of(invariant, says, apply);

    private static CoordinatedView Changed(CoordinatedView state, int id, Func<VertexStatistics, VertexStatistics> change) =>
        state with { Vertices = [.. state.Vertices.Select((vertex, index) => index == id ? change(vertex) : vertex)] };

    private static CoordinatedView Changed(CoordinatedView state, MachineRole role, Func<EdgeMachineView, EdgeMachineView> change) =>
        state with { Machines = [.. state.Machines.Select(machine => machine.Id == state.InRole(role).First().Id ? change(machine) : machine)] };

    private static CoordinatedView Recorded(CoordinatedView state, MachineRole role, Func<MachineRecord, MachineRecord> change) =>
        Changed(state, role, machine => machine with { Record = change(machine.Record) });

    private static CoordinatedView Suspended(CoordinatedView state, Func<IReadOnlyList<StoredArc>, StoredArc[]> change) =>
        Changed(state, MachineRole.Stack, machine => machine with { Arcs = change(machine.Arcs) });

    private static CoordinatedView Unseen(CoordinatedView state, HistoryEvent unseen) =>
        state with { History = state.History with { Entries = [.. state.History.Entries, unseen] } };

    /// <summary>One more event than a stack machine may miss. Every machine has seen them.</summary>
    private static CoordinatedView Lengthened(CoordinatedView state)
    {
        var history = state.History with { Entries = [.. state.History.Entries, .. Enumerable.Repeat(new HistoryEvent(EventKind.Deleted, new(1, 2)), state.Sizes.StackLag + 1)] };
        return state with { History = history, Machines = [.. state.Machines.Select(machine => machine with { Record = machine.Record with { Seen = history.Next } })] };
    }

    private static CoordinatedView Moved(CoordinatedView state, MachineRole from, MachineRole to, Func<StoredArc, bool> moves)
    {
        var arcs = state.Replayed(state.InRole(from).First()).Where(moves).ToList();
        var without = Changed(state, from, machine => machine with { Arcs = [.. machine.Arcs.Where(arc => !moves(arc))] });
        return Changed(without, to, machine => machine with { Arcs = [.. machine.Arcs, .. arcs] });
    }

    private static CoordinatedView UnderEmptyMachines(CoordinatedView state) => Enumerable.Range(0, 2).Aggregate(state, (below, _) =>
        Recorded(below, MachineRole.Unused, _ => new(state.History.Next, MachineRole.Stack, Load: 0, Owner: 0, below.Tops[0])) with
        {
            Tops = new Dictionary<int, int> { [0] = below.InRole(MachineRole.Unused).First().Id },
        });

    /// <summary>Gives the list of leaf 3 a machine of its own, with all the books in order.</summary>
    private static CoordinatedView Split(CoordinatedView state)
    {
        var (machine, words) = (state.InRole(MachineRole.Unused).First().Id, StorageSizes.ListWords(1));
        var moved = Recorded(Moved(state, MachineRole.Packed, MachineRole.Unused, arc => arc.Vertex == 3), MachineRole.Packed, record => record with { Load = record.Load - words });
        return Changed(Recorded(moved, MachineRole.Unused, _ => new(state.History.Next, MachineRole.Packed, words, 0, 0)), 3, vertex => vertex with { Machine = machine });
    }
}
