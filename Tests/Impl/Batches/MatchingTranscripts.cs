using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Batches;

public sealed class MatchingTranscripts
{
    [Fact]
    public Task TwoFreedVerticesWantOneNeighbour() => (new Scene("batch-maximal", Matched) { Given = "+a b, +c d, +a e, +c e", When = "-a b, -c d", InBatches = true }).Verify();

    [Fact]
    public Task APathIsAugmented() => (new Scene("batch-three-halves", Matched) { Given = "+b c", When = "+a b, +c d", InBatches = true }).Verify();

    private static IEnumerable<string> Matched(StateView state, Func<int, string> nameOf) => state.Solution.Order().Select(edge => $"({nameOf(edge.U)},{nameOf(edge.V)})");
}
