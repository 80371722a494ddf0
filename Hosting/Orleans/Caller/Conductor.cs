using Dmpc.Hosting.Workers;
using Dmpc.Model;

namespace Dmpc.Hosting.Caller;

/// <summary>
/// Runs rounds over the workers. All mail passes through here, if only as a stub of <see cref="OwnMail"/>, and
/// is put in the order (sender, send sequence) and metered. So the machines and the meter see just what they see on the local host.
/// </summary>
/// <param name="heldWords">The mail that a round keeps in memory. A run whose input is longer calls a page of the machines at a time.</param>
internal sealed class Conductor(Shards shards, MeterGate meter, Scheduler? scheduler, int machines, int heldWords) : IDisposable
{
    private const int Nobody = -1;

    private readonly Lazy<MailSorter> _sorter = new(() => new MailSorter(machines));
    private readonly List<(Step Step, Report Report)> _steps = [];
    private readonly Mailbag _request = new();
    private readonly Mailbag _replies = new();
    private readonly Mailbag _outputs = new();
    private Sack _posted = new(heldWords);
    private Sack _travelling = new(heldWords);
    private bool _inPages;
    private int _leader = Nobody;
    private Step _leaderStep;

    public Inbox Outputs => _outputs.AsInbox();

    /// <summary>Runs rounds, from the caller's messages until nothing is in flight.</summary>
    public void Run(Sack input)
    {
        foreach (var bag in (ReadOnlySpan<Mailbag>)[_request, _replies, _outputs])
        {
            bag.Clear();
        }

        _posted.Clear();
        _inPages = input.IsSpilled;
        try
        {
            Round(input);
            if (_request.Count > 0)
            {
                _leader = _request.Envelopes[0].Receiver;
                for (var waiting = Lead(_request); waiting; waiting = Lead(_replies))
                {
                    Settle();
                    Order(_leader, _replies.Envelopes, _replies.Words);
                }
            }

            Settle();
        }
        finally
        {
            _leader = Nobody;
            _travelling.Clear();
        }
    }

    public void Dispose()
    {
        _posted.Dispose();
        _travelling.Dispose();
    }

    /// <summary>Meters the steps in the order of the machines, and queues what they sent.</summary>
    public void Take(Report[] reports)
    {
        _steps.Clear();
        foreach (var report in reports)
        {
            foreach (var step in report.Steps)
            {
                _steps.Add((step, report));
            }
        }

        if (reports.Length > 1)
        {
            _steps.Sort((left, right) => left.Step.Machine - right.Step.Machine);
        }

        foreach (var (step, report) in _steps)
        {
            foreach (ref readonly var envelope in report.Envelopes.AsSpan(step.FirstPost, step.Posts))
            {
                _posted.Add(in envelope, report.Words);
            }

            _leaderStep = step.Machine == _leader ? step : _leaderStep;
            meter.Holds(in step, step.Machine == _leader ? _replies.Length : 0);
        }
    }

    private bool Lead(Mailbag requestOrReplies)
    {
        var reports = shards.Lead(_leader, requestOrReplies);
        _replies.Clear();
        Take(reports);
        return reports[0].Waiting;
    }

    private void Settle()
    {
        while (_posted.Count > 0)
        {
            (_travelling, _posted) = (_posted, _travelling);
            _posted.Clear();
            Round(_travelling);
        }
    }

    private void Round(Sack bag)
    {
        meter.Round(bag);
        var (hasMail, repliesBefore) = (false, _replies.Count);
        foreach (ref readonly var envelope in bag.Envelopes)
        {
            hasMail |= envelope.Delivery == Delivery.Mail;
        }

        foreach (var (envelope, words) in bag.Where(envelope => envelope.Delivery != Delivery.Mail))
        {
            (envelope.Delivery switch { Delivery.Request => _request, Delivery.Reply => _replies, _ => _outputs }).Add(in envelope, words);
        }

        if (_replies.Count > repliesBefore)
        {
            meter.Holds(in _leaderStep, _replies.Length);
        }

        // A machine sends and receives at most S words, so a page bounds both a batch and its answer.
        var page = _inPages || bag.IsSpilled ? shards.Page : machines;
        for (var first = 0; hasMail && first < machines; first += page)
        {
            Post(bag, first, first + page);
            Take(shards.Deliver(_leader));
        }
    }

    /// <summary>Queues the mail of the machines from <paramref name="first"/> up to <paramref name="end"/>.</summary>
    private void Post(Sack bag, int first, int end)
    {
        if (scheduler is null)
        {
            foreach (var (envelope, words) in bag.Where(envelope => envelope.Delivery == Delivery.Mail && envelope.Receiver < end && envelope.Receiver + envelope.Receivers > first))
            {
                var receiver = Math.Max(first, envelope.Receiver);
                shards.Post(envelope with { Receiver = receiver, Receivers = Math.Min(end, envelope.Receiver + envelope.Receivers) - receiver }, words);
            }

            return;
        }

        // Each inbox gets an order of its own, so a broadcast travels as separate letters.
        foreach (var machine in _sorter.Value.Sort(bag.Envelopes))
        {
            var inbox = _sorter.Value.Take(machine);
            Order(machine, inbox, bag.Words);
            foreach (var envelope in inbox)
            {
                shards.Post(envelope with { Receiver = machine, Receivers = 1 }, bag.Words);
            }
        }
    }

    private void Order(int receiver, Span<Envelope> inbox, long[] words)
    {
        if (inbox.Length > 1)
        {
            scheduler?.Order(receiver, inbox, words);
        }
    }
}
