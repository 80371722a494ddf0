using System.Globalization;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Cli;

/// <summary>Public graphs with known answers. DMPC_DATA names a folder that holds them, and expected.tsv beside them.</summary>
[Trait("Suite", "RealData")]
public sealed class RealGraphs
{
    private static string Folder => Environment.GetEnvironmentVariable("DMPC_DATA") ?? "";

    public static TheoryData<string, string> Runs()
    {
        var runs = new TheoryData<string, string>();
        foreach (var row in Rows())
        {
            Catalogue.BuiltIn.ToList().ForEach(algorithm => runs.Add(algorithm.Name, row["arguments"]));
        }

        return runs;
    }

    [Theory]
    [MemberData(nameof(Runs), DisableDiscoveryEnumeration = true)]
    public void AGraphGivesItsKnownAnswer(string algorithm, string arguments)
    {
        var row = Rows().Single(row => row["arguments"] == arguments);
        double Expected(string column) => double.Parse(row[column], CultureInfo.InvariantCulture);

        var json = ToolRun.Of(["run", algorithm, .. InFolder(arguments), "--check", "end", "--json"]).Json;

        Assert.Equal(Expected("vertices"), (double)json["vertices"]!);
        Assert.Equal(Expected("edges"), (double)json["edges"]!);
        var problem = Catalogue.BuiltIn.Named(algorithm).Specify(new()).Problem;

        // The run's own final check holds a matching to its ratio against this maximum.
        var figure = problem == Problem.Matching ? "maximumMatching" : "components";
        Assert.Equal(Expected(figure), (double)json["result"]![figure]!);
        if (problem == Problem.MinimumSpanningForest)
        {
            Assert.Equal(Expected("forestWeight"), (double)json["result"]!["forestWeight"]!, tolerance: 1e-6);
        }
    }

    [Fact]
    public void TheRoadsOfRomePassACheckAfterEveryUpdate()
    {
        var json = ToolRun.Of(["run", "msf", .. InFolder("msf-rome99.mp --start msf-rome99.gr"), "--check", "every", "--json"]).Json;

        Assert.Equal(1189497, (double)json["result"]!["forestWeight"]!);
        Assert.True((int)json["checks"]!["states"]! > (int)json["updates"]!["applied"]!);
    }

    private static IEnumerable<string> InFolder(string arguments) =>
        arguments.Split(' ').Select(argument => File.Exists(Path.Combine(Folder, argument)) ? Path.Combine(Folder, argument) : argument);

    internal static IEnumerable<Dictionary<string, string>> Rows(string? folder = null)
    {
        var lines = File.ReadAllLines(Path.Combine(folder ?? Folder, "expected.tsv")).Select(line => line.Split('\t')).ToArray();
        return lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary());
    }
}
