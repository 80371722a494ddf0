using System.Text;
using Dmpc.Hosting.Transport;
using Dmpc.Model;
using Dmpc.Storage;
using Dmpc.Tests.Hosting.Orleans;

namespace Dmpc.Tests.Hosting.Simulation;

internal enum Fault
{
    CrashAtWrite,
    CrashBeforeCommit,
    CrashAfterCommit,
    CrashInOutput,
    FullDisk,
    LostPiece,
    LostAnswer,
    RepeatedPiece,
    DelayedPiece,
    DeadWorker,
}

/// <summary>
/// All that surrounds one life of a run: its disk, its output, its clock and its network. A <em>moment</em> is a write, the time
/// just before or after a commit, or a piece of output. At the chosen one the process dies, or the disk fills up.
/// </summary>
/// <param name="moment">Negative lets the run live.</param>
/// <param name="rhythm">Seeds when commits and checkpoints are due.</param>
internal sealed class Adversary(string state, int moment, bool fillsDisk, long rhythm, long weather, Dictionary<Fault, int> tally) : IDisposable
{
    private readonly StringBuilder _shown = new();
    private SeededRandom _weather = SeededRandom.For(weather, 1);
    private StateDatabase? _database;
    private (byte[] File, byte[]? Journal)? _remains;
    private bool _justCommitted;
    private int _deaths;

    public int Moments { get; private set; }

    /// <summary>The planted bug: now and then, output is released without its commit.</summary>
    public bool SkipsCommits { get; init; }

    public string Shown => _shown.ToString();

    public TextWriter Output => new Screen(this);

    public bool HasCrashed => _remains is not null;

    public GraphStore<string> OpenStore()
    {
        _database = StateDatabase.Open(state);

        // Without a cache, a transaction's pages reach the file before it commits.
        _database.Execute("PRAGMA cache_size = 1");
        _database.Executing = Executing;
        GraphStore<string>? store = null;
        return store = new(_database, name => name, name => name) { Schedule = new Rhythm(rhythm, SkipsCommits ? () => store!.Committed!() : null) };
    }

    public InProcessFleet Fleet(int workers) => new(workers)
    {
        PageWords = 1 << 9,
        Dies = () => _deaths < 2 && Strikes(Fault.DeadWorker, 1000) && ++_deaths > 0,
        Intercept = Unreliable,
    };

    /// <summary>The dead process has unwound, which a real one does not. So the files are put back as they were when it died.</summary>
    public void Dispose()
    {
        if (_remains is var (file, journal))
        {
            File.WriteAllBytes(state, file);
            File.Delete(StateFile.JournalOf(state));
            if (journal is not null)
            {
                File.WriteAllBytes(StateFile.JournalOf(state), journal);
            }
        }
    }

    private TappedGrain Unreliable(IWorkerGrain grain)
    {
        Queue<Func<Task<byte[]>>> delayed = [];
        return new TappedGrain(grain, async call =>
        {
            if (delayed.Count > 0 && _weather.Next(4) == 0)
            {
                await delayed.Dequeue()();
            }

            if (Strikes(Fault.DelayedPiece))
            {
                delayed.Enqueue(call);
                throw new TimeoutException();
            }

            var answer = Strikes(Fault.LostPiece) ? throw new TimeoutException() : await call();
            return Strikes(Fault.LostAnswer) ? throw new TimeoutException() : Strikes(Fault.RepeatedPiece) ? await call() : answer;
        });
    }

    private bool Strikes(Fault fault, int oneIn = 150)
    {
        var strikes = !HasCrashed && _weather.Next(oneIn) == 0;
        tally[fault] += strikes ? 1 : 0;
        return strikes;
    }

    private void Executing(string sql)
    {
        if (_justCommitted)
        {
            _justCommitted = false;
            Reach(Fault.CrashAfterCommit);
        }

        if (sql.Split(' ')[0] is "INSERT" or "DELETE" or "VACUUM" or "COMMIT")
        {
            Reach(sql == "COMMIT" ? Fault.CrashBeforeCommit : Fault.CrashAtWrite);
            _justCommitted = sql == "COMMIT";
        }
    }

    private void Reach(Fault crash)
    {
        if (!HasCrashed && Moments++ == moment)
        {
            if (fillsDisk)
            {
                // SQLite raises the limit to the present size, and fails the first write that needs more.
                _database!.Execute("PRAGMA max_page_count = 1");
                return;
            }

            tally[crash]++;
            _remains = (File.ReadAllBytes(state), File.Exists(StateFile.JournalOf(state)) ? File.ReadAllBytes(StateFile.JournalOf(state)) : null);
        }

        if (HasCrashed)
        {
            throw new IOException("killed");
        }
    }

    private sealed class Rhythm(long seed, Action? release) : CommitSchedule
    {
        private SeededRandom _random = SeededRandom.For(seed, 2);

        public override bool CommitDue
        {
            get
            {
                if (_random.Next(4) == 0)
                {
                    release?.Invoke();
                }

                return _random.Next(5) == 0;
            }
        }

        public override bool CheckpointDue => _random.Next(2) == 0;

        public override bool LastCheckpointDue => _random.Next(2) == 0;
    }

    private sealed class Screen(Adversary adversary) : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => Write(value.ToString());

        public override void WriteLine(string? value) => Write(value + "\n");

        public override void Write(string? value)
        {
            adversary.Reach(Fault.CrashInOutput);
            adversary._shown.Append(value);
        }
    }
}
