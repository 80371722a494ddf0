using Dmpc.Checking.Generators;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.BlackBox;

/// <summary>Puts queries between updates, because some guarantees show in nothing else.</summary>
/// <param name="graph">The true graph, which has each update by the time that the next record is drawn.</param>
internal sealed class Examiner(Promise promise, ValidUpdates valid, LiveGraph graph, long seed)
{
    /// <summary>Queries follow each of the first so many updates. Later they follow one in <see cref="Rarely"/>, and every deletion if only answers are judged.</summary>
    private const int Thorough = 300;
    private const int Rarely = 6;
    private const int LongestWalk = 24;

    private SeededRandom _random = SeededRandom.For(seed, purpose: 1);

    /// <param name="overdue">Whether the closing queries have to be cut short.</param>
    public IEnumerable<Update<string>> Examined(IEnumerable<Update<string>> updates, Func<bool> overdue)
    {
        var steps = 0;
        foreach (var update in updates)
        {
            yield return update;
            var cut = update.Kind == UpdateKind.DeleteEdge;
            if (promise.Asks && (cut || update.Kind == UpdateKind.InsertEdge) && (++steps <= Thorough || (cut && promise.AnswersOnly) || _random.Next(Rarely) == 0))
            {
                var (u, v) = (ValidUpdates.Number(update.First), ValidUpdates.Number(update.Second));
                yield return Update.Query(update.First, update.Second);

                // Walks from the two ends stay on the two sides of a cut.
                var (first, second) = (Walk(u), cut && _random.Next(3) > 0 ? Walk(v) : valid.Known[_random.Next(valid.Known.Count)]);
                if (first != second)
                {
                    yield return Update.Query(Text.Of(first), Text.Of(second));
                }
            }
        }

        var neighbours = promise.Asks ? valid.Known.Order().Zip(valid.Known.Order().Skip(1)) : [];
        foreach (var (u, v) in neighbours.TakeWhile(_ => !overdue()))
        {
            yield return Update.Query(Text.Of(u), Text.Of(v));
        }
    }

    private int Walk(int vertex)
    {
        for (var steps = _random.Next(2) * _random.Next(LongestWalk); steps > 0 && graph.Neighbours(vertex) is { Length: > 0 } neighbours; steps--)
        {
            vertex = neighbours[_random.Next(neighbours.Length)];
        }

        return vertex;
    }
}
