using Dmpc.Checking.Properties;
using Dmpc.Checking.Workloads;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Generators;

/// <summary>What a <see cref="Drill"/> sees while it is played: the graph so far, the edges worth deleting, and dice.</summary>
internal sealed class Stage
{
    private const int Numbers = 1 << 20;

    /// <summary>How many random edges are tried for one of the solution.</summary>
    private const int Draws = 24;

    private readonly Func<Edge, bool> _inSolution;
    private readonly Func<int, double> _weighting;
    private readonly int[] _numbers;
    private SeededRandom _random;

    /// <param name="inSolution">Whether an edge, over the numbers that are sent, is known or likely to be in the solution.</param>
    public Stage(CaseSize size, long seed, Func<Edge, bool> inSolution)
    {
        (Size, _random, _inSolution) = (size, SeededRandom.For(seed, purpose: 0), inSolution);
        _weighting = OneIn(3) ? number => 1 + number : Pick(Shape.Weightings);
        _numbers = OneIn(2) ? [.. Enumerable.Range(0, size.Vertices)] : Shuffled(Enumerable.Range(0, size.Vertices));
    }

    public CaseSize Size { get; }

    public int Vertices => Size.Vertices;

    public LiveGraph Graph { get; } = new();

    public int Next(int bound) => _random.Next(Math.Max(1, bound));

    public int Number() => Next(Numbers);

    public bool OneIn(int odds) => Next(odds) == 0;

    public T Pick<T>(IReadOnlyList<T> items) => items[Next(items.Count)];

    /// <summary>From 1 to the bound, with every order of magnitude as likely as any other.</summary>
    public int AnyScale(int bound) => (int)Math.Pow(Math.Max(1, bound) + 1, _random.NextFraction());

    public T[] Shuffled<T>(IEnumerable<T> items)
    {
        var shuffled = items.ToArray();
        _random.Shuffle<T>(shuffled);
        return shuffled;
    }

    public bool InSolution(Edge edge) => Graph.Has(edge) && _inSolution(new Edge(_numbers[edge.U], _numbers[edge.V]));

    public EdgeUpdate Insert(int u, int v) => Insert(new Edge(u, v));

    public EdgeUpdate Insert(Edge edge) => new(Insert: true, edge, _weighting(Number()));

    public static EdgeUpdate Delete(Edge edge) => new(Insert: false, edge, 0);

    public Edge[] EdgesAt(int vertex) => [.. Graph.Neighbours(vertex).ToArray().Select(other => new Edge(vertex, other))];

    /// <summary>A random edge, or a self-loop if there is none.</summary>
    public Edge AnyEdge() => Graph.Edges.Count == 0 ? default : Pick(Graph.Edges);

    /// <summary>A random edge of the solution, if a few draws find one. In a dense graph, it is the one at the end of a random edge.</summary>
    public Edge Target()
    {
        for (var draw = 0; draw < Draws; draw++)
        {
            if (AnyEdge() is var edge && InSolution(edge))
            {
                return edge;
            }
        }

        return TargetAt(AnyEdge().U);
    }

    /// <summary>An edge of the solution at a vertex, or else its first edge, or else a self-loop.</summary>
    public Edge TargetAt(int vertex)
    {
        var neighbours = Graph.Neighbours(vertex);
        for (var (seen, start) = (0, Next(neighbours.Length)); seen < neighbours.Length; seen++)
        {
            if (new Edge(vertex, neighbours[(start + seen) % neighbours.Length]) is var edge && InSolution(edge))
            {
                return edge;
            }
        }

        return neighbours.IsEmpty ? default : new Edge(vertex, neighbours[0]);
    }

    /// <summary>Applies an update and spells it as it is sent, with its ends in either order. Null if it changes nothing or does not fit.</summary>
    public Update<string>? Apply(EdgeUpdate update)
    {
        var edge = update.Edge;
        if (edge.U == edge.V || edge.V >= Vertices || Graph.Has(edge) == update.Insert)
        {
            return null;
        }

        var (u, v) = OneIn(2) ? (edge.U, edge.V) : (edge.V, edge.U);
        var (first, second) = (Text.Of(_numbers[u]), Text.Of(_numbers[v]));
        if (update.Insert)
        {
            Graph.Add(edge, update.Weight);
            return Update.Insert(first, second, update.Weight);
        }

        Graph.Remove(edge);
        return Update.Delete(first, second);
    }
}
