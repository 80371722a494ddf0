using Dmpc.Model;

namespace Dmpc.Forest.Batches;

/// <summary>
/// The forest, reduced to the terminals and the vertices where their paths meet. A node is a range of <see cref="Terminals"/>,
/// and its parent is the next range around it, so no common ancestor has to be searched for. The nodes outside all ranges are the tours' roots.
/// </summary>
internal sealed class CompressedForest
{
    private readonly Machine _leader;
    private readonly long[] _terminals;

    /// <summary>For each terminal its innermost range, or nothing.</summary>
    private readonly int?[] _nodes;
    private readonly Dictionary<int, int> _roots = [];

    /// <summary>The paths that no cut breaks, each as its heaviest edge.</summary>
    private readonly List<(Candidate Heaviest, int Node, int Parent)> _paths = [];
    private readonly int _ranges;

    /// <param name="paths">The heaviest remaining edge of each range.</param>
    public CompressedForest(Machine leader, Place[] terminals, List<PathEdge> paths, Subtree[] cuts)
    {
        (_leader, _terminals, _nodes) = (leader, Array.ConvertAll(terminals, place => place.Key), new int?[terminals.Length]);
        List<(int First, int End, int Path)> ranges = [.. paths.Select((path, index) => (path.First, path.End, index))];
        if (terminals.Length > 0)
        {
            var ruler = new Terminals(terminals);
            ranges.AddRange(cuts.Select(ruler.Within).Where(range => range.First < range.End).Select(range => (range.First, range.End, -1)));
        }

        // Outer ranges come first, and of equal ones a cut's.
        ranges.Sort((one, other) => one.First != other.First ? one.First - other.First : one.End != other.End ? other.End - one.End : one.Path - other.Path);
        _ranges = ranges.Count;
        var (open, next) = (new Stack<int>(), 0);
        for (var terminal = 0; terminal < terminals.Length; terminal++)
        {
            while (open.Count > 0 && ranges[open.Peek()].End <= terminal)
            {
                open.Pop();
            }

            for (var root = terminals[terminal].Root; next < ranges.Count && ranges[next] is var (first, end, path) && first == terminal; next++)
            {
                if (next > 0 && (ranges[next - 1].First, ranges[next - 1].End) == (first, end))
                {
                    leader.Observe(ForestBatchCases.BrokenPath);
                    continue;
                }

                if (path >= 0)
                {
                    _paths.Add((new(paths[path].Edge, new(root, paths[path].AtU), new(root, paths[path].AtV)), next, open.Count > 0 ? open.Peek() : NodeOfRoot(root)));
                }

                open.Push(next);
            }

            _nodes[terminal] = open.Count > 0 ? open.Peek() : null;
        }
    }

    /// <summary>The ends of the candidates, without the vertices that are alone.</summary>
    public static Place[] TerminalsOf(List<Candidate> candidates)
    {
        List<long> keys = new(2 * candidates.Count);
        foreach (var (_, u, v) in candidates)
        {
            keys.AddRange(u.Key, v.Key);
        }

        keys.Sort();
        return [.. keys.Where((key, index) => (int)key > 0 && (index == 0 || key != keys[index - 1])).Select(Place.Of)];
    }

    /// <summary>Tells which candidates enter. A path that closes a cycle loses its heaviest edge, and of equal weights the tree's stays.</summary>
    public bool[] Kruskal(List<Candidate> candidates, List<Candidate> displaced)
    {
        var edges = new (double Weight, int Index, int U, int V)[_paths.Count + candidates.Count];
        for (var index = 0; index < edges.Length; index++)
        {
            edges[index] = index < _paths.Count ? (_paths[index].Heaviest.Edge.Weight, index, _paths[index].Node, _paths[index].Parent)
                : candidates[index - _paths.Count] is var (edge, u, v) ? (edge.Weight, index, NodeOf(u), NodeOf(v)) : default;
        }

        Array.Sort(edges);
        var (partition, links) = (new Partition(_ranges + _roots.Count), new bool[candidates.Count]);
        foreach (var (_, index, u, v) in edges)
        {
            var joins = partition.Join(u, v);
            if (index >= _paths.Count)
            {
                links[index - _paths.Count] = joins;
            }
            else if (!joins)
            {
                _leader.Observe(ForestBatchCases.Displaced);
                displaced.Add(_paths[index].Heaviest);
            }
        }

        return links;
    }

    private int NodeOf(Place place) => (place.At > 0 ? _nodes[Array.BinarySearch(_terminals, place.Key)] : null) ?? NodeOfRoot(place.Root);

    private int NodeOfRoot(int root) => _roots.TryAdd(root, _ranges + _roots.Count) ? _ranges + _roots.Count - 1 : _roots[root];
}
