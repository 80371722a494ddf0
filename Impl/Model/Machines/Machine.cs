using System.Runtime.CompilerServices;

namespace Dmpc.Model;

/// <summary>
/// One machine of section 2's model. It sees its own fields and the messages it is sent, and nothing else.
/// A program answers mail in <see cref="Receive"/>, and conducts the caller's requests in <see cref="Lead"/>.
/// </summary>
public abstract class Machine
{
    private INetwork _network = null!;
    private SeededRandom _random;
    private KeptItems? _kept;

    /// <summary>This machine's number, from 0. The host sets it after the constructor has run.</summary>
    public int Id { get; private set; }

    /// <summary>How many machines the cluster has.</summary>
    public int Machines { get; private set; }

    /// <summary>For a machine that stands in front of another, and lends it its host.</summary>
    internal INetwork Network => _network;

    /// <summary>The words held now, by the machine's own count.</summary>
    internal int MemoryWords => 1 + StateWords + (_kept?.Words ?? 0);

    /// <summary>The same, by the length of <see cref="Save"/>.</summary>
    internal int SavedWords => Save().Length + (_kept?.Words ?? 0);

    /// <summary>The words that <see cref="Transfer"/> saves. The meter reads it after every step.</summary>
    /// <remarks>Unless overridden with a running count, it saves the machine to find out.</remarks>
    protected virtual int StateWords => Archive.Save(Transfer).Length;

    /// <summary>Called once by the host, before anything else.</summary>
    internal void Attach(INetwork network, int id, int machines, long seed) =>
        (_network, Id, Machines, _random) = (network, id, machines, SeededRandom.For(seed, id));

    /// <summary>One round's mail. It is also called on a leader that is waiting in <see cref="Exchange"/>.</summary>
    public abstract void Receive(Inbox inbox);

    /// <summary>Conducts a request from start to end. Whatever is still in flight when it returns is delivered.</summary>
    public virtual void Lead(Message request) => throw request.Unexpected();

    internal long[] Save() => Archive.Save(TransferAll);

    /// <summary>Restores a newly created machine from the words of <see cref="Save"/>.</summary>
    internal void Load(ReadOnlySpan<long> words) => Archive.Load(words, TransferAll);

    /// <summary>Sends to a machine's <see cref="Receive"/>, which gets the message in the next round.</summary>
    public void Send<T>(int receiver, in T message)
        where T : unmanaged, IMessage =>
        Post(Delivery.Mail, receiver, 1, in message);

    /// <summary>Sends a message with items to a machine's <see cref="Receive"/>.</summary>
    public void Send<T, TItem>(int receiver, in T message, ReadOnlySpan<TItem> items)
        where T : unmanaged, IMessage<TItem>
        where TItem : unmanaged =>
        Post(Delivery.Mail, receiver, 1, in message, items);

    /// <summary>Sends a copy to every machine, this one included.</summary>
    public void Broadcast<T>(in T message)
        where T : unmanaged, IMessage =>
        Post(Delivery.Mail, 0, Machines, in message);

    /// <summary>Sends a copy of a message with items to every machine, this one included.</summary>
    public void Broadcast<T, TItem>(in T message, ReadOnlySpan<TItem> items) where T : unmanaged, IMessage<TItem> where TItem : unmanaged =>
        Post(Delivery.Mail, 0, Machines, in message, items);

    /// <summary>Sends a copy to each of <paramref name="count"/> machines from <paramref name="first"/> on.</summary>
    public void Broadcast<T>(int first, int count, in T message)
        where T : unmanaged, IMessage =>
        Post(Delivery.Mail, first, count, in message);

    /// <summary>Sends to the leader's <see cref="Exchange"/>.</summary>
    public void Reply<T>(in T message)
        where T : unmanaged, IMessage =>
        Post(Delivery.Reply, 0, 1, in message);

    /// <summary>Sends a message with items to the leader's <see cref="Exchange"/>.</summary>
    public void Reply<T, TItem>(in T message, ReadOnlySpan<TItem> items)
        where T : unmanaged, IMessage<TItem>
        where TItem : unmanaged =>
        Post(Delivery.Reply, 0, 1, in message, items);

    /// <summary>Sends to the caller.</summary>
    public void Output<T>(in T message)
        where T : unmanaged, IMessage =>
        Post(Delivery.Output, Envelope.Caller, 1, in message);

    /// <summary>Sends a message with items to the caller.</summary>
    public void Output<T, TItem>(in T message, ReadOnlySpan<TItem> items)
        where T : unmanaged, IMessage<TItem>
        where TItem : unmanaged =>
        Post(Delivery.Output, Envelope.Caller, 1, in message, items);

    /// <summary>
    /// For the leader only: runs rounds until everything sent so far, and all that it sets off, is delivered, and returns the replies.
    /// They count as the leader's memory, and are gone at the next call. Anything longer than a few words that is kept
    /// across the call belongs in a field, where <see cref="StateWords"/> counts it, or is given to <see cref="Keep"/>.
    /// </summary>
    public Inbox Exchange() => _network.Exchange(Id);

    /// <summary>
    /// For a collection that the leader holds in a local variable across an <see cref="Exchange"/>. Until the result is disposed of,
    /// the meter counts the items that it has at each moment as this machine's memory.
    /// </summary>
    public IDisposable Keep<T>(IReadOnlyCollection<T> items)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(items);
        return (_kept ??= new()).Add(() => WordCount.Of<T>(items.Count));
    }

    /// <summary>Uniform in 0..bound−1. A program has no other source of randomness.</summary>
    public int Draw(int bound) => _network.Draw(Id, bound, _random.Next(bound));

    /// <summary>Tells the test suites that a hard case has occurred. It costs nothing.</summary>
    public void Observe(HardCase hardCase) => _network.Observe(Id, hardCase);

    internal void Observe(HardCase hardCase, int vertex) => _network.Observe(Id, hardCase, vertex);

    /// <summary>
    /// Ask before each step of a background job, and leave the step for later if the answer is true. It is false in every plain run,
    /// so that all jobs advance in lock-step. An exploration answers as it likes, and so lets jobs run at any relative speed.
    /// </summary>
    public bool Stalls(BackgroundJob job) => _network.Stalls(Id, job ?? throw new ArgumentNullException(nameof(job)));

    /// <summary>Saves or loads everything that the machine holds from one round to the next, except indexes that it can rebuild.</summary>
    protected abstract void Transfer(Archive archive);

    private void TransferAll(Archive archive)
    {
        archive.Value(ref _random);
        Transfer(archive);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Post<T>(Delivery delivery, int receiver, int receivers, in T message)
        where T : unmanaged, IMessage =>
        MessageCodec<T>.Write(_network.Post(delivery, Id, receiver, receivers, MessageCodec<T>.Words), in message);

    private void Post<T, TItem>(Delivery delivery, int receiver, int receivers, in T message, ReadOnlySpan<TItem> items)
        where T : unmanaged, IMessage<TItem>
        where TItem : unmanaged =>
        MessageCodec<T>.Write(_network.Post(delivery, Id, receiver, receivers, MessageCodec<T>.Words + WordCount.Of<TItem>(items.Length)), in message, items);
}
