using Dmpc.Oracles;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Oracles;

public sealed class BlossomTests
{
    [Fact]
    public void FindsAMatchingAsLargeAsBruteForceDoes()
    {
        var random = new Random((int)Depth.Seed);
        for (var trial = 0; trial < Depth.Cases(3000); trial++)
        {
            var vertices = random.Next(2, 17);
            var edges = Enumerable.Range(0, random.Next(3 * vertices))
                .Select(_ => new Edge(random.Next(vertices), random.Next(vertices)))
                .Where(edge => edge.U != edge.V)
                .Distinct()
                .ToList();

            var matching = Oracle.MaximumMatching(edges.Select(edge => (edge.U, edge.V))).Select(edge => new Edge(edge.U, edge.V)).ToList();

            Assert.Empty(matching.Except(edges));
            Assert.Distinct(matching.SelectMany(edge => new[] { edge.U, edge.V }));
            Assert.Equal(BruteForce(edges, (1 << vertices) - 1, []), matching.Count);
        }
    }

    /// <summary>The extra edges close odd cycles everywhere, and the hidden matching is the only way to cover many of the vertices.</summary>
    [Fact]
    public void FindsAPerfectMatchingHiddenInALargeSparseGraph()
    {
        const int Vertices = 20_000;
        var random = new Random((int)Depth.Seed);
        var order = Enumerable.Range(0, Vertices).ToArray();
        random.Shuffle(order);
        var hidden = order.Chunk(2).Select(pair => new Edge(pair[0], pair[1]));
        var extra = Enumerable.Range(0, 3 * Vertices / 2).Select(_ => new Edge(random.Next(Vertices), random.Next(Vertices))).Where(edge => edge.U != edge.V);

        Assert.Equal(Vertices / 2, MatchingOracle.MaximumSize(new GraphView(Vertices, extra.Union(hidden).ToDictionary(edge => edge, _ => 1.0))));
    }

    /// <summary>The lowest vertex of the set stays free, or takes any neighbour in the set.</summary>
    private static int BruteForce(List<Edge> edges, int set, Dictionary<int, int> known)
    {
        if (set != 0 && !known.ContainsKey(set))
        {
            var (lowest, rest) = (int.TrailingZeroCount(set), set & (set - 1));
            known[set] = edges
                .Where(edge => edge.U == lowest && (rest >> edge.V & 1) == 1)
                .Select(edge => 1 + BruteForce(edges, rest & ~(1 << edge.V), known))
                .Append(BruteForce(edges, rest, known))
                .Max();
        }

        return known.GetValueOrDefault(set);
    }
}
