using Dmpc.Checking;
using Dmpc.Cli.Hosting;
using Dmpc.Hosting.Caller;
using Dmpc.Hosting.Transport;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Hosting.Orleans;

/// <summary>Machines in different processes cannot share anything, so equal traces also show that the local host's share nothing.</summary>
public sealed class ThreeProcesses(ThreeProcesses.Processes processes) : IClassFixture<ThreeProcesses.Processes>
{
    /// <summary>The reduction takes thousands of rounds for a few updates, which is minutes on a busy machine. The longer run covers it.</summary>
    public static TheoryData<string> InConstantRounds => [.. Catalogue.BuiltIn.Where(algorithm => !algorithm.Claims.Amortized).Select(algorithm => algorithm.Name)];

    [Theory]
    [MemberData(nameof(InConstantRounds))]
    public void GiveTheLocalHostsTraceAndSolution(string name) => Compare(name, vertices: 10, rounds: 600);

    [Theory]
    [Trait("Suite", "Processes")]
    [MemberData(nameof(Story.Algorithms), MemberType = typeof(Story))]
    public void GiveTheSameOverALongerRun(string name) => Compare(name, vertices: 30, rounds: 2000);

    [Fact]
    public void ApplyABatchThatIsDeliveredTwiceOnce()
    {
        processes.Unreliable = true;
        try
        {
            Compare("msf", vertices: 10, rounds: 200);
        }
        finally
        {
            processes.Unreliable = false;
        }
    }

    private void Compare(string name, int vertices, int rounds)
    {
        var plan = new RunPlan(Catalogue.BuiltIn.Named(name));
        var story = Story.Of(vertices, updates: Depth.Cases(400)).Within(Depth.Cases(rounds), plan.Algorithm);

        var spread = story.Transcript(plan, processes.Fleet.Host(plan.Algorithm, plan.Parameters, recovers: false));

        Assert.Equal(3, processes.Fleet.ProcessIds.Count);
        Assert.Equal(story.Transcript(plan), spread);
    }

    /// <summary>Starting Orleans takes seconds, so the tests share their workers.</summary>
    public sealed class Processes : IDisposable
    {
        public Processes() => Fleet = new(3, Workers.Command(ToolRun.Program)) { Intercept = grain => new Switch(this, grain, TappedGrain.Unreliable(grain)) };

        internal LocalFleet Fleet { get; }

        internal bool Unreliable { get; set; }

        public void Dispose() => Fleet.Dispose();

        private sealed class Switch(Processes owner, IWorkerGrain plain, IWorkerGrain unreliable) : IWorkerGrain
        {
            public Task<byte[]> Take(long sequence, byte[] piece) => (owner.Unreliable ? unreliable : plain).Take(sequence, piece);

            public Task<string> Identify() => plain.Identify();
        }
    }
}
