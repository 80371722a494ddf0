using Dmpc.Checking.Workloads;
using Dmpc.Cli;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Cli;

/// <summary>Odd paths, odd numbers and inputs that are built to hurt.</summary>
public sealed class EdgeCases : IDisposable
{
    private const string OneEdge = "+ a b 2\n";
    private const string ItsForest = "a\tb\t2\n";

    private readonly Sandbox _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void AnInputIsNotOverwrittenThroughALinkedDirectory()
    {
        var input = _files.Write("in.txt", OneEdge);
        Directory.CreateSymbolicLink(_files.PathOf("here"), ".");

        var run = ToolRun.Of("run", "msf", input, "--solution", _files.PathOf("here/in.txt"));

        Assert.Equal((2, OneEdge), (run.ExitCode, _files.Read("in.txt")));
    }

    [Fact]
    public void ALoopOfLinksIsBadUsage()
    {
        File.CreateSymbolicLink(_files.PathOf("loop"), "loop");

        Assert.Equal(2, Solve(_files.PathOf("loop")).ExitCode);
    }

    [Theory]
    [InlineData("-")]
    [InlineData("/dev/stdout")]
    public void AnOutputCanShareStandardOutputWithTheSummary(string path) =>
        Assert.StartsWith(ItsForest + "msf ", Solve(path).Succeeded().Output, StringComparison.Ordinal);

    [Fact]
    public void AReplacedFileKeepsItsPermissions()
    {
        var path = _files.Write("forest.tsv", "old");
        if (!OperatingSystem.IsWindows())
        {
            const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            File.SetUnixFileMode(path, Private);

            Solve(path).Succeeded();

            Assert.Equal((Private, ItsForest), (File.GetUnixFileMode(path), _files.Read("forest.tsv")));
        }
    }

    [Fact]
    public void AnOutputsNameCanBeAsLongAsTheFileSystemAllows()
    {
        var longest = new string('x', 255);

        Solve(_files.PathOf(longest)).Succeeded();

        Assert.Equal(ItsForest, _files.Read(longest));
        Assert.Equal(2, Solve(_files.PathOf(longest + "x")).ExitCode);
    }

    [Fact]
    public void TheExitCodeSurvivesAFullStandardError()
    {
        using var full = new FullDisk();

        Assert.Equal(2, Tool.Execute(["run", "msf", _files.PathOf("absent")], new Terminal(Stream.Null, TextWriter.Null, full)));
    }

    [Fact]
    public void ADecimalCommaIsRefused()
    {
        var run = ToolRun.Piped(OneEdge, "run", "msf", "-", "--epsilon", "0,5");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("'0,5'", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void HugeWeightsOfBothSignsCancel()
    {
        var run = ToolRun.Piped("+ a b 1e308\n+ b c 1e308\n+ c d -1e308\n+ d e -1e308\n+ e f 3\n", "run", "msf", "-", "--json");

        Assert.Equal(3, (double?)run.Json["result"]!["forestWeight"]);
    }

    [Fact]
    public void AWeightThatOverflowsIsCalledOutOfRange() =>
        Assert.Contains("forest weight out of range", ToolRun.Piped("+ a b 1e308\n+ b c 1e308\n", "run", "msf", "-").Succeeded().Output, StringComparison.Ordinal);

    [Fact]
    public void TheSummaryCountsOneInTheSingular()
    {
        var summary = ToolRun.Piped("+ a b\n? a b\n", "run", "components", "-").Succeeded().Output;

        Assert.Contains("2 vertices, 1 edge; 1 update applied", summary, StringComparison.Ordinal);
        Assert.Matches(@"checked +1 state against \d+ invariants and oracles, and 1 answer:", summary);
    }

    [Fact]
    public void TheBridgeWorkloadTakesAnyNumberOfUpdates()
    {
        var stream = Workload.Named("bridge").Generate(new WorkloadSize(Vertices: 2, Edges: 1, int.MaxValue), seed: 1);

        Assert.Equal([true, false, true], stream.Take(3).Select(update => update.Insert));
    }

    [Fact]
    public void EdgesChosenAgainstTheSeedOverfillAMachineAndAnotherSeedSpreadsThem()
    {
        var capacity = new Capacity(Vertices: 200, Edges: 800);
        var algorithm = Catalogue.BuiltIn.Named("components");
        var deployment = algorithm.Deploy(capacity, algorithm.MachineSize.Words(capacity), new Parameters { Seed = 1 });
        var vertices = Enumerable.Range(0, capacity.Vertices);
        var edges = vertices.SelectMany(v => vertices.Take(v).Select(u => new Edge(u, v))).Where(edge => deployment.LeaderOf(edge) == 0).Take(capacity.Edges);
        var input = _files.Write("in.txt", string.Concat(vertices.Select(v => $"+ {v}\n").Concat(edges.Select(edge => $"+ {edge.U} {edge.V}\n"))));

        var attacked = ToolRun.Of("run", "components", input, "--check", "off", "--seed", "1");

        Assert.Equal(1, attacked.ExitCode);
        Assert.Contains(Limits.Memory, attacked.Error, StringComparison.Ordinal);
        ToolRun.Of("run", "components", input, "--check", "end", "--seed", "2").Succeeded();
    }

    private static ToolRun Solve(string solution) => ToolRun.Piped(OneEdge, "run", "msf", "-", "--solution", solution);

    private sealed class FullDisk : StringWriter
    {
        public override void WriteLine(string? value) => throw new IOException("No space left on device");
    }
}
