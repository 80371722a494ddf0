using Dmpc.Checking;
using Dmpc.Spec;

namespace OwnTests;

/// <summary>The third main use: a trace is kept beside the test, and any change in a round or a message shows as a diff.</summary>
public sealed class TraceSnapshots
{
    [Fact]
    public Task ATreeEdgeIsReplaced() => Verify(new Transcript("msf").Of(
        given: [Update.Insert("a", "b", 1), Update.Insert("b", "c", 2), Update.Insert("a", "c", 5)],
        updates: [Update.Delete("a", "b"), Update.Query("a", "b")]));
}
