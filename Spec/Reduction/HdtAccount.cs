namespace Dmpc.Spec.Reduction;

/// <summary>
/// Holm, de Lichtenberg and Thorup's work, in units of O(log n). A search is paid for by the edges that rise, beyond a few that it may
/// just look at on each level. No edge falls, so the rises are at most L for each edge.
/// </summary>
/// <param name="rebuilds">Whether there are several structures, which start afresh when edges move up into them.</param>
internal sealed class HdtAccount(Capacity capacity, bool rebuilds) : Account(UnitPerLevel * ReductionSpecifications.Log(capacity))
{
    /// <summary>A look at an edge may correct four tallies and find three roots without a splay, which takes up to 60·(L+2) rounds.</summary>
    private const int UnitPerLevel = 128;

    private readonly int _looks = ReductionSpecifications.FreeLooks(capacity);

    /// <summary>For each structure that was seen to be rebuilt, the changes of the forest that its copy has missed since.</summary>
    private readonly Dictionary<int, long> _missed = [];

    /// <summary>The splay trees and heaps may be as lopsided as they can be, and the waiting edges may have looks left.</summary>
    protected override long Owed(StateView state)
    {
        _missed.Clear();
        return capacity.Vertices + state.Edges.Count + Math.Max(0, ((LevelView)state).LooksLeft);
    }

    protected override Violation? Earn(StateView before, Posting posting, StateView after, out long units)
    {
        var (old, now) = ((LevelView)before, (LevelView)after);
        var forest = old.Solution.ToHashSet();
        var searches = posting.Deleted is { } deleted && (rebuilds || forest.Contains(deleted));
        forest.SymmetricExceptWith(now.Solution);
        units = 1 + posting.Queries + (rebuilds ? forest.Count + ((1 + (_looks / 2)) * BeganToWait(old, now)) : 0);
        for (var number = 0; number < now.Structures.Count; number++)
        {
            var (earlier, later) = (old.Structures[number], now.Structures[number]);
            var moves = Moves.Between(earlier, later);
            if (rebuilds && old.Waiting.Count > 0 && (moves.Arrived || moves.Fallen is not null))
            {
                if (Unfunded(old, number, later) is { } witness)
                {
                    return new(Limits.Rises, witness);
                }

                units += earlier.Edges.Count + later.Edges.Sum(edge => 1L + edge.Level) + Math.Min(_missed.GetValueOrDefault(number, long.MaxValue), capacity.InputSize);
                _missed[number] = 0;
            }
            else if (moves.Fallen is { } fallen)
            {
                return new(Limits.Rises, new Witness($"{fallen.Edge} has fallen to level {fallen.Level}"));
            }
            else
            {
                units += moves.Rises + (rebuilds && later.Edges.Count == 0 ? earlier.Edges.Count : 0);
            }

            units += searches ? Search(earlier, later, moves) : 0;
            if (_missed.ContainsKey(number))
            {
                _missed[number] += forest.Count;
            }
        }

        return Overstated(posting, 1);
    }

    /// <summary>A waiting edge that gets lighter is taken out and placed again, so it begins anew.</summary>
    private static int BeganToWait(LevelView old, LevelView now) =>
        now.Waiting.Except(old.Waiting.Except(now.Edges.Except(old.Edges).Select(edge => edge.Edge))).Count();

    /// <summary>A structure holds four times as much as the one below, and is rebuilt only when that one overflows. One edge may have left again at once.</summary>
    private static Witness? Unfunded(LevelView old, int number, LevelStructure rebuilt)
    {
        static IEnumerable<Edge> Others(LevelStructure structure) => structure.Edges.Where(edge => !edge.InTree).Select(edge => edge.Edge);
        var arrivals = Others(rebuilt).Except(Others(old.Structures[number])).ToList();
        var edges = Others(rebuilt).Count();
        return arrivals.Except(old.Structures.Take(number).SelectMany(Others).Concat(old.Waiting))
            .Select(edge => new Witness($"{edge} has entered structure {number}, and neither waited nor came from below"))
            .FirstOrDefault()
            ?? (4 * (arrivals.Count + 1) < edges ? new Witness($"structure {number} was rebuilt with {edges} non-tree edges, of which only {arrivals.Count} are new to it") : null);
    }

    /// <summary>A cut on each level of the tree edge that went, and a few looks where the level has non-tree edges.</summary>
    private long Search(LevelStructure earlier, LevelStructure later, Moves moves) =>
        Enumerable.Range(0, 1 + moves.HighestCut).Sum(level => 1L + Math.Min(_looks, earlier.Edges.Concat(later.Edges).Count(edge => !edge.InTree && edge.Level == level))) + (rebuilds ? 1 : 0);

    /// <param name="Arrived">Whether an edge is new, or no longer a tree edge.</param>
    /// <param name="HighestCut">The highest level of a tree edge that is gone, or −1.</param>
    private readonly record struct Moves(long Rises, LevelEdge? Fallen, bool Arrived, int HighestCut)
    {
        /// <summary>A contracted path may have the same ends as a non-tree edge, but never its priority.</summary>
        public static Moves Between(LevelStructure earlier, LevelStructure later)
        {
            var gone = earlier.Edges.DistinctBy(edge => (edge.Edge, edge.Priority)).ToDictionary(edge => (edge.Edge, edge.Priority));
            var moves = default(Moves);
            foreach (var edge in later.Edges)
            {
                var known = gone.Remove((edge.Edge, edge.Priority), out var old);
                moves = new(moves.Rises + edge.Level - old.Level, edge.Level < old.Level ? edge : moves.Fallen, moves.Arrived || !known || (old.InTree && !edge.InTree), 0);
            }

            return moves with { HighestCut = gone.Values.Where(edge => edge.InTree).Select(edge => edge.Level).DefaultIfEmpty(-1).Max() };
        }
    }
}
