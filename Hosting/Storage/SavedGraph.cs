using System.Globalization;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Storage;

/// <summary>
/// A graph that is kept in a file, the same kind as <c>dmpc run --state</c> keeps. An update is on the disk when its call returns.
/// The file is locked from opening the graph until disposing of it.
/// </summary>
/// <param name="path">The file. It is created if it does not exist.</param>
/// <typeparam name="TVertex">Stored as its text in the invariant culture, which has to parse back to an equal vertex. An update that would add any other is refused.</typeparam>
public sealed class SavedGraph<TVertex>(string path)
    where TVertex : IParsable<TVertex>
{
    private GraphStore<TVertex>? _store;

    /// <summary>
    /// Null if opening found the machines as they were. If they had to be rebuilt from the graph, as after a change of release,
    /// it says how the solution differs from the stored one.
    /// </summary>
    public UpdateResult<TVertex>? Rebuild { get; private set; }

    /// <summary>
    /// The number of the latest step, counted over all openings of the file. Each update is a step, ignored or not, and so is
    /// an opening whose <see cref="Rebuild"/> changes the solution.
    /// </summary>
    /// <exception cref="InvalidOperationException">No graph is open.</exception>
    public long Step => Math.Max(0, Store.History.Last);

    private GraphStore<TVertex> Store => _store is { IsClosed: false } store ? store : throw new InvalidOperationException("No graph is open.");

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
        Store.Group(updates);
    }

    /// <summary>
    /// Repeats what the steps after this one did to the solution, for a program that crashed before it had passed their results on.
    /// The file keeps the steps whose call or <see cref="Group"/> had not returned, and the 1,000 before. Steps that changed nothing are left out.
    /// </summary>
    /// <param name="step">A <see cref="Step"/> up to which the program has all results.</param>
    /// <exception cref="ArgumentOutOfRangeException">The file no longer has those changes, or has not reached that step.</exception>
    /// <exception cref="InvalidOperationException">No graph is open.</exception>
    public IReadOnlyList<StepChanges<TVertex>> ChangesAfter(long step)
    {
        Store.Commit();
        GraphEdge<TVertex>[] Edges(IEnumerable<KeptChange> changes, bool entered) =>
            [.. changes.Where(change => change.Entered == entered).Select(change => new GraphEdge<TVertex>(Parse(change.U), Parse(change.V), change.Weight))];
        return Store.History.Lacks(step) is { } reason
            ? throw new ArgumentOutOfRangeException(nameof(step), reason)
            : [.. Store.History.After(step).GroupBy(change => (change.Place, change.Step)).Select(ofStep => new StepChanges<TVertex>(ofStep.Key.Place, Edges(ofStep, false), Edges(ofStep, true)))];
    }

    /// <summary>Writes a checked copy of the file, as of its latest commit. The graph may be open here, in another process, or nowhere.</summary>
    /// <param name="destination">A file that does not exist yet.</param>
    /// <exception cref="ArgumentException">The destination exists, or the file does not.</exception>
    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    /// <exception cref="IOException">The copy cannot be written, or another object in this process has the graph open.</exception>
    public void BackUp(string destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        try
        {
            (_store is { IsClosed: false } store ? store.BackUp : (Action<string>)(copy => Backup.Take(path, copy)))(destination);
        }
        catch (ParameterException refusal)
        {
            throw new ArgumentException(refusal.Message, nameof(destination));
        }
    }

    private static void RequireStorable(TVertex vertex)
    {
        var text = Text.Name(vertex);
        if (!TVertex.TryParse(text, CultureInfo.InvariantCulture, out var back) || !vertex.Equals(back) || Text.Name(back) != text)
        {
            throw new InvalidOperationException($"The vertex '{text}' cannot be stored, because its text does not parse back to it. Nothing has changed.");
        }
    }

    private TVertex Parse(string text) => TVertex.TryParse(text, CultureInfo.InvariantCulture, out var vertex) && Text.Name(vertex) == text
        ? vertex
        : throw new InvalidDataException($"The state file '{path}' has the vertex '{text}', which is no {typeof(TVertex).Name} as one is written.");

    private TGraph Open<TGraph>(string algorithm, bool matching, GraphOptions? options, Func<Run<TVertex>, TGraph> graphOf)
        where TGraph : DynamicGraph<TVertex>
    {
        var (plan, listeners) = (GraphOptions.PlanFor(algorithm, matching, options), options?.Listeners ?? []);
        var store = new GraphStore<TVertex>(GraphOptions.Blamed(() => StateDatabase.Open(path)), Text.Name, Parse);
        try
        {
            var run = GraphOptions.Blamed(() => new Run<TVertex>(store.Open(plan, seedAsked: options is not null), store.ReadGraph(withEdges: listeners.Count > 0), [.. listeners, store]));
            var graph = graphOf(run);
            graph.Vet = RequireStorable;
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
