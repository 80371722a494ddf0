using System.Runtime.InteropServices;
using Dmpc.Spec;

namespace Dmpc.Storage;

internal static class EdgeFold
{
    /// <summary>Edges that are sorted already may be too many for memory, and stay a stream.</summary>
    public static IEnumerable<WeightedEdge> Sorted(IEnumerable<WeightedEdge> edges)
    {
        var last = long.MinValue;
        return edges.All(edge => last < (last = edge.Edge.Word)) ? edges : edges.OrderBy(edge => edge.Edge.Word);
    }

    /// <summary>A graph after a log of updates. Both graphs are sorted by edge and come as streams, so only the log needs room.</summary>
    public static IEnumerable<WeightedEdge> Apply(IEnumerable<WeightedEdge> before, IEnumerable<LogEntry> log)
    {
        List<LogEntry> updates = [.. log.Where(entry => entry.Event is Event.Inserted or Event.Lowered or Event.Deleted)];
        var keys = updates.ConvertAll(update => update.Edge.Word);
        int[] order = [.. Enumerable.Range(0, keys.Count)];
        CollectionsMarshal.AsSpan(keys).Sort(order.AsSpan());

        using var old = before.GetEnumerator();
        var hasOld = old.MoveNext();
        for (var index = 0; index < keys.Count;)
        {
            // Of an edge's updates, only the last counts.
            var (key, last) = (keys[index], 0);
            for (; index < keys.Count && keys[index] == key; index++)
            {
                last = Math.Max(last, order[index]);
            }

            for (; hasOld && old.Current.Edge.Word <= key; hasOld = old.MoveNext())
            {
                if (old.Current.Edge.Word < key)
                {
                    yield return old.Current;
                }
            }

            if (updates[last].Event != Event.Deleted)
            {
                yield return new WeightedEdge(updates[last].Edge, updates[last].Weight);
            }
        }

        for (; hasOld; hasOld = old.MoveNext())
        {
            yield return old.Current;
        }
    }
}
