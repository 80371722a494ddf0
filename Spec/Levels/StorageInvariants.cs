namespace Dmpc.Spec.Levels;

/// <summary>The machines agree with each other on the lists, on Φ and on the samples.</summary>
internal static class StorageInvariants
{
    public static Invariant Lists { get; } = Invariant.Over<LevelsView>(
        "levels.lists",
        "The shards of Out and In hold exactly the edges as their homes have filed them, and the lengths from which Φ is summed are right.",
        "§6.1",
        (_, view) =>
        {
            var expected = new HashSet<ListEntry>(2 * view.Filed.Count);
            foreach (var edge in view.Filed)
            {
                expected.Add(new ListEntry(edge.Tail, ListId.Out, edge.Head));
                expected.Add(new ListEntry(edge.Head, (ListId)edge.Level, edge.Tail));
            }

            // One counter for each vertex and each of Out, In[−1], …, In[L].
            var lists = view.Tuning.TopLevel + 3;
            var surplus = new int[view.Vertices.Count * lists];
            foreach (var entry in view.Entries)
            {
                if (!expected.Remove(entry))
                {
                    return new Witness($"{Name(entry.List)} of {new Vertex(entry.Vertex)} holds {new Vertex(entry.Neighbour)} once too often");
                }

                surplus[(entry.Vertex * lists) + (entry.List - ListId.Out)]--;
            }

            if (expected.Count > 0 && expected.First() is var missing)
            {
                return new Witness($"{Name(missing.List)} of {new Vertex(missing.Vertex)} lacks {new Vertex(missing.Neighbour)}");
            }

            foreach (var (vertex, list, length) in view.Lengths)
            {
                surplus[(vertex * lists) + (list - ListId.Out)] += length;
            }

            return surplus.AsSpan().IndexOfAnyExcept(0) is >= 0 and var wrong
                ? new Witness($"the length of {Name(ListId.Out + (sbyte)(wrong % lists))} of {new Vertex(wrong / lists)} is counted wrong by {surplus[wrong]}")
                : null;
        });

    public static Invariant Samples { get; } = Invariant.Over<LevelsView>(
        "levels.samples",
        "A matched edge is in the sample of exactly one end, and each support is the number of edges left in that sample.",
        "§6.1",
        (_, view) =>
        {
            var sizes = new int[view.Vertices.Count];
            foreach (var (edge, _, _, _, inSampleOfU, inSampleOfV) in view.Filed)
            {
                sizes[edge.U] += inSampleOfU ? 1 : 0;
                sizes[edge.V] += inSampleOfV ? 1 : 0;
                var (u, v) = (view.Vertices[edge.U], view.Vertices[edge.V]);
                if (u.Mate == edge.V && (u.Support is null ? !inSampleOfV : !inSampleOfU || v.Support is not null))
                {
                    return new Witness($"{edge} is matched, but was not drawn from the sample of exactly one of its ends");
                }
            }

            return Enumerable.Range(0, sizes.Length)
                .Where(id => (view.Vertices[id].Support ?? 0) != sizes[id])
                .Select(id => new Witness($"{new Vertex(id)} counts a support of {view.Vertices[id].Support ?? 0}, and its sample has {sizes[id]} edges"))
                .FirstOrDefault();
        });

    private static string Name(ListId list) => list == ListId.Out ? "Out" : $"In[{Text.Of((int)list)}]";
}
