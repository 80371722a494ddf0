namespace Dmpc.Spec.Matching;

/// <summary>Edges lie where the coordinator will look for them, and fill their machines well enough for O(√N) of those to do.</summary>
internal static class StorageInvariants
{
    public static Invariant Alive { get; } = Invariant.Over<CoordinatedView>(
        "storage.alive",
        "All edges of a light vertex, and exactly k of a heavy one, lie on the one machine that its statistics name. A vertex without edges has no machine.",
        "§3",
        (graph, state) =>
        {
            var homes = Enumerable.Range(0, graph.Vertices).Select(state.MachineOf).ToArray();
            var alive = new int[graph.Vertices];
            foreach (var machine in state.InRole(MachineRole.Packed))
            {
                foreach (var arc in machine.Arcs)
                {
                    alive[arc.Vertex]++;
                    if (homes[arc.Vertex] != machine.Id)
                    {
                        return new Witness($"machine {machine.Id} has an edge of {new Vertex(arc.Vertex)}, whose statistics name machine {homes[arc.Vertex]}");
                    }
                }
            }

            // Its next edge would go to that machine, whatever has become of it.
            if (Enumerable.Range(0, graph.Vertices).FirstOrDefault(vertex => state.Vertices[vertex].Degree == 0 && homes[vertex] != StorageSizes.None, StorageSizes.None) is >= 0 and var lone)
            {
                return new Witness($"{new Vertex(lone)} has no edges, and its statistics name machine {homes[lone]}");
            }

            return state.Vertices.Index()
                .Where(vertex => alive[vertex.Index] != state.Sizes.Thresholds.AliveAt(vertex.Item.Degree))
                .Select(vertex => new Witness($"{new Vertex(vertex.Index)} has {alive[vertex.Index]} alive edges, not {state.Sizes.Thresholds.AliveAt(vertex.Item.Degree)}"))
                .FirstOrDefault();
        });

    public static Invariant Suspended { get; } = Invariant.Over<CoordinatedView>(
        "storage.suspended",
        "A heavy vertex's other edges lie on a stack of machines of its own. Below the tops, all stacks together have no more holes than one cycle of the refresh has updates.",
        "§3",
        (_, state) =>
        {
            var (room, holes) = (state.Sizes.StackEdges, 0);
            var unreached = state.InRole(MachineRole.Stack).ToDictionary(machine => machine.Id);
            foreach (var (vertex, top) in state.Tops)
            {
                for (var id = top; id != StorageSizes.None;)
                {
                    if (!unreached.Remove(id, out var machine) || machine.Record.Owner != vertex || machine.Arcs.Any(arc => arc.Vertex != vertex))
                    {
                        return new Witness($"machine {id} is in the stack of {new Vertex(vertex)}, but is not that vertex's alone");
                    }

                    if (machine.Arcs.Count > machine.Record.Load || machine.Record.Load > room)
                    {
                        return new Witness($"machine {id} has {machine.Arcs.Count} suspended edges, {machine.Record.Load} by the coordinator's count, and room for {room}");
                    }

                    holes += id == top ? 0 : room - state.Replayed(machine).Count;
                    id = machine.Record.Below;
                }
            }

            return unreached.Count > 0 ? new Witness($"machine {unreached.Keys.Min()} is in no heavy vertex's stack")
                : holes > state.Sizes.EdgeMachines ? new Witness($"the stacks have {holes} holes below their tops, more than one cycle of deletions makes")
                : null;
        });

    public static Invariant Packing { get; } = Invariant.Over<CoordinatedView>(
        "storage.packing",
        "The coordinator knows each packed machine's load. None is empty or overfull, and at most one is half full or less.",
        "§3",
        (_, state) =>
        {
            foreach (var (id, record, arcs) in state.Machines.Where(machine => machine.Record.Role != MachineRole.Stack))
            {
                var words = arcs.CountBy(arc => arc.Vertex).Sum(list => StorageSizes.ListWords(list.Value));
                if (words != record.Load || words > state.Sizes.PackedWords || (words == 0) != (record.Role == MachineRole.Unused))
                {
                    return new Witness($"machine {id} is {record.Role} with {words} words, {record.Load} by the coordinator's count, and room for {state.Sizes.PackedWords}");
                }
            }

            return state.InRole(MachineRole.Packed).Where(machine => state.Sizes.IsSparse(machine.Record.Load)).ToList() is [var first, var second, ..]
                ? new Witness($"machines {first.Id} and {second.Id} are both at most half full")
                : null;
        });
}
