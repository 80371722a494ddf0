using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dmpc.Model.Primitives;

/// <summary>One-round building blocks: routing items to their machines, and aggregation by key.</summary>
internal static class Routing
{
    /// <summary>Sends each item to its machine, in one message per machine.</summary>
    [MethodImpl(Hot.Path)]
    public static void Scatter<T, TItem>(this Machine self, in T message, ReadOnlySpan<TItem> items, Func<TItem, int> receiverOf)
        where T : unmanaged, IMessage<TItem>
        where TItem : unmanaged
    {
        if (items.IsEmpty)
        {
            return;
        }

        var receivers = new int[items.Length];
        var ends = new int[self.Machines + 1];
        for (var index = 0; index < items.Length; index++)
        {
            ends[(receivers[index] = receiverOf(items[index])) + 1]++;
        }

        for (var receiver = 1; receiver < ends.Length; receiver++)
        {
            ends[receiver] += ends[receiver - 1];
        }

        var grouped = new TItem[items.Length];
        for (var index = 0; index < items.Length; index++)
        {
            grouped[ends[receivers[index]]++] = items[index];
        }

        for (var (receiver, start) = (0, 0); start < grouped.Length; start = ends[receiver++])
        {
            if (ends[receiver] > start)
            {
                self.Send<T, TItem>(receiver, in message, grouped.AsSpan(start..ends[receiver]));
            }
        }
    }

    /// <summary>All the items, or if there are more than <paramref name="most"/>, that many at random. It reorders them.</summary>
    public static Span<TItem> Sample<TItem>(this Machine self, Span<TItem> items, int most)
    {
        for (var index = 0; items.Length > most && index < most; index++)
        {
            var other = index + self.Draw(items.Length - index);
            (items[index], items[other]) = (items[other], items[index]);
        }

        return items[..Math.Min(most, items.Length)];
    }

    /// <summary>Sends the items to the leader, unless there are none.</summary>
    public static void ReplyAny<T, TItem>(this Machine self, List<TItem> items) where T : unmanaged, IMessage<TItem> where TItem : unmanaged
    {
        if (items.Count > 0)
        {
            self.Reply<T, TItem>(default, CollectionsMarshal.AsSpan(items));
        }
    }

    /// <summary>Sends the items to the caller, unless there are none.</summary>
    public static void OutputAny<T, TItem>(this Machine self, List<TItem> items) where T : unmanaged, IMessage<TItem> where TItem : unmanaged
    {
        if (items.Count > 0)
        {
            self.Output<T, TItem>(default, CollectionsMarshal.AsSpan(items));
        }
    }

    /// <summary>How many items the messages of one type have.</summary>
    [MethodImpl(Hot.Path)]
    public static int CountItems<T, TItem>(this Inbox inbox)
        where T : unmanaged, IMessage<TItem>
        where TItem : unmanaged
    {
        var count = 0;
        foreach (var message in inbox)
        {
            count += message.Is(out T _, out ReadOnlySpan<TItem> items) ? items.Length : 0;
        }

        return count;
    }

    /// <summary>The items of all messages of one type.</summary>
    [MethodImpl(Hot.Path)]
    public static List<TItem> Gather<T, TItem>(this Inbox inbox)
        where T : unmanaged, IMessage<TItem>
        where TItem : unmanaged
    {
        List<TItem> gathered = new(inbox.CountItems<T, TItem>());
        foreach (var message in inbox)
        {
            if (message.Is(out T _, out ReadOnlySpan<TItem> items))
            {
                gathered.AddRange(items);
            }
        }

        return gathered;
    }

    /// <summary>
    /// Combines the items of each key, and orders the results by key. Done before <see cref="Scatter"/> and again after
    /// <see cref="Gather"/>, it aggregates over the cluster, and a key's home hears from each machine once however popular the key is.
    /// </summary>
    public static TItem[] Combine<TItem>(this List<TItem> items, Func<TItem, int> keyOf, Func<TItem, TItem, TItem> combine)
    {
        var places = new Dictionary<int, int>(items.Count);
        var (keys, results) = (new int[items.Count], new TItem[items.Count]);
        foreach (var item in items)
        {
            var key = keyOf(item);
            ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, key, out var exists);
            place = exists ? place : places.Count - 1;
            (keys[place], results[place]) = (key, exists ? combine(results[place], item) : item);
        }

        Array.Resize(ref results, places.Count);
        keys.AsSpan(0, places.Count).Sort(results.AsSpan());
        return results;
    }
}
