using System.Runtime.CompilerServices;
using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>
/// Runs all machines in this process, one step at a time, but a heavy round of a batch on all cores. A round takes time for its messages and their receivers only,
/// and the copies of a broadcast share their words.
/// </summary>
internal sealed class LocalCluster : Cluster, INetwork
{
    private const int Nobody = -1;

    /// <summary>Below this many words in all, a round is over before another core has woken.</summary>
    private const int FewestWordsInLanes = 1 << 17;

    private readonly Machine[] _machines;
    private readonly MailSorter _sorter;
    private readonly Mailbag _request = new();
    private readonly Mailbag _replies = new();
    private readonly Mailbag _outputs = new();
    private readonly Mailbag[] _bags = [new(), new()];
    private readonly HostOptions _options;
    private readonly Lanes? _lanes;
    private int _posting;
    private int _leader = Nobody;
    private bool _delivering;

    public LocalCluster(ClusterPlan plan, Meter meter, HostOptions options)
        : base(plan, meter)
    {
        _options = options;
        _sorter = new MailSorter(plan.Machines);
        _machines = new Machine[plan.Machines];

        // A scheduler and the counters of hard cases hear of the steps in their order.
        _lanes = plan.Batches is not null && options is { Scheduler: null, Runner: null, OnHardCase: null } && Environment.ProcessorCount > 1 ? new(plan.Machines) : null;
        for (var id = 0; id < _machines.Length; id++)
        {
            _machines[id] = Create(id);
            Measure(id);
        }
    }

    /// <summary>How many rounds have run on all cores.</summary>
    public long RoundsInLanes => _lanes?.Rounds ?? 0;

    public override Inbox Run()
    {
        _outputs.Clear();
        _request.Clear();
        Round();
        if (_request.Count > 0)
        {
            _leader = _request.Envelopes[0].Receiver;
            if (_options.Runner is { } runner)
            {
                runner(_leader, Lead);
            }
            else
            {
                Lead();
            }

            _replies.Clear();
            Measure(_leader);
        }

        Settle();
        _replies.Clear();
        _leader = Nobody;
        return _outputs.AsInbox();
    }

    public override IReadOnlyList<Machine> Inspect() => _machines;

    public override void Restore(IReadOnlyList<long[]> images)
    {
        for (var id = 0; id < _machines.Length; id++)
        {
            _machines[id] = Create(id);
            _machines[id].Load(images[id]);
            Measure(id);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<long> Post(Delivery delivery, int sender, int receiver, int receivers, int length)
    {
        receiver = delivery == Delivery.Reply ? _leader : receiver;
        if (delivery != Delivery.Output && (receiver < 0 || receivers < 1 || receivers > _machines.Length - receiver))
        {
            throw Misaddressed(delivery, sender, receiver);
        }

        return (_lanes is { Running: true } ? _lanes.BagOf(sender) : _bags[_posting]).Add(delivery, sender, receiver, receivers, length);
    }

    public Inbox Exchange(int leader)
    {
        if (leader != _leader || _delivering)
        {
            throw new InvalidOperationException("Only the leader's own dialogue can wait for replies.");
        }

        _replies.Clear();
        Measure(leader);
        _options.Scheduler?.Exchanging(_bags[_posting].AsInbox());
        Settle();
        Order(leader, _replies.Envelopes, _replies.Words);
        return _replies.AsInbox();
    }

    public int Draw(int machine, int bound, int drawn) => _options.Scheduler?.Draw(machine, bound, drawn) ?? drawn;

    public void Observe(int machine, HardCase hardCase) => _options.OnHardCase?.Invoke(hardCase);

    public void Observe(int machine, HardCase hardCase, int vertex)
    {
        Observe(machine, hardCase);
        _options.OnVertexCase?.Invoke(hardCase, vertex);
    }

    public bool Stalls(int machine, BackgroundJob job) => _options.Scheduler?.Stalls(machine, job) ?? false;

    protected override Span<long> HandIn(Delivery delivery, int receiver, int receivers, int length) =>
        Post(delivery, Envelope.Caller, receiver, receivers, length);

    private static InvalidOperationException Misaddressed(Delivery delivery, int sender, int receiver) => new(
        delivery == Delivery.Reply ? $"Machine {sender} replied while no machine leads." : $"Machine {sender} wrote past the cluster, from machine {receiver} on.");

    private Machine Create(int id) => Plan.Create(id, this, _options.Seed);

    private void Lead() => _machines[_leader].Lead(_request.AsInbox()[0]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Deliver(int id, ReadOnlySpan<Envelope> inbox, long[] words, bool alone)
    {
        if (_options.Runner is null || alone)
        {
            _machines[id].Receive(new Inbox(inbox, words));
        }
        else
        {
            HandOver(id, inbox.ToArray(), words);
        }

        Measure(id);
    }

    private void HandOver(int id, Envelope[] inbox, long[] words) => _options.Runner!(id, () => _machines[id].Receive(new Inbox(inbox, words)));

    private void Settle()
    {
        while (_bags[_posting].Count > 0)
        {
            Round();
        }
    }

    /// <summary>Machines step in the order of their ids, so what they post is already in the order (sender, send sequence).</summary>
    private void Round()
    {
        var bag = _bags[_posting];
        _posting ^= 1;
        var envelopes = bag.Envelopes;
        Meter.Round(envelopes, bag.Words);
        _delivering = true;

        var (letters, last, repliesBefore) = (0, 0, _replies.Count);
        for (var index = 0; index < envelopes.Length; index++)
        {
            ref readonly var envelope = ref envelopes[index];
            if (envelope.Delivery == Delivery.Mail)
            {
                (letters, last) = (letters + 1, index);
            }
            else
            {
                (envelope.Delivery switch { Delivery.Reply => _replies, Delivery.Output => _outputs, _ => _request }).Add(in envelope, bag.Words);
            }
        }

        if (_replies.Count > repliesBefore)
        {
            Measure(_leader);
        }

        if (_lanes is not null && letters > 0 && Meter.IsHeavy && Meter.TotalWords >= FewestWordsInLanes && (letters > 1 || envelopes[last].Receivers > 1))
        {
            DeliverInLanes(bag, _lanes);
        }
        else if (letters == 1)
        {
            var inbox = envelopes.Slice(last, 1);
            for (var (id, end) = (envelopes[last].Receiver, envelopes[last].Receiver + envelopes[last].Receivers); id < end; id++)
            {
                Deliver(id, inbox, bag.Words, alone: inbox[0].Receivers == 1);
            }
        }
        else if (letters > 1)
        {
            DeliverSorted(bag);
        }

        _delivering = false;
        bag.Clear();
    }

    private void DeliverSorted(Mailbag bag)
    {
        var receivers = _sorter.Sort(bag.Envelopes);
        foreach (var id in receivers)
        {
            var inbox = _sorter.Take(id);
            Order(id, inbox, bag.Words);
            Deliver(id, inbox, bag.Words, alone: receivers.Length == 1);
        }
    }

    private void DeliverInLanes(Mailbag bag, Lanes lanes)
    {
        var receivers = _sorter.Sort(bag.Envelopes);
        lanes.Run(_machines, receivers, _sorter, bag.Words, _bags[_posting]);
        foreach (var id in receivers)
        {
            Measure(id);
        }
    }

    private void Order(int receiver, Span<Envelope> inbox, long[] words)
    {
        if (inbox.Length > 1)
        {
            _options.Scheduler?.Order(receiver, inbox, words);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Measure(int id)
    {
        var words = _machines[id].MemoryWords;
        Meter.Holds(id, id == _leader ? words + _replies.Length : words);
        if (_options.Audit)
        {
            Audit(id, words);
        }
    }

    private void Audit(int id, int words)
    {
        var saved = _machines[id].SavedWords;
        if (saved != words)
        {
            Meter.Report(Limits.SavedLength, $"machine {id} counts {words} words but saves {saved}");
        }
    }
}
