using System.Runtime.CompilerServices;
using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>What the rounds are spent on, which decides the bounds that apply beyond the limits of a single round.</summary>
internal enum Operation
{
    /// <summary>An edge update, or a batch of them: held to the algorithm's bound, and counted in the run's cost.</summary>
    Update,

    /// <summary>A query, or an idle cycle of a drain: held to the same bound, and charged to an amortized one, but not counted in the cost.</summary>
    Query,

    /// <summary>One page of a long answer: held to S alone.</summary>
    Page,

    /// <summary>Loading a graph, or handing it to a larger cluster: held to S and to its own limit on rounds.</summary>
    Preprocessing,
}

/// <summary>
/// Enforces the model from the envelopes that a host really delivers. A breach lets the operation finish, so that the
/// machines stay consistent, and is thrown by <see cref="End"/>. Only an operation that shows no sign of ending is cut short.
/// </summary>
internal sealed class Meter(ClusterPlan plan, CostLedger ledger, IRoundObserver? observer = null)
{
    private const int RunawayFactor = 16;

    private readonly int _machineWords = plan.MachineWords;
    private readonly int[] _memory = new int[plan.Machines];
    private readonly Load[] _loads = new Load[plan.Machines];
    private CostBound _bound = plan.UpdateBound;
    private bool _inBatch;
    private Violation? _breach;
    private Operation _operation;
    private long _clock;
    private long _totalWords;
    private long _roundLimit;
    private long _runawayRounds;
    private long _savedRounds;
    private long _rounds;
    private int _peakActive;
    private long _peakWords;
    private Books _books;

    /// <summary>Whether the operation gives most machines much to do in a round.</summary>
    public bool IsHeavy => _inBatch || _operation == Operation.Preprocessing;

    public long TotalWords => _totalWords;

    public Books Books => _books;

    /// <summary>The words that each machine holds now.</summary>
    public IReadOnlyList<int> Memory => _memory;

    /// <summary>What the latest update or batch is shown against. For a batch that is the ceiling, unless only the proved bound has held.</summary>
    public CostBound Bound => _inBatch && plan.Batches!.Ceiling is var ceiling && _rounds <= ceiling.Rounds ? ceiling : _bound;

    /// <inheritdoc cref="Engine.SavedRounds"/>
    public long SavedRounds { get => _savedRounds; set => _savedRounds = value; }

    /// <summary>Under an amortized bound, pays in the rounds of updates that were not handed in one by one.</summary>
    public void Credit(long updates) => _savedRounds += updates * _bound.Rounds;

    /// <summary>Takes a machine's word that the running update counts as several.</summary>
    public void CountAs(int updates)
    {
        Credit(updates - 1);
        _books.Declared += updates - 1;
    }

    /// <summary>For the next query, which may delete an edge and insert it again.</summary>
    public void CreditSearch()
    {
        Credit(2);
        _books.Others++;
    }

    /// <param name="roundLimit">For pages and preprocessing, which the algorithm's bound does not cover.</param>
    public void Begin(Operation operation, long roundLimit = long.MaxValue)
    {
        if (_inBatch)
        {
            (_bound, _inBatch) = (plan.UpdateBound, false);
        }

        Open(operation, operation is Operation.Update or Operation.Query ? PaidIn(operation) + (_bound.Amortized ? _savedRounds : 0) : roundLimit);
    }

    /// <summary>A batch is an update with a bound of its own.</summary>
    public void BeginBatch(int updates)
    {
        (_bound, _inBatch) = (plan.Batches!.For(updates), true);
        Open(Operation.Update, _bound.Rounds);
    }

    public void Round(ReadOnlySpan<Envelope> envelopes, long[] words)
    {
        var (active, total) = envelopes.Length == 1 ? Weigh(in envelopes[0]) : Weigh(envelopes);
        _peakActive = Math.Max(_peakActive, active);
        _peakWords = Math.Max(_peakWords, total);
        _rounds++;
        if (_operation == Operation.Update)
        {
            ledger.Traffic.Add(envelopes, plan.Machines);
        }

        observer?.Round(_rounds, new Inbox(envelopes, words), active, total);
        if (_rounds > _runawayRounds)
        {
            End();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Holds(int machine, int words)
    {
        if (words != _memory[machine])
        {
            _totalWords += words - _memory[machine];
            _memory[machine] = words;
            ledger.RecordMemory(words, _totalWords);
            Check(Limits.Memory, machine, words);
        }
    }

    /// <exception cref="ViolationException">A limit was broken since the operation began.</exception>
    public Cost End()
    {
        var cost = new Cost(_rounds, _peakActive, _peakWords);
        if (_rounds > _roundLimit)
        {
            Exceeded(_operation == Operation.Preprocessing ? Limits.PreprocessingRounds : Limits.Rounds, _rounds, "rounds", _roundLimit);
        }

        if (_totalWords > plan.TotalWords)
        {
            Exceeded(Limits.TotalMemory, _totalWords, "words in all machines together", plan.TotalWords);
        }

        _books.Enter(_operation, _rounds);
        if (_operation is Operation.Update or Operation.Query)
        {
            _savedRounds += _bound.Amortized || _operation == Operation.Update ? PaidIn(_operation) - _rounds : 0;
            if (_peakActive > _bound.ActiveMachines)
            {
                Exceeded(Limits.ActiveMachines, _peakActive, "machines active in one round", _bound.ActiveMachines);
            }

            if (_peakWords > _bound.WordsPerRound)
            {
                Exceeded(Limits.WordsPerRound, _peakWords, "words in one round", _bound.WordsPerRound);
            }
        }

        if (_inBatch)
        {
            ledger.RecordBound(Bound);
        }

        ledger.Record(_operation, cost);
        observer?.End(cost);
        if (_breach is { } breach)
        {
            _breach = null;
            throw new ViolationException(breach);
        }

        return cost;
    }

    /// <summary>Records a breach. An operation reports its first.</summary>
    public void Report(string limit, FormattableString reason) => _breach ??= new Violation(limit, new Witness(reason));

    private long PaidIn(Operation operation) => operation == Operation.Query ? plan.QueryRounds ?? _bound.Rounds : _bound.Rounds;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Open(Operation operation, long roundLimit)
    {
        (_operation, _roundLimit, _rounds, _peakActive, _peakWords) = (operation, roundLimit, 0, 0, 0);
        _runawayRounds = Math.Min(roundLimit, long.MaxValue / RunawayFactor) * RunawayFactor;
        observer?.Begin(operation);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Active, long Words) Weigh(in Envelope only)
    {
        var toMachines = only.Delivery != Delivery.Output;
        var fromMachine = only.Sender != Envelope.Caller;
        Check(Limits.WordsSent, only.Sender, fromMachine ? only.Words : 0);
        Check(Limits.WordsReceived, only.Receiver, toMachines ? only.Length : 0);
        var sendsToItself = toMachines && (uint)(only.Sender - only.Receiver) < (uint)only.Receivers;
        return ((toMachines ? only.Receivers : 0) + (fromMachine && !sendsToItself ? 1 : 0), only.Words);
    }

    private (int Active, long Words) Weigh(ReadOnlySpan<Envelope> envelopes)
    {
        var (active, total) = (0, 0L);
        _clock++;
        foreach (ref readonly var envelope in envelopes)
        {
            total += envelope.Words;
            if (envelope.Sender != Envelope.Caller)
            {
                Check(Limits.WordsSent, envelope.Sender, LoadOf(envelope.Sender, ref active).Sent += envelope.Words);
            }

            for (var id = envelope.Receiver; envelope.Delivery != Delivery.Output && id < envelope.Receiver + envelope.Receivers; id++)
            {
                Check(Limits.WordsReceived, id, LoadOf(id, ref active).Received += envelope.Length);
            }
        }

        return (active, total);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Load LoadOf(int machine, ref int active)
    {
        ref var load = ref _loads[machine];
        if (load.Clock != _clock)
        {
            load = new Load { Clock = _clock };
            active++;
        }

        return ref load;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Check(string limit, int machine, long words)
    {
        if (words > _machineWords)
        {
            Overflowed(limit, machine, words);
        }
    }

    private void Overflowed(string limit, int machine, long words)
    {
        var verb = limit switch { Limits.WordsSent => "sends", Limits.WordsReceived => "receives", _ => "holds" };
        Report(limit, $"machine {machine} {verb} {words} words in one round, and S is {_machineWords}");
    }

    private void Exceeded(string limit, long measured, string unit, long bound) => Report(limit, $"{measured} {unit}, and the bound is {bound}");

    private struct Load
    {
        public long Clock;
        public long Sent;
        public long Received;
    }
}
