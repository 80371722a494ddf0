using Dmpc.Checking.Coyote;
using Dmpc.Model;

namespace OwnTests;

/// <summary>The second main use: a bug that Coyote found is a file, and a test replays it.</summary>
public sealed class CoyoteReplays
{
    /// <summary>
    /// The file comes from <c>dmpc explore --without hand-off --out Data/no-hand-off.txt</c>, which switches one of the conflict rules off.
    /// For a bug of your own, the test is just <c>bug.Replay()</c>: it fails until the bug is repaired.
    /// </summary>
    [Fact]
    public void WithoutTheHandOffAVertexLosesItsOwner()
    {
        var bug = CoyoteBug.Load(Path.Join(AppContext.BaseDirectory, "Data", "no-hand-off.txt"));

        var error = Assert.Throws<ViolationException>(() => bug.Replay());
        Assert.Equal(bug.Invariant, error.Invariant);
    }

    [Fact]
    public void WithEveryRuleCoyoteFindsNothing() => Assert.Null(CoyoteBug.Find(Dmpc.Catalogue.BuiltIn.Named("two-plus-eps"), iterations: 20));
}
