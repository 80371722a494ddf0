using Dmpc.Spec;
using Dmpc.Spec.Forest;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Forest.Transcripts;

/// <summary>Section 5, step by step. docs/traces.md explains the messages.</summary>
public sealed class ForestTranscripts
{
    private static readonly Scene Components = new("components", Tours);
    private static readonly Scene Minimum = new("msf", Tours);

    [Fact]
    public Task Link() => (Components with { Given = "+a b, +b c, +d e, +e f", When = "+b f, ?a d" }).Verify();

    [Fact]
    public Task Cut() => (Components with { Given = "+a b, +b c, +c d, +a e", When = "-b c, ?a d" }).Verify();

    [Fact]
    public Task Replacement() => (Minimum with { Given = "+a b, +b c, +c d, +a c 7, +a d 5", When = "-b c" }).Verify();

    [Fact]
    public Task Swap() => (Minimum with { Given = "+a b 9, +b c 2, +a d 4", When = "+c d 3" }).Verify();

    [Fact]
    public Task Preprocessing() => (Minimum with { Start = "+a b 1, +a c 2, +b c 5, +c d 3", Parameters = new() { Seed = 1 } }).Verify();

    [Fact]
    public Task ABatchOfCutsAndLinks() => (Components with { Given = "+a b, +b c, +c d, +a c, +e f", When = "-a b, -c d, +d e, +f a, +a d, -a d", InBatches = true }).Verify();

    [Fact]
    public Task ABatchThatDisplacesATreeEdge() => (Minimum with { Given = "+a b 9, +b c 2, +c d 4, +b d 6", When = "-c d, +a d 3", InBatches = true }).Verify();

    private static IEnumerable<string> Tours(StateView view, Func<int, string> nameOf)
    {
        var state = (TourView)view;
        static string Row(IEnumerable<string> cells) => string.Concat(cells.Select(cell => cell.PadLeft(3)));

        foreach (var (root, tour) in TourInvariants.Tours(state).OrderBy(pair => pair.Key))
        {
            yield return $"tour of {nameOf(root)}" + Row(tour.Skip(1).Select(nameOf));
            yield return " position" + Row(Enumerable.Range(1, tour.Length - 1).Select(position => Text.Of(position)));
        }

        yield return "anchors: " + string.Join(' ', state.Vertices.Select((vertex, id) => $"{nameOf(id)}@{vertex.Anchor}"));
        foreach (var edge in state.OtherEdges.OrderBy(edge => edge.Edge))
        {
            yield return $"non-tree edge of weight {Text.Of(edge.Weight)}: {nameOf(edge.Edge.U)}@{edge.AtU} {nameOf(edge.Edge.V)}@{edge.AtV}";
        }
    }
}
