namespace Dmpc.Model;

/// <summary>Takes over what the model leaves open: the order of an inbox, random draws, and the speeds of background jobs.</summary>
internal abstract class Scheduler
{
    /// <summary>Permutes an inbox of several messages, which comes in the order (sender, send sequence).</summary>
    public abstract void Order(int receiver, Span<Envelope> inbox, long[] words);

    public virtual int Draw(int machine, int bound, int drawn) => drawn;

    /// <summary>Whether a job misses this chance to take a step.</summary>
    public virtual bool Stalls(int machine, BackgroundJob job) => false;

    /// <summary>The leader begins to wait. These messages are all that is in flight.</summary>
    public virtual void Exchanging(Inbox posted)
    {
    }
}

/// <summary>Delivers every inbox in a random order that a seed reproduces.</summary>
internal sealed class ShufflingScheduler(long seed) : Scheduler
{
    private SeededRandom _random = SeededRandom.For(seed, purpose: -1);

    public override void Order(int receiver, Span<Envelope> inbox, long[] words) => _random.Shuffle(inbox);
}
