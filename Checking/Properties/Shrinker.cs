using Dmpc.Spec;

namespace Dmpc.Checking.Properties;

/// <summary>Proposes simpler scenarios. Any list of updates is valid input, so parts can be dropped freely.</summary>
internal static class Shrinker
{
    public static IEnumerable<Scenario> Smaller(Scenario scenario)
    {
        IEnumerable<Scenario> plainer =
        [
            scenario with { Audit = false },
            scenario with { Shuffle = false },
            scenario with { Drain = false },
            scenario with { Batch = null },
        ];
        IEnumerable<Scenario> unloaded = scenario.Start.Count == 0 ? [] : [scenario with { Start = [], Updates = [.. scenario.Start, .. scenario.Updates] }];
        return plainer.Where(candidate => candidate != scenario)
            .Concat(Shorter(scenario.Updates).Select(updates => scenario with { Updates = updates }))
            .Concat(Shorter(scenario.Start).Select(start => scenario with { Start = start }))
            .Concat(unloaded)
            .Concat(Contractible([.. scenario.Start, .. scenario.Updates])
                .Select(edge => scenario with { Start = Contracted(scenario.Start, edge), Updates = Contracted(scenario.Updates, edge) }))
            .Concat(Lighter(scenario.Updates).Select(updates => scenario with { Updates = updates }))
            .Concat(Lighter(scenario.Start).Select(start => scenario with { Start = start }));
    }

    /// <summary>The same for bare updates. Each candidate is shorter, or has one simpler weight.</summary>
    public static IEnumerable<Update<string>[]> Smaller(IReadOnlyList<Update<string>> updates) =>
        Shorter(updates).Concat(Contractible(updates).Select(edge => Contracted(updates, edge))).Concat(Lighter(updates));

    /// <summary>Drops runs of updates, the longest and the latest first.</summary>
    private static IEnumerable<Update<string>[]> Shorter(IReadOnlyList<Update<string>> updates)
    {
        for (var length = updates.Count; length > 0; length /= 2)
        {
            for (var end = updates.Count; end >= length; end -= length)
            {
                yield return [.. updates.Take(end - length), .. updates.Skip(end)];
            }
        }
    }

    private static IEnumerable<Update<string>> Contractible(IEnumerable<Update<string>> updates) =>
        updates.Where(update => update.Kind == UpdateKind.InsertEdge && update.First != update.Second);

    /// <summary>Contracts an inserted edge, which shortens a path or a cycle that dropping the edge would break.</summary>
    private static Update<string>[] Contracted(IEnumerable<Update<string>> updates, Update<string> edge) =>
        [.. updates.Select(update => update.Rename(name => name == edge.Second ? edge.First : name)).Where(update => update.IsOfVertex || update.First != update.Second)];

    /// <summary>Moves one weight earlier in the list 1, 2, 3.</summary>
    private static IEnumerable<Update<string>[]> Lighter(IReadOnlyList<Update<string>> updates) =>
        from index in Enumerable.Range(0, updates.Count)
        from weight in Enumerable.Range(1, 3).TakeWhile(weight => weight != updates[index].Weight)
        select updates.Select((update, at) => at == index ? update with { Weight = weight } : update).ToArray();
}
