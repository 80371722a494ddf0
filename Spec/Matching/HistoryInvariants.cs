namespace Dmpc.Spec.Matching;

/// <summary>Machines may lag behind the coordinator, but only by what it can still tell them.</summary>
internal static class HistoryInvariants
{
    public static Invariant CoversLag { get; } = Invariant.Over<CoordinatedView>(
        "history.covers-lag",
        "The history still has every event that a machine in use has not seen, and every merge that a statistics machine has not.",
        "§3",
        (_, state) =>
        {
            foreach (var (id, record, _) in state.Machines.Where(machine => machine.Record.Role != MachineRole.Unused))
            {
                var lag = state.History.Next - record.Seen;
                var most = Math.Min(state.History.Entries.Count, record.Role == MachineRole.Stack ? state.Sizes.StackLag : int.MaxValue);
                if (lag < 0 || lag > most)
                {
                    return new Witness($"machine {id} is {lag} events behind, and may be {most}");
                }
            }

            return state.MergesSeen.Index()
                .Where(seen => seen.Item < state.Merges.First || seen.Item > state.Merges.Next)
                .Select(seen => new Witness($"machine {seen.Index + 1} is {state.Merges.Next - seen.Item} merges behind, and may be {state.Merges.Entries.Count}"))
                .FirstOrDefault();
        });

    public static Invariant ReplayGivesGraph { get; } = Invariant.Over<CoordinatedView>(
        "history.replay",
        "With their unseen history applied, the machines hold each edge exactly once at each end, with its weight and the other end's mate.",
        "§3",
        (graph, state) =>
        {
            var stored = new HashSet<(int Vertex, int Neighbour)>(2 * graph.Weights.Count);
            foreach (var machine in state.Machines)
            {
                foreach (var (vertex, neighbour, mate, weight) in state.Replayed(machine))
                {
                    var edge = new Edge(vertex, neighbour);
                    if (!graph.Weights.TryGetValue(edge, out var trueWeight) || weight != trueWeight)
                    {
                        return new Witness($"after its unseen history, machine {machine.Id} has {edge} with weight {weight}, and the graph does not");
                    }

                    if (mate != state.Vertices[neighbour].Mate)
                    {
                        return new Witness($"after its unseen history, machine {machine.Id} is wrong about the mate of {new Vertex(neighbour)}");
                    }

                    if (!stored.Add((vertex, neighbour)))
                    {
                        return new Witness($"{new Vertex(vertex)} has {edge} twice");
                    }
                }
            }

            return graph.Weights.Keys
                .Where(edge => !stored.Contains((edge.U, edge.V)) || !stored.Contains((edge.V, edge.U)))
                .Select(edge => new Witness($"one end of {edge} has lost it"))
                .FirstOrDefault();
        });
}
