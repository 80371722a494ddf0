using Dmpc.Model;
using Dmpc.Tests.Impl.Batches;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Hosting.Orleans;

public sealed class SpreadBatches
{
    [Theory]
    [MemberData(nameof(HardBatches.Batching), MemberType = typeof(HardBatches))]
    public void MailWithinAWorkerStaysThereAndCostsTheSame(string name)
    {
        var (plan, story, batch) = (new RunPlan(Catalogue.BuiltIn.Named(name)), Story.Of(vertices: 60, updates: 200), new BatchSize(Records: null));
        (string Transcript, long Bytes) Spread(bool watched)
        {
            using var fleet = new InProcessFleet(2);
            return (story.Transcript(plan, fleet.Host(plan.Algorithm, plan.Parameters, recovers: false, watched), batch: batch, traced: watched), fleet.Bytes);
        }

        var (whole, kept) = (Spread(watched: true), Spread(watched: false));

        Assert.Equal(story.Transcript(plan, batch: batch), whole.Transcript);
        Assert.Equal(story.Transcript(plan, batch: batch, traced: false), kept.Transcript);
        Assert.InRange(kept.Bytes, 0, 0.97 * whole.Bytes);
    }

    /// <summary>Its rounds are heavy enough for the local host to run them on all cores, and the workers run them in turn.</summary>
    [Theory]
    [Trait("Suite", "RealData")]
    [InlineData("components")]
    [InlineData("batch-three-halves")]
    public void ARealStreamOnFourWorkersHasTheLocalHostsTrace(string algorithm)
    {
        using var sandbox = new Sandbox();
        string[] arguments = ["run", algorithm, Path.Combine(Environment.GetEnvironmentVariable("DMPC_DATA") ?? "", "munmun_digg.undo.0.1.seq"), "--batch", "auto", "--check", "end"];

        var local = ToolRun.Of([.. arguments, "--trace", sandbox.PathOf("local")]).Succeeded();
        var spread = ToolRun.Of([.. arguments, "--trace", sandbox.PathOf("spread"), "--nodes", "4"]).Succeeded();

        Assert.Equal(local.Output, spread.Output);
        Assert.True(File.ReadLines(sandbox.PathOf("local")).SequenceEqual(File.ReadLines(sandbox.PathOf("spread"))));
    }
}
