using Dmpc.Checking;
using Dmpc.Checking.Workloads;
using Dmpc.Levels.Scheduling;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Levels;

/// <summary>
/// The bound on rounds is a sum over a cycle's phases. A whole cycle is seldom at its longest in all of them,
/// so the meter alone would let one phase grow unnoticed.
/// </summary>
public sealed class RoundBudget
{
    private const int LastVerdicts = 3;

    [Fact]
    public void TheLongestPhasesAddUpToLessThanTheBound()
    {
        var phases = new Phases();
        var updates = Workload.Named("power-law").Generate(new WorkloadSize(80, 300, Depth.Cases(600)), Depth.Seed).Select(update => update.Named).ToList();
        var plan = new RunPlan(Catalogue.BuiltIn.Named("two-plus-eps"))
        {
            Parameters = new() { Settings = new Dictionary<string, string> { ["preset"] = "tight" } },
            Capacity = NamedGraph.Of(updates).Peak,
            Surroundings = new() { Observer = phases },
        };
        using var run = plan.Play([], updates, CheckMode.End);

        Assert.Equal((7, 5, Tuning.Turns), (phases.Update, phases.Turn, phases.Turns));
        Assert.InRange(phases.LastVerdicts, 0, LastVerdicts);
        Assert.InRange(phases.Update + (phases.Turns * phases.Turn) + LastVerdicts + 1, run.Graph.Ledger.Rounds.Max, LevelsSpecification.Rounds);
    }

    /// <summary>The most rounds of each phase, and the most turns of a cycle.</summary>
    private sealed class Phases : IRoundObserver
    {
        private readonly List<int> _starts = [];

        public int Update { get; private set; }

        public int Turn { get; private set; }

        public int Turns { get; private set; }

        public int LastVerdicts { get; private set; }

        public void Deployed(ClusterPlan plan)
        {
        }

        public void Begin(Operation operation)
        {
            _starts.Clear();
            _starts.Add(1);
        }

        public void Round(long number, Inbox messages, int activeMachines, long words)
        {
            var (starts, inserts) = (false, false);
            foreach (var message in messages)
            {
                starts |= message.Is<Turn>() || message.Is<Settle>();
                inserts |= message.Is<AddEdge>();
            }

            if (starts && !inserts)
            {
                _starts.Add((int)number);
            }
        }

        /// <summary>The last round is the answer.</summary>
        public void End(Cost cost)
        {
            _starts.Add((int)cost.Rounds);
            var lengths = _starts.Zip(_starts.Skip(1), (start, next) => next - start).ToList();
            var verdicts = lengths.Skip(1 + Tuning.Turns).Sum();
            var turns = lengths.Skip(1).Take(Tuning.Turns).ToList();
            (Update, LastVerdicts) = (Math.Max(Update, lengths[0]), Math.Max(LastVerdicts, verdicts));
            (Turn, Turns) = (turns.Append(Turn).Max(), Math.Max(Turns, turns.Count));
        }
    }
}
