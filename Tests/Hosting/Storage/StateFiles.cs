using Dmpc.Spec;
using Dmpc.Storage;

namespace Dmpc.Tests.Hosting.Storage;

/// <summary>Looks into state files, and changes them as time or a user might.</summary>
internal static class StateFiles
{
    /// <summary>The stored vertices and edges, read without any machine.</summary>
    public static string[] Graph(string path) => With(path, database => Graph(StoredState.Verified(database)!));

    public static string[] Graph(StoredState stored)
    {
        var (names, free) = stored.Names();
        return [.. names.Where((_, id) => !free.Contains(id)), .. stored.Edges.Select(edge => $"{names[edge.Edge.U]} {names[edge.Edge.V]} {Text.Of(edge.Weight)}")];
    }

    /// <summary>What <see cref="Graph(string)"/> gives for a file that holds this graph.</summary>
    public static string[] Spelled(NamedGraph<string> graph) =>
    [
        .. graph.Names.Ids.Order().Select(id => graph.Names[id]),
        .. graph.Weights.OrderBy(pair => pair.Key).Select(pair => $"{graph.Names[pair.Key.U]} {graph.Names[pair.Key.V]} {Text.Of(pair.Value)}"),
    ];

    public static long FormatVersion(string path) => With(path, database => (long)database.Execute("PRAGMA user_version")!);

    public static Head HeadOf(string path) => With(path, database => StoredState.Verified(database)!.Head);

    public static void Execute(string path, string sql) => With(path, database => database.Execute(sql));

    public static void MarkAsAnotherBuilds(string path) => With(path, database =>
    {
        database.Write(Head.Key, (Head.Read(database.Read(Head.Key)) with { Stamp = "another" }).ToBytes());
        return 0;
    });

    private static T With<T>(string path, Func<StateDatabase, T> work)
    {
        using var database = StateDatabase.Open(path);
        return work(database);
    }
}
