using Dmpc.Model;

namespace Dmpc.Checking.Coyote;

/// <summary>Keeps what another scheduler chooses.</summary>
internal sealed class RecordingScheduler(Scheduler scheduler) : Scheduler
{
    private readonly List<Choice> _choices = [];

    /// <summary>For each job, its chances so far, and the index of the stall that it is in.</summary>
    private readonly Dictionary<(int, string), (int Chances, int? Stall)> _jobs = [];

    public IReadOnlyList<Choice> Choices => _choices;

    public override void Order(int receiver, Span<Envelope> inbox, long[] words)
    {
        var offsets = new int[inbox.Length];
        for (var position = 0; position < inbox.Length; position++)
        {
            offsets[position] = inbox[position].Offset;
        }

        scheduler.Order(receiver, inbox, words);
        var arrivals = new Arrival[inbox.Length];
        for (var index = 0; index < inbox.Length; index++)
        {
            arrivals[index] = new Arrival(Array.IndexOf(offsets, inbox[index].Offset), inbox[index].Sender);
        }

        _choices.Add(new InboxChoice(receiver, arrivals));
    }

    public override int Draw(int machine, int bound, int drawn)
    {
        if (bound <= 1)
        {
            return drawn;
        }

        var choice = new DrawChoice(machine, bound, scheduler.Draw(machine, bound, drawn));
        _choices.Add(choice);
        return choice.Value;
    }

    public override bool Stalls(int machine, BackgroundJob job)
    {
        var (chances, stall) = _jobs.GetValueOrDefault((machine, job.Name));
        if (!scheduler.Stalls(machine, job))
        {
            stall = null;
        }
        else if (stall is { } index && _choices[index] is StallChoice begun)
        {
            _choices[index] = begun with { Count = begun.Count + 1 };
        }
        else
        {
            stall = _choices.Count;
            _choices.Add(new StallChoice(machine, job.Name, chances + 1, 1));
        }

        _jobs[(machine, job.Name)] = (chances + 1, stall);
        return stall is not null;
    }

    public override void Exchanging(Inbox posted) => scheduler.Exchanging(posted);
}
