namespace Dmpc.Model;

/// <summary>Takes over the two things that the model leaves open: the order of an inbox, and random draws.</summary>
internal abstract class Scheduler
{
    /// <summary>Permutes an inbox of several messages, which comes in the order (sender, send sequence).</summary>
    public abstract void Order(int receiver, Span<Envelope> inbox, long[] words);

    public virtual int Draw(int machine, int bound, int drawn) => drawn;
}

/// <summary>Delivers every inbox in a random order that a seed reproduces.</summary>
internal sealed class ShufflingScheduler(long seed) : Scheduler
{
    private SeededRandom _random = SeededRandom.For(seed, purpose: -1);

    public override void Order(int receiver, Span<Envelope> inbox, long[] words) => _random.Shuffle(inbox);
}
