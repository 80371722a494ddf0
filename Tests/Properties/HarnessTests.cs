using Dmpc.Checking.Properties;
using Dmpc.Tests.Support;
using FsCheck;
using FsCheck.Fluent;

namespace Dmpc.Tests.Properties;

/// <summary>The harness finds a bug, shrinks it and tells how to see it again.</summary>
public sealed class HarnessTests
{
    [Fact]
    public void PlantedBugIsFoundShrunkAndReported()
    {
        using var sandbox = new Sandbox();
        var failure = PropertySuite.Run(new ForestThatIgnoresWeights(), cases: 200, seed: 1).Failure;

        Assert.NotNull(failure);
        Assert.Equal("forest.minimum", failure.Invariant);
        Assert.InRange(failure.Scenario.Start.Count + failure.Scenario.Updates.Count, 3, 4);
        Assert.Equal(failure, failure.Scenario.Check());

        var report = failure.Report(sandbox.PathOf("failure.txt"));
        Assert.StartsWith($"msf broke forest.minimum at step {failure.Step}: (", report);
        Assert.Contains("is lighter than a tree edge", report);
        Assert.Contains(string.Concat(failure.Scenario.Updates.Select(update => $"\n  {update}")) + "\nreplay with:\n  dmpc run msf ", report);
        Assert.Contains(sandbox.PathOf("failure.txt"), report);
        Assert.EndsWith(string.Concat(failure.Scenario.Updates.Select(update => $"{update}\n")), sandbox.Read("failure.txt"));
    }

    [SeededProperty(15)]
    public Property SavedCommandGivesTheSameRunMessageForMessage() => Prop.ForAll(Scenarios.For(Catalogue.BuiltIn.Named("msf")), scenario =>
    {
        using var sandbox = new Sandbox();
        using var trace = new StringWriter();
        using var run = (scenario.Plan() with { Trace = trace }).Play(scenario.Start, scenario.Updates, batch: scenario.Batch);
        if (scenario.Drain)
        {
            run.Drain();
        }

        ToolRun.Of([.. scenario.Save(sandbox.PathOf("updates.txt")), "--trace", sandbox.PathOf("trace.txt")]).Succeeded();

        Assert.Equal(trace.ToString(), sandbox.Read("trace.txt"));
    });
}
