namespace Dmpc.Model;

/// <summary>The caller's side of a host. Every exchange with the machines lies between the meter's Begin and End.</summary>
internal abstract class Cluster(ClusterPlan plan, Meter meter) : IDisposable
{
    public ClusterPlan Plan { get; } = plan;

    public Meter Meter { get; } = meter;

    /// <summary>Hands a request to one machine's <see cref="Machine.Lead"/>, runs it to its end and returns the outputs.</summary>
    public Inbox Call<T>(int leader, scoped in T request)
        where T : unmanaged, IMessage
    {
        MessageCodec<T>.Write(HandIn(Delivery.Request, leader, 1, MessageCodec<T>.Words), in request);
        return Run();
    }

    /// <summary>The same, for a request with items.</summary>
    public Inbox Call<T, TItem>(int leader, scoped in T request, scoped ReadOnlySpan<TItem> items)
        where T : unmanaged, IMessage<TItem>
        where TItem : unmanaged
    {
        MessageCodec<T>.Write(HandIn(Delivery.Request, leader, 1, MessageCodec<T>.Words + WordCount.Of<TItem>(items.Length)), in request, items);
        return Run();
    }

    /// <summary>Queues a part of the input for a machine's <see cref="Machine.Receive"/>. All that is queued travels in one round.</summary>
    public void Send<T, TItem>(int receiver, in T message, ReadOnlySpan<TItem> items)
        where T : unmanaged, IMessage<TItem>
        where TItem : unmanaged =>
        MessageCodec<T>.Write(HandIn(Delivery.Mail, receiver, 1, MessageCodec<T>.Words + WordCount.Of<TItem>(items.Length)), in message, items);

    /// <summary>Queues a message for every machine's <see cref="Machine.Receive"/>.</summary>
    public void Broadcast<T>(in T message)
        where T : unmanaged, IMessage =>
        MessageCodec<T>.Write(HandIn(Delivery.Mail, 0, Plan.Machines, MessageCodec<T>.Words), in message);

    /// <summary>Runs rounds until no message is in flight, and returns the outputs. They are valid until the next run.</summary>
    public abstract Inbox Run();

    /// <summary>The machines or copies of them, unmetered, for checks to read between updates.</summary>
    public abstract IReadOnlyList<Machine> Inspect();

    /// <summary>Replaces every machine with a new one that is loaded from the given words.</summary>
    public abstract void Restore(IReadOnlyList<long[]> images);

    /// <summary>The words of each machine in turn, unmetered.</summary>
    public virtual IEnumerable<long[]> Save() => Inspect().Select(machine => machine.Save());

    /// <summary>Tells the host where the present state is kept safe. One that can lose machines falls back on these images.</summary>
    public virtual void SavedAs(IReadOnlyList<long[]> images)
    {
    }

    public virtual void Dispose()
    {
    }

    protected abstract Span<long> HandIn(Delivery delivery, int receiver, int receivers, int length);
}
