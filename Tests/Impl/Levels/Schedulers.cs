using Dmpc.Checking;
using Dmpc.Checking.Workloads;
using Dmpc.Levels.Arbitration;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Levels;

public sealed class Schedulers
{
    /// <summary>The star lies at level 3, whose shuffle rests for 13³/2 cycles.</summary>
    [Fact]
    public void AllFourWorkAtDefaultParameters()
    {
        var (size, grants) = (new WorkloadSize(Vertices: 4200, Edges: 6000, Updates: 6000), new Grants());
        var stream = Workload.Named("schedulers").Generate(size, Depth.Seed).Select(update => update.Named).ToList();
        var plan = new RunPlan(Catalogue.BuiltIn.Named("two-plus-eps")) { Capacity = new(size.Vertices, size.Edges), Surroundings = new() { Observer = grants } };

        using var run = plan.Play(stream.Take(size.Edges), stream.Skip(size.Edges), CheckMode.End);
        run.Finish();

        Assert.All([Schedule.Free, Schedule.Unmatch, Schedule.Rise], schedule => Assert.InRange(grants.Jobs[(int)schedule], 20, size.Updates));
        Assert.InRange(grants.Jobs[(int)Schedule.Shuffle], 4, 6);
    }

    /// <summary>Counts the jobs that each scheduler starts during updates.</summary>
    private sealed class Grants : IRoundObserver
    {
        private bool _updating;

        public int[] Jobs { get; } = new int[4];

        public void Begin(Operation operation) => _updating = operation == Operation.Update;

        public void Round(long number, Inbox messages, int activeMachines, long words)
        {
            foreach (var message in messages)
            {
                if (_updating && message.Is(out Granted granted) && granted.Want is Want.Dequeue or Want.Unmatch or Want.Raise or Want.Shuffle)
                {
                    Jobs[(int)granted.Job.Schedule]++;
                }
            }
        }
    }
}
