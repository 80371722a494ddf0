using Dmpc.Levels.Scheduling;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels;

/// <summary>
/// Checks <see cref="Limits.RunningJobs"/> from the messages alone. A job runs in a turn if its subscheduler is given one, and has in hand
/// the edges that it is sent or files. The verdicts of a turn travel in the next, so its jobs count there too.
/// </summary>
internal sealed class TurnAccount : ITrafficAccount
{
    private LevelsLayout _layout = null!;
    private JobId[] _ids = [];
    private Counts[] _counts = [];
    private bool _watching;
    private bool _anyTurn;
    private int _jobs;
    private int _jobsBefore;
    private int _edges;
    private int _machines;
    private long _words;

    public Violation? Violation { get; private set; }

    public void Deployed(ClusterPlan plan)
    {
        _layout = ((Subscheduler)plan.CreateMachine(plan.Machines - 1)).Layout;
        _ids = [.. Enumerable.Range(0, _layout.Subschedulers).Select(JobId.OfSubscheduler)];
        _counts = new Counts[_ids.Length * Tuning.FreeJobs];
    }

    public void Begin(Operation operation)
    {
        if (_anyTurn)
        {
            Array.Clear(_counts);
        }

        (_watching, _anyTurn) = (operation is Operation.Update or Operation.Query, false);
        (_jobs, _jobsBefore, _edges, _machines, _words) = (0, 0, 0, 0, 0);
    }

    public void Round(long number, Inbox messages, int activeMachines, long words)
    {
        if (!_watching)
        {
            return;
        }

        var starts = false;
        for (var index = 0; index < messages.Count; index++)
        {
            var message = messages[index];
            if (message.Is<Turn>())
            {
                if (!starts)
                {
                    EndTurn();
                }

                // The first turn of a cycle may carry the changes of level that any job made in the last.
                var changes = message.Items<Turn, LevelChange>().Length;
                var makers = _anyTurn ? _jobsBefore : Tuning.JobsUpTo(_layout.Tuning.TopLevel);
                words -= Math.Min(changes, LevelsSpecification.LevelChanges(makers));
                (starts, _jobs) = (true, _jobs + JobsOf(SubschedulerOf(messages.Envelopes[index].Receiver)));
            }
            else if (message.Is(out Neighbour neighbour))
            {
                Read(SubschedulerOf(messages.Envelopes[index].Receiver), neighbour.Slot);
            }
            else if (message.Is<Refile>())
            {
                Filed(SubschedulerOf(message.Sender));
            }
        }

        (_anyTurn, _machines, _words) = (_anyTurn || starts, Math.Max(_machines, activeMachines), Math.Max(_words, words));
    }

    public void End(Cost cost)
    {
        if (_watching)
        {
            EndTurn();
        }
    }

    private int SubschedulerOf(int machine) => machine - _layout.MachineOf(0);

    private int JobsOf(int subscheduler) => _ids[subscheduler].Schedule == Schedule.Free ? Tuning.FreeJobs : 1;

    private int PerCycle(int subscheduler) => _ids[subscheduler].Schedule == Schedule.Unmatch ? _layout.Tuning.Delta : _layout.Tuning.DeltaPrime;

    private void Read(int subscheduler, short slot)
    {
        ref var counts = ref _counts[(subscheduler * Tuning.FreeJobs) + slot];
        var most = PerCycle(subscheduler);
        _edges++;
        if (++counts.InTurn > Tuning.BatchOf(most) | ++counts.InCycle > most)
        {
            Report($"{_ids[subscheduler] with { Slot = slot }} has read {counts.InTurn} edges in a turn and {counts.InCycle} in its cycle, and the bounds are {Tuning.BatchOf(most)} and {most}");
        }
    }

    private void Filed(int subscheduler)
    {
        var most = JobsOf(subscheduler) * Tuning.BatchOf(PerCycle(subscheduler));
        _edges++;
        if (++_counts[subscheduler * Tuning.FreeJobs].Filed > most)
        {
            Report($"{_ids[subscheduler].SubschedulerName} has filed more than {most} edges in a turn");
        }
    }

    private void EndTurn()
    {
        var (machines, words) = LevelsSpecification.TurnBound(_layout.Tuning, Math.Max(_jobs, _jobsBefore), _edges);
        if (_machines > machines || _words > words)
        {
            Report($"a round has {_machines} active machines and {_words} words, where {Math.Max(_jobs, _jobsBefore)} jobs with {_edges} edges in hand account for {machines} and {words}");
        }

        if (_edges > 0)
        {
            foreach (ref var counts in _counts.AsSpan())
            {
                (counts.InTurn, counts.Filed) = (0, 0);
            }
        }

        (_jobsBefore, _jobs, _edges, _machines, _words) = (_jobs, 0, 0, 0, 0);
    }

    private void Report(FormattableString reason) => Violation ??= new(Limits.RunningJobs, new Witness(reason));

    private struct Counts
    {
        public int InTurn;
        public int InCycle;

        /// <summary>By all jobs of the subscheduler, and kept with its first.</summary>
        public int Filed;
    }
}
