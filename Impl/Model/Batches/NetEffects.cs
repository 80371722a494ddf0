using System.Runtime.CompilerServices;
using Dmpc.Model.Primitives;
using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>An edge's weight before and after a batch. They differ, and either may be <see cref="BatchUpdate.Absent"/>.</summary>
internal readonly record struct NetEffect(Edge Edge, double Before, double After);

/// <summary>The start of every batch: each edge's home replays that edge's updates, and acts on their net effect alone.</summary>
internal static class NetEffects
{
    /// <summary>The leader's part.</summary>
    [MethodImpl(Hot.Path)]
    public static void SendHome(Machine leader, ReadOnlySpan<BatchUpdate> batch, HashPlacement placement, int cap)
    {
        var numbered = new NumberedUpdate[batch.Length];
        for (var index = 0; index < batch.Length; index++)
        {
            numbered[index] = new(batch[index], index);
        }

        leader.Scatter<Updates, NumberedUpdate>(default, numbered, update => placement.HomeOf(update.Update.Edge));
        if (batch.Length == cap)
        {
            leader.Observe(BatchCases.AtCap);
        }
    }

    /// <summary>A home's part. It tells the caller what became of each update.</summary>
    [MethodImpl(Hot.Path)]
    public static List<NetEffect> Replay(Machine home, ReadOnlySpan<NumberedUpdate> share, Func<Edge, double> weightOf)
    {
        var (updates, verdicts, effects) = (share.ToArray(), new Verdict[share.Length], new List<NetEffect>(share.Length));
        Array.Sort(updates);
        for (var index = 0; index < updates.Length;)
        {
            var edge = updates[index].Update.Edge;
            var before = weightOf(edge);
            var (after, changed) = (before, false);
            for (; index < updates.Length && updates[index].Update is var update && update.Edge == edge; index++)
            {
                verdicts[index] = new(updates[index].Index, update.On(after));
                (after, changed) = verdicts[index].Outcome == Outcome.Ignored ? (after, changed) : (update.Weight, true);
            }

            if (BitConverter.DoubleToInt64Bits(after) != BitConverter.DoubleToInt64Bits(before))
            {
                effects.Add(new(edge, before, after));
            }
            else if (changed)
            {
                home.Observe(BatchCases.Cancelled);
            }
        }

        home.Output<Verdicts, Verdict>(default, verdicts);
        return effects;
    }
}
