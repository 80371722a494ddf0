using Dmpc.Spec;
using Dmpc.Spec.Reduction;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Reduction.Transcripts;

/// <summary>Section 7, access by access. docs/traces.md explains the messages.</summary>
public sealed class ReductionTranscripts
{
    [Fact]
    public Task RaisedTriangle() =>
        new Scene("hdt-components", Levels) { Given = "+a b, +b c, +a c, +d e, +e f, +f g, +c d, -c d", When = "?a d, -a c" }.Verify();

    [Fact]
    public Task Contraction() =>
        new Scene("hdt-msf", Levels) { Given = "+a b 1, +b c 2, +c d 3, +d e 4, +c f 5, +e g 6, +a e 8, +f e 9, -e g", When = "-f e" }.Verify();

    [Fact]
    public Task RandomMate() => new Scene("solomon", Orientation) { Given = "+a b, +a c, +a d, +a e", When = "-a b" }.Verify();

    private static IEnumerable<string> Levels(StateView view, Func<int, string> nameOf) =>
        from structure in ((LevelView)view).Structures.Index()
        from edges in structure.Item.Edges.OrderBy(edge => (edge.Level, !edge.InTree, edge.Edge)).GroupBy(edge => (edge.Level, edge.InTree))
        let names = edges.Select(edge => $"({nameOf(edge.Edge.U)},{nameOf(edge.Edge.V)})")
        select $"structure {structure.Index}, level {edges.Key.Level}, {(edges.Key.InTree ? "tree" : "non-tree")}: {string.Join(' ', names)}";

    private static IEnumerable<string> Orientation(StateView view, Func<int, string> nameOf)
    {
        var state = (OrientedView)view;
        return
            from vertex in Enumerable.Range(0, state.Levels.Count)
            let heads = state.Arcs.Where(arc => arc.Tail == vertex).Select(arc => nameOf(arc.Head))
            select $"{nameOf(vertex)}: level {state.Levels[vertex]}, mate {(state.Mates[vertex] < 0 ? "none" : nameOf(state.Mates[vertex]))}, outgoing [{string.Join(' ', heads)}]";
    }
}
