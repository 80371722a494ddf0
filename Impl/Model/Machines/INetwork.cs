namespace Dmpc.Model;

/// <summary>All that a host offers a machine. Programs use it through <see cref="Machine"/>'s methods.</summary>
internal interface INetwork
{
    /// <summary>Queues a message for the next round and returns the room for its words. The host addresses replies to the leader.</summary>
    Span<long> Post(Delivery delivery, int sender, int receiver, int receivers, int length);

    /// <summary>Runs rounds until no message is in flight, and returns the replies.</summary>
    Inbox Exchange(int leader);

    /// <summary>Returns the machine's own draw, or another value below the bound if the host explores random choices.</summary>
    int Draw(int machine, int bound, int drawn);

    void Observe(int machine, HardCase hardCase);

    /// <summary>The same, for a host that tells which vertex it was about.</summary>
    void Observe(int machine, HardCase hardCase, int vertex) => Observe(machine, hardCase);

    /// <summary>False, unless the host explores the speeds of jobs.</summary>
    bool Stalls(int machine, BackgroundJob job) => false;
}
