using Dmpc.Levels.Arbitration;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels.Scheduling;

/// <summary>
/// Procedures handle-free and set-level, one step to a turn. Handle-free(v) surveys Out(v) to choose a level, runs set-level(v) and
/// samples a mate w on the way, claims w, runs set-level(w), matches the two, and goes on with w's former mate.
/// Whatever goes wrong, the job releases its vertices and their homes queue them, so no job ever waits for another.
/// </summary>
internal sealed class Job(Machine machine, LevelsLayout layout, JobId id)
{
    private readonly BackgroundJob _pace = new(id.ToString(), LevelInvariants.LowNeighbours.Id);

    /// <summary>The vertices that are held, and whose handle-free is yet to come. The last goes first.</summary>
    private readonly List<LevelChange> _waiting = [];

    /// <summary>The survey's count of candidates at each level from −1 up.</summary>
    private readonly int[] _candidates = new int[layout.Tuning.TopLevel + 2];
    private State _state;

    private enum Stage : byte
    {
        Idle,
        Surveying,
        AskingForLevel,
        SettingLevel,
        AskingForMate,
        SettingMateLevel,
    }

    public JobId Id => id;

    public Scan Scan { get; } = new(machine, layout, id);

    public bool Idle => _state.Stage == Stage.Idle;

    public int Words => Scan.Words + Archive.WordsOf(_waiting) + WordCount.Of<int>(_candidates.Length) + WordCount.Of<State>(1);

    public IEnumerable<Holding> Holdings =>
    [
        .. Idle ? [] : (Holding[])[new(id, _state.Vertex, _state.Stage == Stage.SettingLevel ? Hold.Moving : Hold.Held)],
        .. _state.Stage == Stage.SettingMateLevel ? (Holding[])[new(id, _state.Mate, Hold.Moving)] : [],
        .. _waiting.Select(waiting => new Holding(id, waiting.Vertex, Hold.Held)),
    ];

    public void Receive(in Granted granted)
    {
        Keep(granted.FormerMate, granted.Level);
        if (granted.Want == Want.Mate)
        {
            _state.Stage = Stage.SettingMateLevel;
            Scan.Begin(_state.Mate, below: _state.Level);
        }
        else if (granted.Want is Want.Raise or Want.RaiseAtOnce)
        {
            _state = new State { Vertex = granted.Vertex, Level = id.Level };
            BeginSetLevel(id.Level, sample: 0);
        }
        else
        {
            Keep(granted.Vertex, granted.Level);
            HandleNext();
        }
    }

    public void Receive(in LevelSet set) => BeginSetLevel(set.Level, set.Sample);

    public void BeginCycle()
    {
        Scan.BeginCycle();
        if (!Idle)
        {
            machine.Observe(LevelsCases.JobSpansCycles);
        }
    }

    /// <summary>The arbiter tells of each change of level once, so even a job that stalls has to take note (docs/errata.md, authenticate-stalled).</summary>
    public void TakeTurn(ReadOnlySpan<LevelChange> changes)
    {
        var stalls = machine.Stalls(_pace);
        Scan.Authenticate(changes, stalls);
        if (!stalls)
        {
            Step();
        }
    }

    public void Transfer(Archive archive)
    {
        Scan.Transfer(archive);
        archive.List(_waiting);
        archive.Values(_candidates.AsSpan());
        archive.Value(ref _state);
    }

    /// <inheritdoc cref="Scan.SaveEssence" path="/param[@name='begun']"/>
    public void SaveEssence(Archive archive, bool begun)
    {
        archive.Count((int)_state.Stage);
        Scan.SaveEssence(archive, reading: _state.Stage is Stage.Surveying or Stage.SettingLevel or Stage.SettingMateLevel, begun);
        archive.List(_waiting);
        archive.Values(_state.Stage == Stage.Surveying ? _candidates.AsSpan() : []);

        // The salt has done its work once the mate is chosen.
        var state = _state with { Salt = _state.Stage == Stage.SettingLevel ? _state.Salt : 0 };
        archive.Value(ref state);
    }

    private void Step()
    {
        switch (_state.Stage)
        {
            case Stage.Surveying:
                Survey();
                break;
            case Stage.SettingLevel or Stage.SettingMateLevel:
                SetLevel();
                break;
            case Stage.AskingForLevel:
                // No answer: the vertex is next in line, and the arbiter has left it to rise-schedule.
                HandleNext();
                break;
            case Stage.AskingForMate:
                Release();
                break;
        }
    }

    private void Keep(int vertex, int level)
    {
        if (vertex != Standing.Nobody)
        {
            _waiting.Add(new LevelChange(vertex, level));
        }
    }

    private void HandleNext()
    {
        _state = default;
        Scan.End();
        if (_waiting.Count > 0)
        {
            _state = new State { Vertex = _waiting[^1].Vertex, Level = (sbyte)_waiting[^1].Level };
            _waiting.RemoveAt(_waiting.Count - 1);
            BeginSurvey();
        }
    }

    /// <summary>Neighbours below do not report their levels, so Φ up to a vertex's own level has to be counted (docs/errata.md, L2).</summary>
    private void BeginSurvey()
    {
        _state.Stage = Stage.Surveying;
        Array.Clear(_candidates);
        Scan.Begin(_state.Vertex, below: Tuning.Bottom);
    }

    private void Survey()
    {
        foreach (var neighbour in Scan.Batch)
        {
            _candidates[neighbour.Level + 1] += IsCandidate(neighbour, Math.Max(_state.Level, (sbyte)0)) ? 1 : 0;
        }

        if (!Scan.Finished)
        {
            Scan.Continue();
            return;
        }

        var (highest, below) = (Tuning.Bottom, 0);
        for (var level = 0; level <= Math.Max(_state.Level, (sbyte)0); level++)
        {
            below += _candidates[level];
            highest = below >= layout.Tuning.Power(level) ? level : highest;
        }

        AskForLevel(highest, sampling: highest >= 0);
    }

    private bool IsCandidate(in Neighbour neighbour, int level) =>
        neighbour.Level < level && !(neighbour.Active && layout.Switches.Resolves(Rule.SamplingMates, machine));

    private void AskForLevel(int level, bool sampling)
    {
        _state.Stage = Stage.AskingForLevel;
        Scan.End();
        machine.Reply(new SetLevel(id, _state.Vertex, (short)level, sampling));
    }

    private void BeginSetLevel(int level, int sample)
    {
        (_state.Stage, _state.Fell, _state.Level) = (Stage.SettingLevel, level < _state.Level, (sbyte)level);
        (_state.Sample, _state.Sampled, _state.Salt) = (sample, 0, sample == 0 ? 0 : machine.Draw(Lots.Salts));
        Scan.Begin(_state.Vertex, below: level);
    }

    /// <summary>Files one batch. The operations of a batch are independent, so they share their rounds.</summary>
    private void SetLevel()
    {
        var ofMate = _state.Stage == Stage.SettingMateLevel;
        var vertex = ofMate ? _state.Mate : _state.Vertex;
        foreach (var neighbour in Scan.Batch)
        {
            var sampled = !ofMate && _state.Sample != 0 && IsCandidate(neighbour, _state.Level);
            if (sampled && (_state.Sampled++ == 0 || Lots.Of(_state.Salt, neighbour.Vertex) < Lots.Of(_state.Salt, _state.Mate)))
            {
                _state.Mate = neighbour.Vertex;
            }

            machine.Send(layout.HomeOf(new Edge(vertex, neighbour.Vertex)), new Refile(vertex, neighbour.Vertex, sampled ? _state.Sample : 0, _state.Level, neighbour.Level));
        }

        if (!Scan.Finished)
        {
            Scan.Continue();
        }
        else if (ofMate)
        {
            machine.Send(layout.HomeOf(new Edge(_state.Vertex, vertex)), new ConfirmEdge(new Match(id, _state.Vertex, vertex, _state.Level, Valid: true), _state.Sample));
            HandleNext();
        }
        else
        {
            AfterSetLevel();
        }
    }

    private void AfterSetLevel()
    {
        // Once only: its low neighbours may all be active, and then it would fall again (docs/errata.md, L11).
        if (_state is { Fell: true, RaisedAfterFall: false } && Scan.Crowded > _state.Level && layout.Switches.Resolves(Rule.RaiseAfterFall, machine))
        {
            _state.RaisedAfterFall = true;
            AskForLevel(Scan.Crowded, sampling: false);
        }
        else if (_state is { Sample: 0, Level: >= 0 })
        {
            BeginSurvey();
        }
        else if (_state.Level >= 0 && _state.Sampled > layout.Tuning.LowSupport(_state.Level))
        {
            _state.Stage = Stage.AskingForMate;
            Scan.End();
            machine.Send(layout.HomeOf(_state.Mate), new ProposeMate(id, _state.Vertex, _state.Mate, _state.Level));
        }
        else
        {
            Release();
        }
    }

    private void Release()
    {
        machine.Reply(new Release(id, _state.Vertex, _state.Level));
        HandleNext();
    }

    private struct State
    {
        public int Vertex;
        public int Mate;
        public int Sample;
        public int Sampled;
        public int Salt;
        public sbyte Level;
        public Stage Stage;
        public bool Fell;
        public bool RaisedAfterFall;
    }
}
