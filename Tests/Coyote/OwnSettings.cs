using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Coyote;

/// <summary>The settings of a user's algorithm reach its search, and come back unchanged from the schedule file.</summary>
public sealed class OwnSettings : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("mood", "bad", "--mood", "bad")]
    [InlineData("strategy", "a=b, 100%20 c\n", "--set", "strategy=a=b, 100%20 c\n")]
    [InlineData("mood", "", "--set", "mood=")]
    public void ABugThatNeedsOneIsFoundAndReplayed(string name, string value, params string[] option)
    {
        var catalogue = Catalogue.BuiltIn.With(new Touchy(name, value));
        string[] explore = ["explore", "--algorithm", "touchy", "--iterations", "1", "--scenario", _sandbox.Write("edge.txt", "+ a b\n"), "--out", _sandbox.PathOf("bug.txt")];

        ToolRun.With(catalogue, [], explore).Succeeded();
        Assert.Equal(1, ToolRun.With(catalogue, [], [.. explore, .. option]).ExitCode);
        Assert.Contains("broke touchy.calm", ToolRun.With(catalogue, [], "replay", _sandbox.PathOf("bug.txt")).Output);
    }

    /// <summary><c>maximal</c>, with an invariant that fails under one value of one setting.</summary>
    private sealed class Touchy(string name, string value) : Algorithm
    {
        private readonly Algorithm _sound = Catalogue.BuiltIn.Named("maximal");

        public override string Name => "touchy";

        public override MachineSize MachineSize => _sound.MachineSize;

        public override TableRow Claims => _sound.Claims;

        public override IReadOnlyList<Setting> Settings => [new(name, "")];

        public override Specification Specify(Parameters parameters) => new(Problem.Matching, "nothing", [
            new Invariant("touchy.calm", "It is calm.", "", (_, _) => parameters.Settings.GetValueOrDefault(name) == value ? new Witness($"it is upset") : null)]);

        public override Deployment Deploy(Capacity capacity, int machineWords, Parameters parameters) => _sound.Deploy(capacity, machineWords, new Parameters());
    }
}
