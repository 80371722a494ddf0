using Dmpc.Cli.Solutions;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Cli.Running;

/// <summary>Writes what a run gives: the answers, the tab-separated lines of --changes, and the solution.</summary>
internal sealed class Printer(Action<bool> answered, TextWriter? changed) : RunListener
{
    internal override bool Narrates => changed is not null;

    /// <summary>A line of --changes, from names that are escaped.</summary>
    public static string ChangeLine(long step, bool entered, string u, string v) => $"{Text.Of(step)}\t{(entered ? '+' : '-')}\t{u}\t{v}";

    public void WriteSolution(TextWriter? output, string? format = null, Action<string>? warn = null)
    {
        if (output is null)
        {
            return;
        }

        var weighted = Run.Graph.Specification.Problem == Problem.MinimumSpanningForest;
        var names = ((Run<string>)Run).Names;
        var edges = Run.Graph.Solution.OrderBy(pair => pair.Key).Select(pair => new GraphEdge<string>(names[pair.Key.U], names[pair.Key.V], pair.Value));
        SolutionWriters.Write(format, output, [.. edges], weighted, warn ?? (_ => { }));
    }

    internal override void Answered(Edge? pair, bool answer) => answered(answer);

    internal override void Changed(IReadOnlyList<Change> changes)
    {
        foreach (var change in changes)
        {
            changed!.WriteLine(ChangeLine(Run.Step, change.Entered, Run.NameOf(change.Edge.U), Run.NameOf(change.Edge.V)));
        }
    }
}
