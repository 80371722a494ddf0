namespace Dmpc.Tests.Project.Released;

/// <summary>The calls behind the library's files in this folder. They use nothing that release 0.1.0 lacks.</summary>
internal static class LibraryCalls
{
    public static void Make(DynamicGraph<string> graph)
    {
        graph.AddVertex("lone");
        graph.Load([new("a", "b", 4), new("b", "c", 2), new("a", "c", 3), new("c", "d", 1)]);

        // The last of these outgrows the vertices and the edges at once.
        foreach (var leaf in "efghijklmno")
        {
            graph.Insert("d", $"{leaf}");
        }

        graph.Insert("e", "f");
        graph.Insert("e", "f");
        graph.Insert("o", "p");
        graph.Insert("q", "q");
        graph.Delete("b", "c");
        graph.Delete("a", "nobody");
        graph.RemoveVertex("c");
        graph.Insert("tab\there", "a");
        graph.ContainsVertex("a");
        graph.ContainsEdge("a", "b");
        if (graph is DynamicForest<string> forest)
        {
            forest.Insert("a", "b", 0.5);
            forest.Connected("a", "d");
            forest.ComponentCount();
            forest.ComponentSize("a");
            forest.ComponentMembers("a");
            forest.IsBridge("a", "b");
            forest.CollectWeight();
        }
        else if (graph is DynamicMatching<string> matching)
        {
            matching.TryGetMate("a", out _);
            matching.Drain();
        }

        graph.CollectSolution();
        graph.Edges();
        graph.Delete("e", "f");
    }
}
