using Dmpc.Forest;
using Dmpc.Forest.Positions;
using Dmpc.Spec;
using Dmpc.Spec.Forest;

namespace Dmpc.Tests.Impl.Forest;

/// <summary>A machine holds few of a tour's positions, so the range maps take short cuts that a store with all of them never takes.</summary>
public sealed class SparsePositions
{
    [Fact]
    public void EachLonePositionFollowsEachRelink()
    {
        var forest = new ScalarForest(6);
        Array.ForEach<Edge>([new(0, 1), new(1, 2), new(1, 3), new(0, 4), new(4, 5)], edge => forest.Link(edge, edge.U));
        var positions = Enumerable.Range(1, forest.Vertices[0].Length).ToList();
        var cases =
            from edge in forest.Tree
            let cut = TourCut.At(edge, positions.Count)
            from inside in positions.Where(cut.Subtree.Contains)
            from outside in positions.Where(position => !cut.Subtree.Contains(position))
            from position in positions
            select (cut.Relink(outside, inside), position);

        foreach (var (relink, position) in cases)
        {
            var index = new PositionIndex(expected: 1);
            index.Add(PositionIndex.FirstHandle, Keys.Of(0, position));
            var anchor = relink.Cut.Map(position).Anchor;

            index.Sorted.Apply(relink);

            Assert.Equal(Keys.Of(0, relink.Cut.Subtree.Contains(position) ? relink.Link.MapY(anchor) : relink.Link.MapX(anchor)), index[PositionIndex.FirstHandle]);
        }
    }

    [Fact]
    public void AVertexThatIsWrittenKeepsItsLengthAndItsPlaceAmongTheMembers()
    {
        var table = new VertexTable(new PositionIndex(expected: 4), count: 3, slot => slot);
        table.Resize(component: 0, length: 4);

        (table[0], table[1], table[2]) = (new(0, Anchor: 8, Length: 8), new(0, 6, 8), new(0, 4, 8));

        Assert.Equal(new TourVertex(0, 8, 8), table[0]);
        Assert.Equal([0, 1, 2], table.SlotsOf(0));
    }
}
