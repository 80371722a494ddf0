using Dmpc.Model;
using Dmpc.Reports;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Cli;

/// <summary>What the author of a further algorithm sees while it is still wrong.</summary>
public sealed class FaultyAlgorithms
{
    [Fact]
    public void AMachineThatThrowsEndsARunWithItsStepItsTraceAndItsReport()
    {
        using var files = new Sandbox();
        var run = ToolRun.With(Draft.Catalogue(), "+ a b\n- a b\n"u8.ToArray(), "run", "draft", "-", "--check", "off", "--trace", files.PathOf("trace"), "--report", files.PathOf("page"));

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("violation of crash at step 2: System.InvalidOperationException: Unexpected DeleteEdge", run.Error);
        Assert.Contains("step 2: - a b", files.Read("trace"));
        Assert.Contains("Step 2 violates <code>crash</code>", files.Read("page"));
    }

    [Fact]
    public void TheLibrarysReportDoesNotCallACrashNoViolation()
    {
        var report = new RunReport();
        using var page = new StringWriter();
        using var matching = new DynamicMatching<int>("draft", new() { Catalogue = Draft.Catalogue(), Listeners = { report } });
        matching.Insert(1, 2);
        Assert.Throws<InvalidOperationException>(() => matching.Delete(1, 2));
        report.WriteTo(page);

        Assert.DoesNotContain("no violation", page.ToString(), StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void AChangeAtNoVertexIsAViolation()
    {
        using var matching = new DynamicMatching<int>("draft", new() { Catalogue = Draft.Catalogue() });
        matching.Insert(1, 2);

        Assert.Equal(Limits.Changes, Assert.Throws<ViolationException>(() => matching.Insert(3, 4)).Invariant);
    }

    [Theory]
    [InlineData("seed")]
    [InlineData("depth")]
    [InlineData("help")]
    public void ASettingNamedLikeAnOptionIsRefusedByName(string setting)
    {
        var run = ToolRun.With(Draft.Catalogue(setting), [], "run", "msf", "-");
        Assert.Equal((2, true), (run.ExitCode, run.Error.Contains($"setting '{setting}'")));
    }

    private sealed class Draft(string[] settings) : Algorithm
    {
        public override string Name => "draft";

        public override MachineSize MachineSize => new(8, 64);

        public override TableRow Claims => TableOne.Rows[0];

        public override IReadOnlyList<Setting> Settings => [.. settings.Select(name => new Setting(name, ""))];

        public static Catalogue Catalogue(params string[] settings) => Dmpc.Catalogue.BuiltIn.With(new Draft(settings));

        public override Specification Specify(Parameters parameters) => new(Problem.Matching, "nothing yet", []);

        public override Deployment Deploy(Capacity capacity, int machineWords, Parameters parameters) => new Layout(capacity, machineWords);
    }

    private sealed class Layout(Capacity capacity, int machineWords) : Deployment(capacity)
    {
        public override ClusterPlan Plan { get; } = new(1, machineWords, new CostBound(2, 1, 16), _ => new Program());

        public override int LeaderOf(Edge edge) => 0;

        public override int LeaderOf(int vertex) => 0;

        public override StateView Inspect(IReadOnlyList<Machine> machines) => new([], []);
    }

    /// <summary>It takes the first edge, misreports any other, and cannot delete.</summary>
    private sealed class Program : Machine
    {
        public override void Lead(Message request)
        {
            var edge = request.As<InsertEdge>().Edge;
            Output(new Entered(edge.U == 0 ? edge : new(edge.U, 9999)));
            Output(new Done(Outcome.Inserted));
        }

        public override void Receive(Inbox inbox) => throw inbox[0].Unexpected();

        protected override void Transfer(Archive archive)
        {
        }
    }
}
