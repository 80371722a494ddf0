using System.Globalization;
using Dmpc.Formats;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.BlackBox;

/// <summary>The program's side of the line protocol, spoken by one of the algorithms.</summary>
internal static class Server
{
    public const string Drain = "drain";
    public const string Reset = "reset";
    public const string Vertices = "vertices";

    /// <exception cref="InputException">A line is no request.</exception>
    public static void Serve(RunPlan plan, TextReader input, TextWriter output)
    {
        var number = 0L;
        while (ServeOneGraph(plan, input, output, ref number))
        {
            output.Write(".\n");
            output.Flush();
        }
    }

    /// <returns>Whether it ended at a reset.</returns>
    private static bool ServeOneGraph(RunPlan plan, TextReader input, TextWriter output, ref long number)
    {
        using var run = new Run<string>(plan, new(), new Reporter(output));
        while (input.ReadLine() is { } line)
        {
            number++;
            switch (line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            {
                case [] or [['#', ..], ..]:
                    break;
                case [Vertices, var count] when count.All(char.IsAsciiDigit):
                    break;
                case [Reset]:
                    return true;
                case [Drain]:
                    run.Drain();
                    break;
                case ["?", var u, var v]:
                    output.Write(run.Ask(Update.Query(u, v)) ? "yes\n" : "no\n");
                    break;
                case var words:
                    run.Apply(Parse(words) ?? throw InputException.At(
                        "standard input", number, $"a request is '+ u v', '+ u v weight', '- u v', '? u v', '{Drain}', '{Vertices} n' or '{Reset}', with a finite weight"));
                    break;
            }

            output.Write(".\n");
            output.Flush();
        }

        return false;
    }

    private static Update<string>? Parse(string[] words) => words switch
    {
        ["+", var u, var v] => Update.Insert(u, v),
        ["+", var u, var v, var text] when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var weight) && double.IsFinite(weight) =>
            Update.Insert(u, v, weight + 0.0),
        ["-", var u, var v] => Update.Delete(u, v),
        ["+", var vertex] => Update.AddVertex(vertex),
        ["-", var vertex] => Update.RemoveVertex(vertex),
        _ => null,
    };

    private sealed class Reporter(TextWriter output) : RunListener
    {
        internal override bool Narrates => true;

        internal override void Changed(IReadOnlyList<Change> changes) =>
            output.Write(string.Concat(changes.Select(change => $"{(change.Entered ? '+' : '-')} {Run.NameOf(change.Edge.U)} {Run.NameOf(change.Edge.V)}\n")));
    }
}
