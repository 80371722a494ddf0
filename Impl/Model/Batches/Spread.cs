using System.Runtime.CompilerServices;

namespace Dmpc.Model;

/// <summary>Asks the receiver to broadcast this slice.</summary>
internal readonly record struct Relay<TTopic, TItem>(TTopic Topic, int Index) : IMessage<TItem>
    where TTopic : unmanaged, Enum where TItem : unmanaged;

internal readonly record struct Slice<TTopic, TItem>(TTopic Topic, int Index) : IMessage<TItem>
    where TTopic : unmanaged, Enum where TItem : unmanaged;

/// <summary>
/// Brings up to S/2 words from one machine to all. A broadcast would cost it M times that, so it cuts them into slices of S/2M words,
/// and each slice is broadcast by another machine. That takes two rounds, or one if there is a single slice.
/// </summary>
internal readonly struct Spread<TTopic, TItem>(Machine self, int machineWords)
    where TTopic : unmanaged, Enum where TItem : unmanaged
{
    private int SliceItems => (int)((long)(machineWords / 2 / self.Machines) * sizeof(long) / Unsafe.SizeOf<TItem>());

    public void Send(TTopic topic, ReadOnlySpan<TItem> items)
    {
        self.Observe(items.Length <= SliceItems ? BatchCases.DirectSpread : BatchCases.RelayedSpread);
        if (items.Length <= SliceItems)
        {
            self.Broadcast<Slice<TTopic, TItem>, TItem>(new(topic, 0), items);
            return;
        }

        for (var (index, start) = (0, 0); start < items.Length; index++, start += SliceItems)
        {
            self.Send<Relay<TTopic, TItem>, TItem>((self.Id + index) % self.Machines, new(topic, index), items[start..Math.Min(start + SliceItems, items.Length)]);
        }
    }

    /// <summary>Does this machine's part in a round of the spread.</summary>
    /// <returns>Whether the items have arrived. They are valid for this round.</returns>
    [MethodImpl(Hot.Path)]
    public bool Receive(Inbox inbox, out TTopic topic, out ReadOnlySpan<TItem> items)
    {
        var (slices, count) = (0, 0);
        topic = default;
        items = default;
        foreach (var message in inbox)
        {
            if (message.Is(out Slice<TTopic, TItem> slice))
            {
                items = message.Items<Slice<TTopic, TItem>, TItem>();
                (topic, slices, count) = (slice.Topic, slices + 1, count + items.Length);
            }
            else if (message.Is(out Relay<TTopic, TItem> relay, out ReadOnlySpan<TItem> part))
            {
                self.Broadcast<Slice<TTopic, TItem>, TItem>(new(relay.Topic, relay.Index), part);
            }
        }

        items = slices > 1 ? Assemble(inbox, count) : items;
        return slices > 0;
    }

    /// <summary>Whether a message belongs to a spread of this kind.</summary>
    public static bool Owns(Message message) => message.Is<Slice<TTopic, TItem>>() || message.Is<Relay<TTopic, TItem>>();

    private TItem[] Assemble(Inbox inbox, int count)
    {
        var whole = GC.AllocateUninitializedArray<TItem>(count);
        foreach (var message in inbox)
        {
            if (message.Is(out Slice<TTopic, TItem> slice, out ReadOnlySpan<TItem> part))
            {
                part.CopyTo(whole.AsSpan(slice.Index * SliceItems));
            }
        }

        return whole;
    }
}
