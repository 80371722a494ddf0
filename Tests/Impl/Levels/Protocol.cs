using Dmpc.Checking;
using Dmpc.Checking.Coyote;
using Dmpc.Checking.Workloads;
using Dmpc.Levels;
using Dmpc.Levels.Arbitration;
using Dmpc.Levels.Scheduling;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Levels;

/// <summary>Rules of docs/levels.md that the messages show and the states do not, since breaking one only wastes work or blunts a check.</summary>
public sealed class Protocol
{
    [Theory]
    [InlineData("tight")]
    [InlineData("slow")]
    public void EveryMessageKeepsTheRules(string preset)
    {
        var listener = new Listener();
        using var run = Play(preset, new() { Observer = listener });

        Assert.InRange(listener.RaisesAfterFall, 1, int.MaxValue);
    }

    /// <summary>An exploration stops checking an invariant once a job that it rests on has stalled.</summary>
    [Fact]
    public void OnlyUnmatchScheduleCanSuspendInvariantE()
    {
        HashSet<BackgroundJob> jobs = [];
        using var run = Play("tight", new() { Host = new() { Scheduler = new ChoosingScheduler(_ => 0, (_, job) => jobs.Add(job) && false) } });

        Assert.Equal([false, true], jobs.Select(job => job.RateInvariants.Contains(LevelInvariants.Support.Id)).Distinct().Order());
        Assert.All(jobs, job => Assert.Equal(job.Name.StartsWith("unmatch-schedule", StringComparison.Ordinal), job.RateInvariants.Contains(LevelInvariants.Support.Id)));
    }

    [Fact]
    public void ADrainThatCannotEndIsAViolation()
    {
        var plan = new RunPlan(Catalogue.BuiltIn.Named("two-plus-eps")) { Surroundings = new() { Host = new() { Scheduler = new ChoosingScheduler(_ => 0, (_, _) => true) } } };
        using var run = plan.Play([], Script.Parse("+a b, -a b"), check: null);

        Assert.Equal("levels.drained", Assert.Throws<ViolationException>(() => run.Drain()).Violation.Invariant);
    }

    /// <summary>With Δ′ = 1 a cycle reads one edge, so a pass over the 20 of a hub takes 20 cycles.</summary>
    [Fact]
    public void APausedJobGoesOnInTheNextCycle()
    {
        var parameters = new Parameters { Settings = new Dictionary<string, string> { ["delta-prime"] = "1", ["without"] = "rise-schedule" } };
        var star = Enumerable.Range(0, 21).Select(leaf => Update.Insert("hub", Text.Of(leaf)));
        using var run = new RunPlan(Catalogue.BuiltIn.Named("two-plus-eps")) { Parameters = parameters, Capacity = new(24, 24) }.Play([], star);
        var hub = run.Names.Add("hub");

        run.Apply(Update.Delete("hub", run.Names[run.Graph.Engine.MateOf(hub)]));
        var cycles = 0;
        for (; run.Graph.Engine.MateOf(hub) < 0 && cycles < 1000; cycles++)
        {
            run.Apply(cycles % 2 == 0 ? Update.Insert("x", "y") : Update.Delete("x", "y"));
        }

        // The survey and set-level are a pass each.
        Assert.InRange(cycles, 2 * 19, 2 * 24);
    }

    private static Run<string> Play(string preset, Surroundings surroundings)
    {
        var updates = Workload.Named("power-law").Generate(new WorkloadSize(Vertices: 30, Edges: 120, Updates: 400), seed: 1).Select(update => update.Named).ToList();
        var plan = new RunPlan(Catalogue.BuiltIn.Named("two-plus-eps"))
        {
            Parameters = new() { Settings = new Dictionary<string, string> { ["preset"] = preset } },
            Capacity = NamedGraph.Of(updates).Peak,
            Surroundings = surroundings,
        };
        return plan.Play([], updates, CheckMode.End);
    }

    private sealed class Listener : IRoundObserver
    {
        private readonly Dictionary<int, Standing> _standings = [];

        /// <summary>For each vertex in hand, the levels that it had and that its job has asked for since.</summary>
        private readonly Dictionary<int, List<int>> _moves = [];

        public int RaisesAfterFall { get; private set; }

        public void Round(long number, Inbox messages, int activeMachines, long words)
        {
            foreach (var message in messages)
            {
                if (message.Is(out Settle settle))
                {
                    Hear(settle.Vertex, settle.Standing);
                }
                else if (message.Is(out SetLevel move))
                {
                    Hear(move);
                }
                else if (message.Is(out Granted granted))
                {
                    _moves.Remove(granted.Vertex);
                    _moves.Remove(granted.FormerMate);
                }
                else if (message.Is(out Nominate nominate))
                {
                    Assert.False(nominate.Want == Want.RaiseAtOnce, "A vertex is raised that was not next in line.");
                }
            }
        }

        private void Hear(int vertex, Standing standing)
        {
            var before = _standings.GetValueOrDefault(vertex, Standing.Unmatched(Tuning.Bottom));
            _standings[vertex] = standing;

            Assert.True(standing.Matched || standing.Roles.HasFlag(Roles.Held) || standing.Sample == 0, "A vertex that was let go unmatched keeps its sample.");
            Assert.True(standing.Level >= before.Level || (standing.Roles & (Roles.Falling | Roles.Raised)) == Roles.Falling, "A vertex has fallen in another role.");
        }

        /// <summary>Handle-free sets a level once. Only after a fall may it raise the vertex, and then it sets a level once more.</summary>
        private void Hear(SetLevel move)
        {
            _moves.TryAdd(move.Vertex, [_standings[move.Vertex].Level]);
            _moves[move.Vertex].Add(move.Level);
            if (_moves[move.Vertex] is [var had, var fallen, var raised])
            {
                Assert.True(fallen < had && fallen < raised, $"A vertex goes from level {had} to {fallen}, and then to {raised}.");
                RaisesAfterFall++;
            }

            Assert.InRange(_moves[move.Vertex].Count, 2, 4);
        }
    }
}
