using System.Text.RegularExpressions;
using Dmpc.Tests.Support;
using Xunit.Sdk;

namespace Dmpc.Tests.Project;

/// <summary>The examples take over the console and the current folder, so nothing runs beside them.</summary>
[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public sealed class Alone;

[Collection(nameof(Alone))]
public sealed class DocExamples
{
    public static TheoryData<string> Pages =>
        ["README.md", .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order(StringComparer.Ordinal)];

    [Theory]
    [MemberData(nameof(Pages))]
    public void CompileAndPrintWhatThePageShows(string page) => Assert.All(Example.In(File.ReadAllText(Repository.PathOf(page))), example => example.Check());

    [Fact]
    public void CoyoteFindsTheRaceThatThePageDescribes()
    {
        var example = Example.In(File.ReadAllText(Repository.PathOf("docs", "own-algorithm.md")))[0];
        var racy = example.Code.Replace("(offer.Degree, -offer.Vertex).CompareTo((best.Degree, -best.Vertex)) > 0", "offer.Degree > best.Degree");

        // A message's name is its tag, and the page's own program has taken these.
        racy = Regex.Replace(racy, "ChangeEdge|Adjust|FindBusiest|Offer", "Racy$0");
        var printed = (example with { Code = racy }).Printed();

        Assert.StartsWith("RacyOffer { Vertex = 5,", printed);
        Assert.EndsWith("Coyote: the tie went to 10\n", printed);
    }

    [Fact]
    public void AWrongExampleIsNoticed()
    {
        var examples = Example.In(
            "```csharp\nConsole.WriteLine(1 + 1);\n```\n\n```text\n2\n```\n" +
            "```csharp\nConsole.WriteLine(1 + 1);\n```\n\n```text\n3\n```\n" +
            "```csharp\n_ = typeof(Dmpc.GrowingGraph);\n```\n");

        examples[0].Check();
        Assert.Throws<EqualException>(examples[1].Check);
        Assert.Contains("CS0122", Assert.Throws<TrueException>(examples[2].Check).Message);
    }
}
