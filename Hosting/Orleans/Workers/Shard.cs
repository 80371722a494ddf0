using System.Runtime.InteropServices;
using Dmpc.Model;

namespace Dmpc.Hosting.Workers;

/// <summary>One worker's share of one cluster's machines. It runs the steps that the caller orders, and reports what they sent.</summary>
internal sealed class Shard : INetwork, IDisposable
{
    private readonly ShardRecipe _recipe;
    private readonly ClusterPlan _plan;
    private readonly Share _share;
    private readonly Machine[] _machines;
    private readonly MailSorter _sorter;
    private readonly Dialogue _dialogue = new();
    private readonly Mailbag _posted = new();
    private readonly OwnMail _ownMail = new();
    private readonly List<Step> _steps = [];
    private readonly HashSet<int> _announced = [];
    private (Envelope[] Envelopes, long[] Words) _replies = ([], []);
    private int _leader;

    public Shard(Catalogue catalogue, ShardRecipe recipe, Share share)
    {
        (_recipe, _share) = (recipe, share);
        _plan = catalogue.Named(recipe.Algorithm).Deploy(recipe.Capacity, recipe.MachineWords, recipe.Parameters).Plan;
        _machines = new Machine[share.SlotsBelow(_plan.Machines)];
        _sorter = new MailSorter(_machines.Length);
        for (var slot = 0; slot < _machines.Length; slot++)
        {
            Stepped(Create(slot));
        }
    }

    /// <summary>The machine that is taking a step, or took the last one.</summary>
    public int Running { get; private set; }

    public void Load(int slot, long[] image)
    {
        var machine = Create(slot);
        machine.Load(image);
        Stepped(machine);
    }

    public long[] Save(int slot) => _machines[slot].Save();

    /// <param name="envelopes">Addressed by slot.</param>
    public void Deliver(int leader, Envelope[] envelopes, long[] words)
    {
        _leader = leader;
        var mail = _ownMail.Complete(envelopes, words, _share);
        foreach (var slot in _sorter.Sort(mail.Envelopes))
        {
            Running = _machines[slot].Id;
            _machines[slot].Receive(new Inbox(_sorter.Take(slot), mail.Words));
            Stepped(_machines[slot]);
        }
    }

    /// <summary>Starts the leader's dialogue with a request or, if it is waiting, continues it with its replies.</summary>
    public void Lead(int leader, Envelope[] envelopes, long[] words)
    {
        (_leader, Running) = (leader, leader);
        var machine = _machines[_share.SlotsBelow(leader)];
        if (_dialogue.Waiting)
        {
            _replies = (envelopes, words);
            _dialogue.Resume();
        }
        else
        {
            _dialogue.Start(() => machine.Lead(new Inbox(envelopes, words)[0]));
        }

        Stepped(machine);
    }

    public void Report(BinaryWriter writer)
    {
        Workers.Report.Write(writer, CollectionsMarshal.AsSpan(_steps), _posted, _dialogue.Waiting, _announced);
        _steps.Clear();
        _posted.Clear();
    }

    public Span<long> Post(Delivery delivery, int sender, int receiver, int receivers, int length)
    {
        var first = delivery == Delivery.Reply ? _leader : receiver;
        if (delivery != Delivery.Output && (first < 0 || receivers < 1 || receivers > _plan.Machines - first))
        {
            throw new InvalidOperationException($"Machine {sender} addressed a message to no machine of the cluster.");
        }

        return _recipe.KeepsOwnMail && delivery == Delivery.Mail && receivers == 1 && receiver % _share.Workers == _share.Worker
            ? _ownMail.Post(_posted, sender, receiver, length)
            : _posted.Add(delivery, sender, first, receivers, length);
    }

    public Inbox Exchange(int leader)
    {
        if (!_dialogue.IsOnLeaderThread)
        {
            throw new InvalidOperationException($"Machine {leader} waits for replies outside a dialogue.");
        }

        _dialogue.Pause();
        return new Inbox(_replies.Envelopes, _replies.Words);
    }

    public int Draw(int machine, int bound, int drawn) => drawn;

    /// <summary>Hard cases are counted by the property suite, which runs on the local host.</summary>
    public void Observe(int machine, HardCase hardCase)
    {
    }

    public void Dispose() => _dialogue.Dispose();

    private Machine Create(int slot)
    {
        Running = _share.MachineAt(slot);
        return _machines[slot] = _plan.Create(Running, this, _recipe.Parameters.Seed);
    }

    private void Stepped(Machine machine)
    {
        var first = _steps.Count == 0 ? 0 : _steps[^1].FirstPost + _steps[^1].Posts;
        var words = machine.MemoryWords;
        _steps.Add(new Step(machine.Id, words, _recipe.Audit ? machine.SavedWords : words, first, _posted.Count - first));
    }
}
