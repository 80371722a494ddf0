namespace Dmpc.Spec.Forest;

/// <summary>A vertex that carries a tour's id, and the positions at which that tour visits it.</summary>
internal sealed record TourMember(int Tour, int Vertex, IReadOnlyList<int> Positions);

/// <summary>
/// Euler tours as the paper describes them: by vertex, where <see cref="TourView"/> goes by edge. They come from a user, so a vertex
/// may be in several tours and a position may be anything. Each method assumes that those before it found nothing.
/// </summary>
internal sealed record GivenTours(IReadOnlyList<Edge> Solution, IReadOnlyList<TourMember> Members) : GivenView(Solution)
{
    public Witness? StrayMember(GraphView graph)
    {
        var trees = ForestInvariants.TreesOf(graph.Vertices, Solution);
        var (ofTour, ofTree) = (new Dictionary<int, TourMember>(), new Dictionary<int, TourMember>());
        foreach (var member in Members)
        {
            ofTour.TryAdd(member.Tour, member);
            ofTree.TryAdd(trees.Find(member.Vertex), member);
            var (vertex, fellow, relative) = (new Vertex(member.Vertex), ofTour[member.Tour], ofTree[trees.Find(member.Vertex)]);
            if (trees.Find(fellow.Vertex) != trees.Find(member.Vertex))
            {
                return new Witness($"{new Vertex(fellow.Vertex)} and {vertex} are in one tour, but not in one tree");
            }

            if (relative.Tour != member.Tour)
            {
                return relative.Vertex == member.Vertex
                    ? new Witness($"{vertex} is in two tours")
                    : new Witness($"{new Vertex(relative.Vertex)} and {vertex} are in one tree, but not in one tour");
            }
        }

        return null;
    }

    public Witness? WrongLength() => (
        from tour in Members.GroupBy(member => member.Tour)
        let length = tour.Sum(member => member.Positions.Count)
        where length != 4 * (tour.Count() - 1)
        select new Witness($"the tour of {new Vertex(tour.First().Vertex)} has the length {length}, not {4 * (tour.Count() - 1)}")).FirstOrDefault();

    /// <summary>A tour has room for each edge of its tree twice. So if no arc is foreign and none repeats, all are there.</summary>
    public Witness? WrongPosition()
    {
        foreach (var tour in Members.GroupBy(member => member.Tour))
        {
            var (length, taken) = (4 * (tour.Count() - 1), new Dictionary<int, int>());
            foreach (var (vertex, position) in tour.SelectMany(member => member.Positions.Select(position => (new Vertex(member.Vertex), position))))
            {
                if (position < 1 || position > length)
                {
                    return new Witness($"{vertex} is at position {position} of a tour of length {length}");
                }

                if (!taken.TryAdd(position, vertex.Id))
                {
                    return new Witness($"{new Vertex(taken[position])} and {vertex} are both at position {position}");
                }
            }
        }

        var unwalked = Solution.SelectMany(edge => new[] { (edge.U, edge.V), (edge.V, edge.U) }).ToHashSet();
        return (
            from walk in Walks().Values
            from position in Enumerable.Range(0, walk.Length / 2).Select(arc => (2 * arc) + 1)
            let arc = (From: walk[position], To: walk[position + 1])
            where !unwalked.Remove(arc)
            select new Witness($"the arc from {new Vertex(arc.From)} to {new Vertex(arc.To)} at position {position} is no tree edge, or is walked twice"))
            .FirstOrDefault();
    }

    /// <inheritdoc cref="TourInvariants.Tours"/>
    public Dictionary<int, int[]> Walks() => Members.GroupBy(member => member.Tour).Where(tour => tour.Count() > 1)
        .Select(tour => (int[])[0, .. from member in tour from position in member.Positions orderby position select member.Vertex])
        .ToDictionary(walk => walk[1]);
}
