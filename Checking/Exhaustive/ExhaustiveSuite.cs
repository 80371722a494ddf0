using Dmpc.Checking.Properties;
using Dmpc.Model;

namespace Dmpc.Checking.Exhaustive;

/// <param name="Vertices">Of the sequences from the empty graph.</param>
/// <param name="Depth">The longest of those.</param>
/// <param name="StartVertices">Of the starting graphs.</param>
internal sealed record SearchScope(int Vertices = 4, int Depth = 5, int StartVertices = 5)
{
    /// <summary>Seven vertices have two million graphs. Eight have 268 million.</summary>
    public const int MostVertices = 7;

    /// <summary>The updates in a batch, for an algorithm that takes batches.</summary>
    public const int Batch = 2;

    /// <summary>Of the starting graphs that meet every batch. There are far more batches than updates.</summary>
    public int BatchVertices => Math.Max(2, StartVertices - 1);
}

/// <param name="Batches">Null for an algorithm that takes none.</param>
internal sealed record ExhaustiveResult(SearchSize Sequences, SearchSize Starts, SearchSize? Batches, Failure? Failure, IReadOnlyDictionary<HardCase, long> HardCases);

/// <summary>The searches, under each choice of parameters.</summary>
internal static class ExhaustiveSuite
{
    /// <summary>The algorithm's own choices for tests, each once, without those that use no machines.</summary>
    public static IReadOnlyList<Parameters> ChoicesOf(Algorithm algorithm) =>
    [
        .. algorithm.TestParameters
            .DistinctBy(choice => (choice.Epsilon, choice.MachineWords, string.Join(' ', choice.Settings)))
            .Where(choice => Search.Applies(algorithm, choice)),
    ];

    public static ExhaustiveResult Run(Algorithm algorithm, IReadOnlyList<Parameters> choices, SearchScope scope, Action? onState = null, RunListener? listener = null)
    {
        var tally = new Tally(algorithm.HardCases);
        Failure? failure = null;
        SearchSize Total(int vertices, Func<Search, Failure?> explore, int batch = 1)
        {
            var total = default(SearchSize);
            foreach (var parameters in choices.TakeWhile(_ => failure is null))
            {
                var search = new Search(algorithm, parameters, vertices, tally.Add, batch) { OnState = onState, Listener = listener };
                failure = explore(search);
                total += search.Size;
            }

            return total;
        }

        var (sequences, starts) = (Total(scope.Vertices, search => search.Sequences(scope.Depth)), Total(scope.StartVertices, search => search.Starts()));
        SearchSize? batches = algorithm.TakesBatches ? Total(scope.BatchVertices, search => search.Starts(), SearchScope.Batch) : null;
        return new ExhaustiveResult(sequences, starts, batches, failure, tally.Counts);
    }
}
