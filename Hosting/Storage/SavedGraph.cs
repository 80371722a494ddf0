using System.Globalization;
using Dmpc.Spec;

namespace Dmpc.Storage;

/// <summary>
/// A graph that is kept in a file, the same kind as <c>dmpc run --state</c> keeps. An update is on the disk when its call returns.
/// The file is locked from opening the graph until disposing of it.
/// </summary>
/// <param name="path">The file. It is created if it does not exist.</param>
/// <typeparam name="TVertex">Stored as its text in the invariant culture, which has to parse back to an equal vertex.</typeparam>
public sealed class SavedGraph<TVertex>(string path)
    where TVertex : IParsable<TVertex>
{
    private GraphStore<TVertex>? _store;

    /// <summary>
    /// Null if opening found the machines as they were. If they had to be rebuilt from the graph, as after a change of release,
    /// it says how the solution differs from the stored one.
    /// </summary>
    public UpdateResult<TVertex>? Rebuild { get; private set; }

    /// <summary>Opens the stored graph, or starts an empty one.</summary>
    /// <param name="algorithm">The one that the file was made with.</param>
    /// <param name="options">Null takes the file's. Whatever is set, and the seed, has to agree with the file.</param>
    /// <exception cref="ArgumentException">The file belongs to another algorithm, or has other options.</exception>
    /// <exception cref="InvalidDataException">The file is damaged, has a newer format, or has vertices of another type.</exception>
    /// <exception cref="IOException">The file is in use, or cannot be written.</exception>
    public DynamicForest<TVertex> OpenForest(string algorithm, GraphOptions? options = null) =>
        Open(algorithm, matching: false, options, run => new DynamicForest<TVertex>(run));

    /// <inheritdoc cref="OpenForest"/>
    public DynamicMatching<TVertex> OpenMatching(string algorithm, GraphOptions? options = null) =>
        Open(algorithm, matching: true, options, run => new DynamicMatching<TVertex>(run));

    /// <summary>
    /// Lets the updates that <paramref name="updates"/> makes share their commits, which is far quicker. They are on the disk when
    /// this call ends, also by an exception, so show their results only then. A crash before that keeps the first so many of them.
    /// </summary>
    /// <exception cref="InvalidOperationException">No graph is open.</exception>
    public void Group(Action updates)
    {
        ArgumentNullException.ThrowIfNull(updates);
        (_store is { IsClosed: false } store ? store : throw new InvalidOperationException("No graph is open.")).Group(updates);
    }

    private static string Spell(TVertex vertex) => Text.Name(vertex) is var text && TVertex.TryParse(text, CultureInfo.InvariantCulture, out var back) && vertex.Equals(back)
        ? text
        : throw new InvalidOperationException($"The vertex '{text}' cannot be stored, because its text does not parse back to it.");

    private TVertex Parse(string text) => TVertex.TryParse(text, CultureInfo.InvariantCulture, out var vertex) && Text.Name(vertex) == text
        ? vertex
        : throw new InvalidDataException($"The state file '{path}' has the vertex '{text}', which is no {typeof(TVertex).Name} as one is written.");

    private TGraph Open<TGraph>(string algorithm, bool matching, GraphOptions? options, Func<Run<TVertex>, TGraph> graphOf)
        where TGraph : DynamicGraph<TVertex>
    {
        var (plan, listeners) = (GraphOptions.PlanFor(algorithm, matching, options), options?.Listeners ?? []);
        var store = new GraphStore<TVertex>(GraphOptions.Blamed(() => StateDatabase.Open(path)), Spell, Parse);
        try
        {
            var run = GraphOptions.Blamed(() => new Run<TVertex>(store.Open(plan, seedAsked: options is not null), store.ReadGraph(withEdges: listeners.Count > 0), [.. listeners, store]));
            var graph = graphOf(run);
            run.Start();
            (_store, Rebuild) = (store, store.RebuiltBecause is not null || run.Changes.Count > 0 ? graph.Result(changed: false) : null);
            return graph;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }
}
