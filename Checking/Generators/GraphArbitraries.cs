using Dmpc.Checking.BlackBox;
using Dmpc.Checking.Properties;
using Dmpc.Spec;
using FsCheck;
using FsCheck.Fluent;

namespace Dmpc.Checking;

/// <summary>
/// FsCheck arbitraries with their shrinkers. They draw the shapes and weights of the built-in suites: paths, cycles, stars, hubs, cliques and bridges,
/// with ties and negative weights. Under <c>[Property(Arbitrary = [typeof(GraphArbitraries)])]</c> a test takes a
/// <see cref="TestGraph{TVertex}"/> or an <see cref="UpdateSequence{TVertex}"/> of <see cref="int"/> or <see cref="string"/>.
/// </summary>
public static class GraphArbitraries
{
    /// <summary>Graphs whose vertices are small numbers from 0.</summary>
    public static Arbitrary<TestGraph<int>> Graphs() => GraphsOver(number => number);

    /// <summary>Graphs whose vertices are v0, v1 and so on.</summary>
    public static Arbitrary<TestGraph<string>> NamedGraphs() => GraphsOver(NameOf);

    /// <summary>Valid updates, whose vertices are small numbers from 0.</summary>
    /// <seealso cref="UpdatesOver"/>
    public static Arbitrary<UpdateSequence<int>> Updates() => UpdatesOver(number => number);

    /// <summary>Valid updates, whose vertices are v0, v1 and so on.</summary>
    public static Arbitrary<UpdateSequence<string>> NamedUpdates() => UpdatesOver(NameOf);

    /// <summary>Graphs over your own vertices. They shrink by dropping and contracting edges, and towards small numbers and weights.</summary>
    /// <param name="vertexOf">Gives a different vertex for each small number from 0.</param>
    public static Arbitrary<TestGraph<TVertex>> GraphsOver<TVertex>(Func<int, TVertex> vertexOf)
        where TVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(vertexOf);
        TestGraph<TVertex> Graph(IEnumerable<Update<string>> records) => new(records, name => vertexOf(ValidUpdates.Number(name)));
        var graphs = Plot.Any.Select(plot => Graph(
            [.. Enumerable.Range(0, plot.Vertices).Select(vertex => Update.AddVertex(Text.Of(vertex))), .. plot.Moves.Select(plot.Insertion)]));
        return Arb.From(graphs, graph => Smaller(graph.Records, records => Graph(records).Records).Select(Graph));
    }

    /// <summary>A graph over your own vertices that grows, churns and declines. It shrinks by dropping updates and contracting edges.</summary>
    /// <param name="vertexOf">Gives a different vertex for each small number from 0.</param>
    /// <param name="onlyValid">
    /// If so, there are only insertions of absent edges, deletions of present ones, and queries about two different vertices that insertions
    /// have mentioned, and that holds of every shrunk sequence too. If not, there are also self-loops, repeated insertions, deletions of
    /// absent edges, unknown vertices and removals of vertices.
    /// </param>
    public static Arbitrary<UpdateSequence<TVertex>> UpdatesOver<TVertex>(Func<int, TVertex> vertexOf, bool onlyValid = true)
        where TVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(vertexOf);
        IReadOnlyList<Update<string>> Admitted(IReadOnlyList<Update<string>> records) => onlyValid ? ValidUpdates.Of(records, weighted: true) : records;
        UpdateSequence<TVertex> Sequence(IReadOnlyList<Update<string>> records) => new(records, name => vertexOf(ValidUpdates.Number(name)));
        return Arb.From(Plot.Any.Select(plot => Sequence(Admitted(Perform(plot)))), sequence => Smaller(sequence.Records, Admitted).Select(Sequence));
    }

    private static string NameOf(int number) => $"v{Text.Of(number)}";

    /// <summary>No solution is at hand to aim at, so such a move takes any present edge.</summary>
    private static List<Update<string>> Perform(Plot plot)
    {
        var (graph, records) = (new NamedGraph<string>(), new List<Update<string>>());
        foreach (var move in plot.Start.Concat(plot.Moves))
        {
            records.Add(plot.Resolve(move, graph.Weights.Keys, graph.Weights.Keys, id => graph.Names[id], records));
            graph.Apply(records[^1]);
        }

        return records;
    }

    /// <summary>Mending a candidate can bring back what was dropped, and then the shrinking would never end. So each has to show its gain.</summary>
    private static IEnumerable<IReadOnlyList<Update<string>>> Smaller(
        IReadOnlyList<Update<string>> records, Func<IReadOnlyList<Update<string>>, IReadOnlyList<Update<string>>> mend)
    {
        static (int Updates, double Weights, int Numbers) Size(IReadOnlyList<Update<string>> updates) =>
        (
            updates.Count,
            updates.Sum(update => update.Weight is 1 or 2 or 3 ? update.Weight : 4),
            updates.SelectMany(update => (string[])[update.First, update.Second]).Distinct().Sum(ValidUpdates.Number)
        );
        var size = Size(records);
        return Shrinker.Smaller(records).Append([.. ValidUpdates.Renumbered(records)]).Select(mend).Where(candidate => Size(candidate).CompareTo(size) < 0);
    }
}
