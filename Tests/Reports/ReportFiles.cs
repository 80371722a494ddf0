using System.Text.Json.Nodes;
using Dmpc.Checking;
using Dmpc.Model;
using Dmpc.Reports;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Reports;

/// <summary>Ways to a report, each returning its path.</summary>
internal static class ReportFiles
{
    public static string Report(this Sandbox files, string algorithm, string updates, params string[] options)
    {
        ToolRun.Of(["run", algorithm, files.Write("updates.txt", updates), "--report", files.PathOf("report.html"), .. options]).Succeeded();
        return files.PathOf("report.html");
    }

    /// <summary>After the updates, the machines lose the edge (a,b) behind the checker's back.</summary>
    public static string ReportOfLostEdge(this Sandbox files, IEnumerable<Update<string>> updates)
    {
        var report = new RunReport();
        using var run = new Run<string>(new RunPlan(Catalogue.BuiltIn.Named("components")), new(), new Checker(CheckMode.Every), report);
        updates.Prepend(Update.Insert("a", "b")).ToList().ForEach(update => run.Apply(update));
        run.Graph.Delete(new Edge(0, 1));
        Assert.Throws<ViolationException>(() => run.Apply(Update.Insert("y", "z")));
        using var page = new StringWriter();
        report.WriteTo(page);
        return files.Write("report.html", page.ToString());
    }

    /// <summary>The step-through's data, or null if the page has none.</summary>
    public static JsonNode? StoryOf(string path) =>
        File.ReadAllText(path).Split("""<script id="story" type="application/json">""") is [_, var rest] ? JsonNode.Parse(rest.Split("</script>")[0]) : null;
}
