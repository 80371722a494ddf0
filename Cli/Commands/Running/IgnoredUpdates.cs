using Dmpc.Formats;
using Dmpc.Spec;

namespace Dmpc.Cli.Running;

internal static class IgnoredUpdates
{
    private static IEnumerable<Effect> Kinds => Enum.GetValues<Effect>().Where(effect => Describe(effect) is not null);

    /// <summary>Null for an update that was not ignored.</summary>
    public static string? Describe(Effect effect) => effect switch
    {
        Effect.SelfLoop => "a self-loop",
        Effect.PresentEdge => "an insertion of a present edge",
        Effect.AbsentEdge => "a deletion of an absent edge",
        Effect.PresentVertex => "an addition of a present vertex",
        Effect.AbsentVertex => "a removal of an absent vertex",
        _ => null,
    };

    public static InputException Forbid(string kind, Update<string> update, string source) =>
        InputException.At(source, update.Line, $"{kind}, which --strict forbids, in \"{InputException.Excerpt(update.ToString())}\"");

    public static void Warn(Run run, Terminal terminal) => Warn(run.Count, terminal);

    public static void Warn(Func<Effect, long> count, Terminal terminal)
    {
        Warn(Kinds.Where(kind => count(kind) > 0).ToDictionary(kind => Describe(kind)!, count), terminal, where: "");
        Formats.Values.IdleRecords.Report(count(Effect.Applied), count(Effect.PresentEdge), count(Effect.SelfLoop), count(Effect.AbsentEdge), terminal.Warn);
    }

    public static void Warn(Dictionary<string, long> counts, Terminal terminal, string where)
    {
        if (counts.Count > 0)
        {
            terminal.Warn($"ignored{where}: {string.Join(", ", counts.Select(pair => $"{pair.Key} (x{pair.Value})"))}");
        }
    }
}
