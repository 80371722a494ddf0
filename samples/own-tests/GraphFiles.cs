using Dmpc;
using Dmpc.Checking;
using Dmpc.Formats;
using Dmpc.Oracles;
using Dmpc.Reports;

namespace OwnTests;

public sealed class GraphFiles
{
    [Fact]
    public void AFileRunsWithACheckerAndAReport()
    {
        var file = GraphFile.Read(Path.Join(AppContext.BaseDirectory, "Data", "ferries.csv"));
        var (checker, report) = (new Checker(CheckMode.Every), new RunReport());
        using var forest = new DynamicForest<string>("msf", new() { Listeners = { checker, report } });
        foreach (var update in file.Updates)
        {
            forest.Apply(update);
        }

        using var page = new StringWriter();
        report.WriteTo(page);

        Assert.Empty(file.Warnings);
        Assert.Equal((9, 9), (forest.Weight, Oracle.MinimumForest(file.Edges).Sum(edge => edge.Weight)));
        Assert.Equal(file.Updates.Count, checker.States);
        Assert.Contains("No violation", page.ToString());
    }
}
