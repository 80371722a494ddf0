using Dmpc.Matching;
using Dmpc.Spec;
using Dmpc.Spec.Matching;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Matching.Transcripts;

/// <summary>Sections 3 and 4, step by step. docs/matching.md explains the procedures. A threshold of 4 makes a small hub heavy.</summary>
public sealed class MatchingTranscripts
{
    private static readonly Scene Maximal = new("maximal", Layout) { Parameters = MatchingAlgorithm.With(new Thresholds(Heavy: 4, Alive: 3)) };
    private static readonly Scene ThreeHalves = Maximal with { Algorithm = "three-halves" };

    [Fact]
    public Task Rematch() => (Maximal with { Given = "+a b, +b c", When = "-a b, ?b c" }).Verify();

    [Fact]
    public Task HeavyAndLightAgain() => (Maximal with { Given = "+hub a, +hub b, +hub c", When = "+hub d, -hub b" }).Verify();

    [Fact]
    public Task Steal() => (Maximal with { Given = "+hub x, +a b, +c d, +hub a, +hub b, +hub c, +hub d", When = "-hub x" }).Verify();

    [Fact]
    public Task Preprocessing() => (Maximal with { Start = "+hub a, +hub b, +hub c, +hub d, +c d" }).Verify();

    [Fact]
    public Task Augment() => (ThreeHalves with { Given = "+b c, +c d", When = "+a b" }).Verify();

    [Fact]
    public Task SuspendedFreeNeighbour() => (ThreeHalves with { Given = "+hub x, +a b, +hub a, +hub b, +hub free", When = "+y x" }).Verify();

    private static IEnumerable<string> Layout(StateView view, Func<int, string> nameOf)
    {
        var state = (CoordinatedView)view;
        yield return "matching: " + string.Join(' ', state.Solution.Select(edge => $"{nameOf(edge.U)}={nameOf(edge.V)}"));
        if (state.Sizes.Augments)
        {
            yield return "free neighbours: " + string.Join(' ', state.Vertices.Select((vertex, id) => $"{nameOf(id)}:{vertex.FreeNeighbours}"));
        }

        foreach (var (id, record, arcs) in state.Machines.Where(machine => machine.Record.Role != MachineRole.Unused))
        {
            var lists = arcs.GroupBy(arc => arc.Vertex, arc => nameOf(arc.Neighbour)).Select(list => $"{nameOf(list.Key)}: {string.Join(' ', list)}");
            yield return $"machine {id}, {(record.Role == MachineRole.Stack ? "suspended" : "alive")}, {state.History.Next - record.Seen} events behind | {string.Join(" | ", lists)}";
        }
    }
}
