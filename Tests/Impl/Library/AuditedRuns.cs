using Dmpc.Checking.Workloads;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Library;

/// <summary>An audit saves and restores a machine after each of its steps, and compares its count of words with what it saved.</summary>
public sealed class AuditedRuns
{
    /// <summary>The checker sees what an audit breaks. Only the messages show what it changes harmlessly, such as a forgotten clock.</summary>
    [Theory]
    [InlineData("components", null)]
    [InlineData("msf", null)]
    [InlineData("maximal", null)]
    [InlineData("three-halves", null)]
    [InlineData("batch-three-halves", null)]
    [InlineData("two-plus-eps", "slow")]
    [InlineData("two-plus-eps", "tight")]
    public void SendTheMessagesOfAPlainRun(string algorithm, string? preset)
    {
        var updates = Workload.Named("power-law").Generate(new WorkloadSize(Vertices: 24, Edges: 50, Updates: 60), Depth.Seed).Select(update => update.Named).ToArray();
        string Trace(bool audit)
        {
            using var text = new StringWriter();
            var plan = new RunPlan(Catalogue.BuiltIn.Named(algorithm))
            {
                Parameters = new() { Settings = preset is null ? [] : new Dictionary<string, string> { ["preset"] = preset } },
                Capacity = new(24, 60),
                Trace = text,
                Surroundings = new() { Host = new() { Audit = audit } },
            };
            plan.Play(updates[..30], updates[30..], check: null).Dispose();
            return $"{text}";
        }

        Assert.Equal(Trace(audit: false), Trace(audit: true));
    }
}
