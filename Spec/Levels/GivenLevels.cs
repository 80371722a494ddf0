using Dmpc.Spec.Matching;

namespace Dmpc.Spec.Levels;

/// <summary>A user's level decomposition. It is held to (d) as printed: every temporarily free end is exempt.</summary>
internal sealed record GivenLevels(Tuning Tuning, IReadOnlyList<LevelVertex> Vertices, IReadOnlyList<LevelEdge> Filed) : LeveledView(Tuning, Vertices, Filed)
{
    /// <summary>A matched edge without one, for which (e) would hold for nothing.</summary>
    public Edge? Unsupported => Solution.Where(edge => (Vertices[edge.U].Support ?? Vertices[edge.V].Support) is null).Cast<Edge?>().FirstOrDefault();

    internal override bool ShowsEdges => false;

    /// <exception cref="ArgumentException">The levels or the orientation are none of this graph.</exception>
    public static GivenLevels Of<TVertex>(Snapshot<TVertex> snapshot, Func<TVertex, VertexLevel> levelOf, IEnumerable<(TVertex From, TVertex To)> orientation, Tuning tuning)
        where TVertex : notnull
    {
        var mates = MatchingInvariants.MatesOf(snapshot.Graph.Vertices, snapshot.Solution);
        var degrees = StatisticsInvariants.CountNeighbours(snapshot.Graph, _ => true);
        var vertices = mates.Select(mate => new LevelVertex(Tuning.Bottom, mate, Tuning.Bottom, null, null, Active: false)).ToArray();
        foreach (var (id, vertex) in snapshot.Names)
        {
            var given = levelOf(vertex) ?? throw new ArgumentException($"{Text.Name(vertex)} has no level.", nameof(levelOf));
            var fault = given.Level < Tuning.Bottom ? "is below level -1"
                : Math.Pow(tuning.Gamma, given.Level) >= long.MaxValue ? "is higher than any graph has levels"
                : given.Support < 0 || given.Support > degrees[id] ? "has a support that is negative, or above its degree"
                : given.TemporarilyFree && mates[id] != MatchingInvariants.Free ? "is both matched and temporarily free"
                : null;
            vertices[id] = fault is null
                ? new LevelVertex(given.Level, mates[id], given.MatchedAt ?? given.Level, given.Support, Queue: null, given.TemporarilyFree)
                : throw new ArgumentException($"{Text.Name(vertex)} {fault}.", nameof(levelOf));
        }

        var (unoriented, filed) = (snapshot.Graph.Weights.Keys.ToHashSet(), new List<LevelEdge>());
        foreach (var (from, to) in orientation)
        {
            var (tail, head) = (snapshot.IdOf(from, nameof(orientation)), snapshot.IdOf(to, nameof(orientation)));
            filed.Add(unoriented.Remove(new Edge(tail, head))
                ? new LevelEdge(new Edge(tail, head), 1, tail, vertices[tail].Level, false, false)
                : throw new ArgumentException($"The edge from {Text.Name(from)} to {Text.Name(to)} is not in the graph, or has a direction already.", nameof(orientation)));
        }

        return unoriented.Count == 0
            ? new GivenLevels(tuning, vertices, filed) { Solution = snapshot.Solution }
            : throw new ArgumentException($"The edge {snapshot.Named(unoriented.Min())} has no direction.", nameof(orientation));
    }

    public override HashSet<int> Moving() => [.. Enumerable.Range(0, Vertices.Count).Where(id => Vertices[id].TemporarilyFree)];
}
