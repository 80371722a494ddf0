using System.Globalization;
using Dmpc.Checking;
using Dmpc.Spec;

namespace Dmpc.Tests.Support;

/// <summary>Short runs, written in one line.</summary>
internal static class Script
{
    /// <summary>Reads edge updates and queries such as "+a b 3, -a b, ?a b".</summary>
    public static Update<string>[] Parse(string text) =>
    [
        .. text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(item => (item[0], item[1..].Split(' ')) switch
        {
            ('+', [var u, var v]) => Update.Insert(u, v),
            ('+', [var u, var v, var weight]) => Update.Insert(u, v, double.Parse(weight, CultureInfo.InvariantCulture)),
            ('-', [var u, var v]) => Update.Delete(u, v),
            ('?', [var u, var v]) => Update.Query(u, v),
            _ => throw new FormatException($"'{item}' is no update."),
        }),
    ];

    /// <summary>Loads a starting graph, applies the updates and checks the final state. The caller disposes of the run.</summary>
    /// <param name="check">Null checks nothing.</param>
    public static Run<string> Play(this RunPlan plan, IEnumerable<Update<string>> start, IEnumerable<Update<string>> updates, CheckMode? check = CheckMode.Every, BatchSize? batch = null)
    {
        var run = new Run<string>(plan, NamedGraph.Of(start), check is { } mode ? new Checker(mode) : null);
        run.Start();
        var feeder = new Feeder<string>(run, batch);
        foreach (var update in updates)
        {
            feeder.Take(update);
        }

        feeder.Close();
        run.Finish();
        return run;
    }
}
