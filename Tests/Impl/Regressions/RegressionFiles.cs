using System.Text.Json.Nodes;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Regressions;

/// <summary>
/// Runs every *.txt below this folder through the tool, with every state checked. A file's comments say what to do:
/// each "# run: ALGORITHM OPTIONS" is one run, and each "# expect: KEY.KEY = JSON" is a value in the --json output of all of them.
/// NAME.txt.start, if it exists, is the starting graph of NAME.txt. A failing property saves its files under such names.
/// </summary>
public sealed class RegressionFiles
{
    private static readonly string Folder = Repository.PathOf("Tests", "Impl", "Regressions");

    public static TheoryData<string> Files =>
    [
        .. Directory.EnumerateFiles(Folder, "*.txt", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Folder, path)).Order(StringComparer.Ordinal),
    ];

    [Theory]
    [MemberData(nameof(Files))]
    public void GivesTheStatedResult(string file)
    {
        var path = Path.Combine(Folder, file);
        var (runs, expectations) = (Directives(path, "run"), Directives(path, "expect"));
        string[] start = File.Exists(path + ".start") ? ["--start", path + ".start"] : [];

        foreach (var run in runs)
        {
            var words = run.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            var summary = ToolRun.Of(["run", words[0], path, .. start, .. words[1..], "--check", "every", "--json"]).Json;
            foreach (var sides in expectations.Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries)))
            {
                var actual = sides[0].Split('.').Aggregate((JsonNode?)summary, (node, key) => node?[key]);
                Assert.True(
                    actual is not null && JsonNode.DeepEquals(JsonNode.Parse(sides[1]), actual),
                    $"{file}, run as '{run}': {sides[0]} is {actual?.ToJsonString() ?? "missing"}, not {sides[1]}.");
            }
        }
    }

    private static string[] Directives(string path, string name)
    {
        var prefix = $"# {name}:";
        string[] found = [.. File.ReadLines(path).Where(line => line.StartsWith(prefix, StringComparison.Ordinal)).Select(line => line[prefix.Length..].Trim())];
        Assert.True(found.Length > 0, $"{path} has no line that starts with '{prefix}'.");
        return found;
    }
}
