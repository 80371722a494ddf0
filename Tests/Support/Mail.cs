using Dmpc.Model;

namespace Dmpc.Tests.Support;

/// <summary>One round of one machine, without a cluster.</summary>
internal static class Mail
{
    public static Inbox SentBy(Machine machine, Action step, Action<HardCase>? onHardCase = null)
    {
        var network = new Network(onHardCase);
        machine.Attach(network, id: 0, machines: 1, seed: Depth.Seed);
        step();
        return network.Bag.AsInbox();
    }

    /// <summary>Delivers what <paramref name="write"/> sends, and returns what the machine sends in turn.</summary>
    public static Inbox To(Machine machine, Action<Machine> write) => SentBy(machine, () =>
    {
        var network = machine.Network;
        var inbox = SentBy(machine, () => write(machine));
        machine.Attach(network, id: 0, machines: 1, seed: Depth.Seed);
        machine.Receive(inbox);
    });

    private sealed class Network(Action<HardCase>? onHardCase) : INetwork
    {
        public Mailbag Bag { get; } = new();

        public Span<long> Post(Delivery delivery, int sender, int receiver, int receivers, int length) => Bag.Add(delivery, sender, receiver, receivers, length);

        public Inbox Exchange(int leader) => throw new InvalidOperationException("Only a leader exchanges.");

        public int Draw(int machine, int bound, int drawn) => drawn;

        public void Observe(int machine, HardCase hardCase) => onHardCase?.Invoke(hardCase);
    }
}
