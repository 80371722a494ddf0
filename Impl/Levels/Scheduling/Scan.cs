using System.Runtime.InteropServices;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels.Scheduling;

/// <summary>
/// A job's pass over a vertex's lists. It asks for a batch in one turn and has it, with the neighbours' levels, in the next.
/// It reads at most Δ or Δ′ edges in an update cycle, which is what stretches a hub's job over many.
/// </summary>
internal sealed class Scan(Machine machine, LevelsLayout layout, JobId job)
{
    private readonly int _perCycle = job.Schedule == Schedule.Unmatch ? layout.Tuning.Delta : layout.Tuning.DeltaPrime;
    private readonly List<Neighbour> _batch = [];
    private State _state;

    public int Words => Archive.WordsOf(_batch) + WordCount.Of<State>(1);

    public ReadOnlySpan<Neighbour> Batch => CollectionsMarshal.AsSpan(_batch);

    /// <summary>Whether <see cref="Batch"/> is the last.</summary>
    public bool Finished => _state.Finished;

    /// <summary>Whether it has to wait for the next cycle. It then holds no batch, so it has nothing to authenticate.</summary>
    public bool Paused => _state.Paused;

    /// <inheritdoc cref="ListsRead.Crowded"/>
    public int Crowded => _state.Crowded;

    /// <summary>Begins a pass over Out and the lists In[ℓ] with ℓ below a level.</summary>
    public void Begin(int vertex, int below)
    {
        _state = new State { Vertex = vertex, Below = (sbyte)below, Spent = _state.Spent, Crowded = Tuning.Bottom };
        _batch.Clear();
    }

    public void BeginCycle() => (_state.Spent, _state.Paused) = (0, false);

    /// <summary>Drops the batch and asks for the next, if the cycle's budget allows.</summary>
    public void Continue()
    {
        _batch.Clear();
        var most = Math.Min(Tuning.BatchOf(_perCycle), _perCycle - _state.Spent);
        _state.Paused = most == 0;
        if (!_state.Paused)
        {
            machine.Send(layout.HomeOf(_state.Vertex), new ReadLists(job, _state.Vertex, _state.Cursor, _state.Below, most));
        }
    }

    public void End() => _batch.Clear();

    public void Receive(in ListsRead read) => (_state.Cursor, _state.Finished, _state.Crowded) = (read.Next, read.Finished, (sbyte)read.Crowded);

    public void Receive(in Neighbour neighbour)
    {
        _batch.Add(neighbour);
        _state.Spent++;
    }

    /// <summary>The batch was read a turn ago. A neighbour that has changed its level since was active, so the arbiter has said so.</summary>
    public void Authenticate(ReadOnlySpan<LevelChange> changes, bool stalled)
    {
        foreach (var (vertex, level) in changes)
        {
            foreach (ref var neighbour in CollectionsMarshal.AsSpan(_batch))
            {
                if (neighbour.Vertex == vertex && layout.Switches.Resolves(Rule.Authentication, machine, vertex)
                    && (!stalled || layout.Switches.Resolves(Rule.AuthenticateStalled, machine, vertex)))
                {
                    neighbour = neighbour with { Level = (sbyte)level };
                }
            }
        }
    }

    public void Transfer(Archive archive)
    {
        archive.List(_batch);
        archive.Value(ref _state);
    }

    /// <param name="reading">Whether the job is in a pass. If not, only the budget outlasts the last one.</param>
    /// <param name="begun">Whether the job has had a turn in this cycle. If not, its next turn renews the budget.</param>
    public void SaveEssence(Archive archive, bool reading, bool begun)
    {
        var state = reading ? _state : default;
        (state.Spent, state.Paused) = begun ? (_state.Spent, _state.Paused) : default;
        archive.List(_batch);
        archive.Value(ref state);
    }

    private struct State
    {
        public Cursor Cursor;
        public int Vertex;
        public int Spent;
        public sbyte Below;
        public sbyte Crowded;
        public bool Finished;
        public bool Paused;
    }
}
