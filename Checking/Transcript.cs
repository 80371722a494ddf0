using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking;

/// <summary>
/// Turns a checked run into text for Verify to snapshot: every round and message, and the state at the end.
/// The text depends on the updates and the parameters alone, and its lines end with a line feed everywhere.
/// </summary>
/// <param name="algorithm">One of the <see cref="Catalogue"/>, or your own.</param>
public sealed class Transcript(Algorithm algorithm)
{
    private readonly Algorithm _algorithm = algorithm ?? throw new ArgumentNullException(nameof(algorithm));

    /// <summary>For a built-in algorithm, by its name.</summary>
    /// <exception cref="ParameterException">There is none.</exception>
    public Transcript(string algorithm)
        : this(Catalogue.BuiltIn.Named(algorithm))
    {
    }

    /// <summary>The seed and the algorithm's other parameters.</summary>
    public Parameters Parameters { get; init; } = new();

    /// <summary>Whether the updates of interest go in batches, as under <c>--batch auto</c>. A query ends a batch.</summary>
    public bool InBatches { get; init; }

    /// <summary>Spells out a state as lines, given the name of each vertex id. Unless set, it lists the solution's edges.</summary>
    public Func<StateView, Func<int, string>, IEnumerable<string>> Describe { get; init; } =
        (state, nameOf) => state.Solution.Order().Select(edge => $"({nameOf(edge.U)},{nameOf(edge.V)})");

    /// <summary>Runs the updates on a cluster that just holds them, with every state and answer checked.</summary>
    /// <param name="updates">The updates and queries of interest.</param>
    /// <param name="given">Updates that set the scene. The state after them is shown, and their rounds are not.</param>
    /// <param name="start">A starting graph, which comes first. Its preprocessing is shown.</param>
    /// <exception cref="ViolationException">The algorithm broke something.</exception>
    /// <exception cref="ArgumentException">A vertex is null, a weight is not finite, or a parameter does not suit the algorithm.</exception>
    public string Of<TVertex>(IEnumerable<Update<TVertex>> updates, IEnumerable<Update<TVertex>>? given = null, IEnumerable<GraphEdge<TVertex>>? start = null)
        where TVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(updates);
        static List<Update<TVertex>> Listed(IEnumerable<Update<TVertex>>? records, string parameter) => [.. (records ?? []).Select(record => record.Valid(parameter))];
        var (shown, scene) = (Listed(updates, nameof(updates)), Listed(given, nameof(given)));
        var graph = new NamedGraph<TVertex>().Apply(Listed(start?.Select(edge => Update.Insert(edge.U, edge.V, edge.Weight)), nameof(start)));
        using var text = new StringWriter { NewLine = "\n" };
        var plan = new RunPlan(_algorithm) { Parameters = Parameters, Capacity = graph.Copy().Apply([.. scene, .. shown]).Peak, Trace = text };
        using var run = new Run<TVertex>(plan, graph, new Checker(CheckMode.Every));
        void State(string heading) => text.WriteLine($"\n{heading}{string.Concat(Describe(run.Graph.Engine.Inspect(), run.NameOf).Select(line => "\n  " + line))}\n");

        run.Start();
        if (scene.Count > 0)
        {
            var length = text.GetStringBuilder().Length;
            scene.ForEach(update => run.Apply(update));
            text.GetStringBuilder().Length = length;
            State($"after {string.Join(", ", scene)}");
        }

        var feeder = new Feeder<TVertex>(run, InBatches ? new BatchSize(Records: null) : null);
        shown.ForEach(update => feeder.Take(update));
        feeder.Close();
        run.Finish();
        State("at the end");
        return text.ToString().TrimEnd();
    }
}
