using Dmpc.Model;

namespace Dmpc.Checking.Coyote;

/// <summary>A saved schedule does not describe what the machines do now.</summary>
public sealed class ScheduleMismatchException : Exception
{
    internal ScheduleMismatchException(string message)
        : base(message)
    {
    }
}

/// <summary>Repeats a schedule, and refuses to guess: each choice has to come up at the same machine, among the same senders.</summary>
internal sealed class ReplayScheduler(IReadOnlyList<Choice> choices) : Scheduler
{
    private readonly Dictionary<(int, string), int> _chances = [];
    private StallChoice[] _stalling = [];
    private int _taken;

    public override void Order(int receiver, Span<Envelope> inbox, long[] words)
    {
        var sent = inbox.ToArray();
        if (Next() is not InboxChoice { Arrivals: var arrivals } choice || choice.Machine != receiver || arrivals.Count != sent.Length
            || arrivals.Any(arrival => sent[arrival.Position].Sender != arrival.Sender))
        {
            throw Mismatch($"m{receiver} has {sent.Length} messages to put in order, from {string.Join(", ", sent.Select(envelope => $"m{envelope.Sender}"))}");
        }

        for (var index = 0; index < sent.Length; index++)
        {
            inbox[index] = sent[arrivals[index].Position];
        }

        _taken++;
    }

    public override int Draw(int machine, int bound, int drawn)
    {
        if (bound <= 1)
        {
            return drawn;
        }

        if (Next() is not DrawChoice choice || (choice.Machine, choice.Bound) != (machine, bound))
        {
            throw Mismatch($"m{machine} draws one of {bound}");
        }

        _taken++;
        return choice.Value;
    }

    public override bool Stalls(int machine, BackgroundJob job)
    {
        var chance = _chances[(machine, job.Name)] = _chances.GetValueOrDefault((machine, job.Name)) + 1;
        if (Next() is StallChoice stall && (stall.Machine, stall.Job, stall.First) == (machine, job.Name, chance))
        {
            _stalling = [.. _stalling.Where(other => (other.Machine, other.Job) != (machine, job.Name)), stall];
            _taken++;
        }

        return Array.Exists(_stalling, begun => begun.Covers(machine, job.Name, chance));
    }

    /// <summary>A run that ends well has passed only if it used the whole schedule.</summary>
    public void RequireFinished()
    {
        if (_taken < choices.Count)
        {
            throw Mismatch("the run has ended");
        }

        if (Array.Find(_stalling, stall => stall.Covers(stall.Machine, stall.Job, _chances[(stall.Machine, stall.Job)] + 1)) is { } unfinished)
        {
            throw new ScheduleMismatchException($"it has '{unfinished}', but the run has ended before that stall");
        }
    }

    private Choice? Next() => _taken < choices.Count ? choices[_taken] : null;

    private ScheduleMismatchException Mismatch(string now) => new(Next() is { } choice
        ? $"choice {_taken + 1} of {choices.Count} is '{choice}', but {now}"
        : $"all {choices.Count} choices are used, but {now}");
}
