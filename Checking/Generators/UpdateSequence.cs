using Dmpc.Spec;

namespace Dmpc.Checking;

/// <summary>Updates and queries that start from the empty graph, as <see cref="GraphArbitraries"/> generates them.</summary>
/// <typeparam name="TVertex">The type of their vertices.</typeparam>
public sealed class UpdateSequence<TVertex>
    where TVertex : notnull
{
    private readonly Func<string, TVertex> _vertexOf;

    internal UpdateSequence(IReadOnlyList<Update<string>> records, Func<string, TVertex> vertexOf) =>
        (Records, _vertexOf, Updates) = (records, vertexOf, [.. records.Select(record => record.Rename(vertexOf))]);

    /// <summary>In the order in which they are to be applied.</summary>
    public IReadOnlyList<Update<TVertex>> Updates { get; }

    /// <summary>The same, over numbers.</summary>
    internal IReadOnlyList<Update<string>> Records { get; }

    /// <summary>The graph that the first so many of the <see cref="Updates"/> lead to: the model to compare your structure with.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative, or there are not that many.</exception>
    public TestGraph<TVertex> GraphAfter(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Updates.Count);
        return new(Records.Take(count), _vertexOf);
    }

    /// <summary>The updates as the update format writes them, with commas between.</summary>
    public override string ToString() => $"[{string.Join(", ", Updates)}]";
}
