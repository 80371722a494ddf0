using System.Text.Json;

namespace Dmpc.Mutation;

/// <summary>A list that outlives the process, as a file with a line of JSON for each item.</summary>
internal sealed class Journal<T>(string path)
{
    public List<T> Items { get; } = File.Exists(path) ? [.. File.ReadLines(path).Select(line => JsonSerializer.Deserialize<T>(line)!)] : [];

    public static string LineOf(T item) => JsonSerializer.Serialize(item) + "\n";

    public void Add(T item)
    {
        Items.Add(item);
        File.AppendAllText(path, LineOf(item));
    }
}
