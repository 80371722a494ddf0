using System.Collections;
using System.Runtime.InteropServices;
using Dmpc.Spec;

namespace Dmpc.Storage;

/// <summary>Reads a checkpoint and the log behind it. The graph, its names and its solution follow from these without any machine.</summary>
internal sealed class StoredState(StateDatabase database, Head head)
{
    private const int PageEdges = 1 << 12;

    public Head Head => head;

    public IEnumerable<LogEntry> Log => Pages(Head.Log).SelectMany(page => Journal.ReadPage(page).Entries);

    public IEnumerable<WeightedEdge> CheckpointEdges => EdgesIn(Head.Edges);

    public IEnumerable<WeightedEdge> CheckpointSolution => EdgesIn(Head.Solution);

    public IEnumerable<WeightedEdge> Edges => EdgeFold.Apply(CheckpointEdges, Log);

    /// <summary>Read one at a time, when asked for.</summary>
    public IReadOnlyList<long[]> Images => new ImageList(database, head);

    /// <summary>Null for a file that holds nothing yet.</summary>
    /// <exception cref="InvalidDataException">Any page is damaged. Images may be deleted, though, if all of them are.</exception>
    public static StoredState? Verified(StateDatabase database)
    {
        if (database.Count() == 0)
        {
            return null;
        }

        var head = Head.Read(database.Read(Head.Key));
        var state = new StoredState(database, database.Count(Head.Images) > 0 ? head : head with { Pages = new Dictionary<string, int>(head.Pages) { [Head.Images] = 0 } });

        // Reading a page checks it. Count() would skip the reads where it knows their number.
        var listed = Head.Sections.SelectMany(state.Pages).Concat(head.Changes.Keys.Select(database.Read)).Sum(_ => 1);
        return listed + 1 == database.Count() ? state : throw database.Damaged("it has pages that its head does not list");
    }

    public static IEnumerable<byte[]> PagesOf(IEnumerable<WeightedEdge> edges) => edges.Chunk(PageEdges).Select(chunk => MemoryMarshal.AsBytes(chunk.AsSpan()).ToArray());

    public Dictionary<Edge, double> Solution()
    {
        var solution = CheckpointSolution.ToDictionary(edge => edge.Edge, edge => edge.Weight);
        foreach (var (happened, edge, weight) in Log)
        {
            if (happened == Event.Entered || (happened == Event.Lowered && solution.ContainsKey(edge)))
            {
                solution[edge] = weight;
            }
            else if (happened == Event.Left)
            {
                solution.Remove(edge);
            }
        }

        return solution;
    }

    /// <summary>The name of every id, and the ids that await reuse.</summary>
    public (List<string> Names, List<int> Free) Names()
    {
        var (free, names) = NamePages.Read(Pages(Head.Names));
        foreach (var (entries, added) in Pages(Head.Log).Select(Journal.ReadPage))
        {
            var next = 0;
            foreach (var entry in entries)
            {
                if (entry.Event == Event.Unnamed)
                {
                    free.Add(entry.Vertex);
                }
                else if (entry.Event == Event.Named && entry.Vertex == names.Count)
                {
                    names.Add(added[next++]);
                }
                else if (entry.Event == Event.Named)
                {
                    names[entry.Vertex] = added[next++];
                    free.RemoveAt(free.LastIndexOf(entry.Vertex));
                }
            }
        }

        return (names, free);
    }

    private IEnumerable<byte[]> Pages(string section) => Enumerable.Range(0, head.Pages[section]).Select(number => database.Read(new(section, head.Generation, number)));

    private IEnumerable<WeightedEdge> EdgesIn(string section) => Pages(section).SelectMany(page => MemoryMarshal.Cast<byte, WeightedEdge>(page).ToArray());

    private sealed class ImageList(StateDatabase database, Head head) : IReadOnlyList<long[]>
    {
        public int Count => head.Pages[Head.Images];

        public long[] this[int machine] => MemoryMarshal.Cast<byte, long>(database.Read(new(Head.Images, head.Generation, machine))).ToArray();

        public IEnumerator<long[]> GetEnumerator() => Enumerable.Range(0, Count).Select(machine => this[machine]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
