using Dmpc.Spec.Matching;

namespace Dmpc.Spec.Levels;

/// <summary>No vertex is worked on twice, and none is forgotten.</summary>
internal static class SchedulingInvariants
{
    public static Invariant SingleOwner { get; } = Invariant.Over<LevelsView>(
        "levels.single-owner",
        "Each active vertex belongs to exactly one job or rise subscheduler, and no other vertex to any. A held vertex is unmatched.",
        "§6.2",
        (_, view) =>
        {
            Dictionary<int, Holding> owners = [];
            foreach (var holding in view.Holdings)
            {
                if (!owners.TryAdd(holding.Vertex, holding))
                {
                    var (vertex, first, second) = (new Vertex(holding.Vertex), owners[holding.Vertex].ToString(), holding.ToString());
                    return first == second ? new Witness($"{vertex} is {first} twice over") : new Witness($"{vertex} is both {first} and {second}");
                }
            }

            foreach (var (job, id, hold) in view.Holdings)
            {
                var (name, vertex) = (new Vertex(id), view.Vertices[id]);
                if (vertex.Matched && hold != Hold.NextInLine)
                {
                    return new Witness($"{job} is working on {name}, which is matched to {new Vertex(vertex.Mate)}");
                }

                if (!vertex.Active || !view.ActiveList.Contains(id))
                {
                    return new Witness($"{name} belongs to {job}, but is not active");
                }
            }

            return Enumerable.Range(0, view.Vertices.Count).Where(id => view.Vertices[id].Active).Concat(view.ActiveList)
                .Where(id => !owners.ContainsKey(id))
                .Select(id => new Witness($"{new Vertex(id)} is active, but belongs to no subscheduler"))
                .FirstOrDefault();
        });

    /// <summary>With it, the matched and the temporarily free vertices cover every edge, so OPT ≤ 2|M| + temporarily free.</summary>
    public static Invariant Cover { get; } = Invariant.Over<LeveledView>(
        "levels.cover",
        "Every edge has an end that is matched or temporarily free.",
        "§6.1",
        (graph, view) =>
            graph.Weights.Keys
                .Where(edge => view.Vertices[edge.U] is { Matched: false, TemporarilyFree: false } && view.Vertices[edge.V] is { Matched: false, TemporarilyFree: false })
                .Select(edge => new Witness($"both ends of {edge} are free, and neither is active or queued"))
                .FirstOrDefault())
        .Assuming(MatchingInvariants.Disjoint);

    public static Invariant Queues { get; } = LevelInvariants.OfEachVertex<LevelsView>(
        "levels.queues",
        "An unmatched vertex at a level ℓ ≥ 0 is active or in Q_ℓ. A queued vertex is unmatched and not active, and one at level −1 waits in Q₀.",
        "§6.1",
        (_, name, vertex) => vertex switch
        {
            { Queue: null, Matched: false, Active: false, Level: >= 0 } => new Witness($"{name} is unmatched at level {vertex.Level}, but neither active nor queued"),
            { Queue: null } => null,
            { Matched: true } or { Active: true } => new Witness($"{name} is in a queue while it is {(vertex.Matched ? "matched" : "active")}"),
            _ when vertex.Queue != Math.Max(vertex.Level, 0) => new Witness($"{name} is at level {vertex.Level} but in the queue of level {vertex.Queue}"),
            _ => null,
        });

    public static Invariant Drained { get; } = Invariant.Over<LevelsView>(
        "levels.drained",
        "After a drain no vertex is temporarily free, and the matching is maximal.",
        "§6",
        (graph, view) => view switch
        {
            { Drained: false } => null,
            { UnsettledVertices: > 0 } => new Witness($"the drain has ended with {view.UnsettledVertices} temporarily free vertices"),
            _ => MatchingInvariants.Maximal.Check(graph, view),
        });
}
