using Dmpc.Spec;

namespace Dmpc.Tests.Properties.StateMachine;

/// <summary>Smaller lists of commands. FsCheck's own shrinker drops commands, but leaves their arguments as they are.</summary>
internal static class Shrinking
{
    /// <summary>Fewer commands first, then plainer ones, then fewer and lower vertices, then weights that count up from 0.</summary>
    public static IEnumerable<IReadOnlyList<Command>> Of(IReadOnlyList<Command> commands) =>
        Shorter(commands).Concat(Replaced(commands, command => command.Simpler())).Concat(LowerVertices(commands)).Concat(LowerWeights(commands));

    /// <summary>The list without a half, without a quarter, and so on down to single items.</summary>
    public static IEnumerable<IReadOnlyList<T>> Shorter<T>(IReadOnlyList<T> items)
    {
        for (var length = items.Count / 2; length > 0; length /= 2)
        {
            for (var start = (items.Count - 1) / length * length; start >= 0; start -= length)
            {
                yield return [.. items.Take(start), .. items.Skip(start + length)];
            }
        }
    }

    /// <summary>A vertex has to change in all commands at once. Giving it the name of another contracts the two.</summary>
    private static IEnumerable<IReadOnlyList<Command>> LowerVertices(IReadOnlyList<Command> commands)
    {
        IReadOnlyList<Command> Renamed(Func<int, int> rename) => Mapped(commands, update => update.Rename(rename));
        var named = commands.SelectMany(command => command.Arguments).SelectMany(update => update.IsOfVertex ? [update.First] : (int[])[update.First, update.Second]).Distinct().ToList();
        return named.Any(vertex => vertex >= named.Count)
            ? Contractions().Prepend(Renamed(named.IndexOf))
            : Contractions();

        IEnumerable<IReadOnlyList<Command>> Contractions() =>
            from high in named
            from low in Enumerable.Range(0, high)
            select Renamed(vertex => vertex == high ? low : vertex);
    }

    private static IEnumerable<IReadOnlyList<Command>> LowerWeights(IReadOnlyList<Command> commands)
    {
        var weights = commands.SelectMany(command => command.Arguments).Where(Inserts).Select(update => update.Weight).Distinct().Order().ToList();
        if (weights.Index().Any(weight => weight.Item != weight.Index))
        {
            yield return Mapped(commands, update => Inserts(update) ? update with { Weight = weights.IndexOf(update.Weight) } : update);
        }

        foreach (var candidate in Replaced(commands, Lighter))
        {
            yield return candidate;
        }
    }

    private static IEnumerable<IEnumerable<Command>> Lighter(Command command) =>
        from argument in command.Arguments.Index()
        from weight in (double[])[0, 1, 2]
        where Inserts(argument.Item) && weight < argument.Item.Weight
        select (Command[])[command.With([.. command.Arguments.Select((update, index) => index == argument.Index ? update with { Weight = weight } : update)])];

    private static bool Inserts(Update<int> update) => update.Kind == UpdateKind.InsertEdge;

    private static IReadOnlyList<Command> Mapped(IReadOnlyList<Command> commands, Func<Update<int>, Update<int>> map) =>
        [.. commands.Select(command => command.With([.. command.Arguments.Select(map)]))];

    private static IEnumerable<IReadOnlyList<Command>> Replaced(IReadOnlyList<Command> commands, Func<Command, IEnumerable<IEnumerable<Command>>> replacements) =>
        from command in commands.Index()
        from replacement in replacements(command.Item)
        select (IReadOnlyList<Command>)[.. commands.Take(command.Index), .. replacement, .. commands.Skip(command.Index + 1)];
}
