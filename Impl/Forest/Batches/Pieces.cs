using System.Runtime.CompilerServices;
using Dmpc.Forest.Positions;

namespace Dmpc.Forest.Batches;

/// <summary>The trees that a batch's cuts leave, numbered alike on every machine. A cut's piece is its subtree without those of the cuts inside it.</summary>
internal sealed class Pieces
{
    private readonly List<int> _roots = [];

    /// <param name="cuts">By root and first position. There is at least one.</param>
    public Pieces(ReadOnlySpan<Subtree> cuts)
    {
        var tours = 0;
        for (var index = 0; index < cuts.Length; index++)
        {
            tours += index == 0 || cuts[index].Root != cuts[index - 1].Root ? 1 : 0;
        }

        var (marks, pieces, count) = (new long[tours + (2 * cuts.Length) + 1], new int[tours + (2 * cuts.Length) + 1], 0);
        var (open, root) = (new Stack<(int Last, int Piece)>(), Ruler.None);
        _roots.Capacity = tours + cuts.Length;
        pieces[0] = Ruler.None;
        void Mark(int position) => (marks[count], pieces[++count]) = (Keys.Of(root, position), open.Peek().Piece);
        void Open(int position, int last)
        {
            open.Push((last, _roots.Count));
            _roots.Add(root);
            Mark(position);
        }

        void CloseBefore(int position)
        {
            while (open.Count > 1 && open.Peek().Last < position)
            {
                Mark(open.Pop().Last);
            }
        }

        foreach (var cut in cuts)
        {
            CloseBefore(cut.Root == root ? cut.First : int.MaxValue);
            if (cut.Root != root)
            {
                open.Clear();
                root = cut.Root;
                Open(0, int.MaxValue);
            }

            Nested |= open.Count > 1;
            Open(cut.First + 1, cut.Last);
        }

        CloseBefore(int.MaxValue);
        Finder = new(new Ruler(marks), pieces);
    }

    public PieceFinder Finder { get; }

    public int Count => _roots.Count;

    /// <summary>Whether a cut lies in another's subtree.</summary>
    public bool Nested { get; }

    /// <summary>The root of the tour that a piece was part of.</summary>
    public int RootOf(int piece) => _roots[piece];
}

/// <param name="pieces">That of no mark, and then that of each.</param>
internal readonly struct PieceFinder(Ruler ruler, int[] pieces)
{
    /// <summary><see cref="Ruler.None"/> in a tour without cuts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PieceOf(long key) => pieces[ruler.MarkOf(key) + 1];
}
