using Dmpc.Spec;

namespace Dmpc.Tests.Impl.Library;

/// <summary>The catalogue, as the library offers it.</summary>
internal static class Graphs
{
    public static IEnumerable<string> Names => Catalogue.BuiltIn.Select(algorithm => algorithm.Name);

    public static TheoryData<string> All => [.. Names];

    public static Problem ProblemOf(string name) => Catalogue.BuiltIn.Named(name).Specify(new()).Problem;

    public static DynamicGraph<string> Create(string name, GraphOptions? options = null) =>
        ProblemOf(name) == Problem.Matching ? new DynamicMatching<string>(name, options) : new DynamicForest<string>(name, options);

    public static IEnumerable<GraphEdge<string>> Path(int edges) => Enumerable.Range(0, edges).Select(index => new GraphEdge<string>($"v{index}", $"v{index + 1}"));
}
