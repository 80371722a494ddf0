using Dmpc.Matching.Storage;
using Dmpc.Model;
using Dmpc.Spec.Matching;

namespace Dmpc.Matching.Loading;

/// <summary>
/// Section 3's preprocessing, from any graph, in O(log n) rounds with high probability. In each phase every uncovered edge draws a lot,
/// and enters the matching if it has the lowest at both its ends. The first machines of the pool hold the input, and each vertex has
/// a home among them by hash: a range of ids would not do, since its vertices can have all the edges.
/// </summary>
internal static class Preprocessing
{
    public static void Lead(Machine coordinator, StorageSizes sizes, EdgePool pool, Stacks stacks)
    {
        Step(coordinator, sizes, new CountDegrees());

        // The edges of heavy vertices go first. Those have too many neighbours to use up among themselves (errata B12).
        foreach (var atHeavyOnly in (ReadOnlySpan<bool>)[true, false])
        {
            while (Step(coordinator, sizes, new DrawLots(atHeavyOnly)).Count > 0)
            {
                Step(coordinator, sizes, new DropCoveredEdges());
            }
        }

        if (sizes.AugmentsAtOnce)
        {
            while (Step(coordinator, sizes, new SeekPaths(Counting: false)).Count > 0)
            {
                // Each phase has enlarged the matching.
            }

            Step(coordinator, sizes, new SeekPaths(Counting: true));
        }

        var firstStackMachine = Allot(coordinator, sizes, stacks);

        // The machines that were filled are the first of the pool, so they are opened in this order. A stack's top has its highest id.
        var replies = Step(coordinator, sizes, new DistributeEdges());
        foreach (var index in BySender(replies))
        {
            var loaded = replies[index].As<Loaded>();
            if (replies[index].Sender < firstStackMachine)
            {
                pool.SetLoad(pool.Open(MachineRole.Packed), loaded.Words);
            }
            else
            {
                pool.SetLoad(stacks.Push(loaded.FirstVertex), loaded.Edges);
            }
        }
    }

    /// <summary>
    /// The packed machine of the list that starts at this word. A list takes at most a quarter of a machine,
    /// so cutting at every three quarters leaves all machines but the last more than half full, and none overfull.
    /// </summary>
    public static int MachineAt(long word, StorageSizes sizes) => sizes.FirstEdgeMachine + (int)(word / (sizes.PackedWords / 4 * 3));

    /// <summary>The indexes of an inbox's messages in the order of their senders.</summary>
    public static int[] BySender(Inbox inbox)
    {
        var indexes = Enumerable.Range(0, inbox.Count).ToArray();
        Array.Sort(Array.ConvertAll(inbox.Envelopes.ToArray(), envelope => envelope.Sender), indexes);
        return indexes;
    }

    private static Inbox Step<T>(Machine coordinator, StorageSizes sizes, T message)
        where T : unmanaged, IMessage
    {
        coordinator.Broadcast(sizes.FirstEdgeMachine, sizes.PackedMachines, message);
        return coordinator.Exchange();
    }

    /// <summary>Divides the pool among the homes, and learns the heavy vertices. Returns the first machine after the packed ones.</summary>
    private static int Allot(Machine coordinator, StorageSizes sizes, Stacks stacks)
    {
        var replies = Step(coordinator, sizes, new ReportNeeds());
        var (words, lastList) = (0L, 0);
        foreach (var index in BySender(replies))
        {
            (words, lastList) = (words + replies[index].As<Needs>().PackedWords, replies[index].As<Needs>().LastListWords);
        }

        var firstStackMachine = MachineAt(words - lastList, sizes) + 1;
        var next = new Allotment(FirstWord: 0, firstStackMachine);
        foreach (var index in BySender(replies))
        {
            var needs = replies[index].As<Needs>();
            coordinator.Send(replies[index].Sender, next);
            next = new Allotment(next.FirstWord + needs.PackedWords, next.FirstStackMachine + needs.StackMachines);
            foreach (var (vertex, mate) in replies[index].Items<Needs, SetMate>())
            {
                stacks.AddHeavy(vertex);
                if (mate == MatchingInvariants.Free)
                {
                    stacks.AddUnmatched(vertex);
                }
            }
        }

        coordinator.Exchange();
        return firstStackMachine;
    }
}
