using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Formats;

/// <summary>Small files of each kind, in the folder that DMPC_INPUTS names. Its expected.tsv has the right values, or says that a message is due.</summary>
[Trait("Suite", "Inputs")]
public sealed class SampleInputs
{
    [Fact]
    public void EachKindOfFileIsReadWithNoOptions()
    {
        var folder = Environment.GetEnvironmentVariable("DMPC_INPUTS") ?? throw new InvalidOperationException("Set DMPC_INPUTS to a folder with an expected.tsv.");
        var rows = Cli.RealGraphs.Rows(folder).ToList();

        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            var path = Path.Combine(folder, row["file"]);
            if (row["vertices"] == "refuse")
            {
                // A file that declares a vast graph needs a cap on memory, and so a process of its own.
                var capped = Limits.Capped("run", "msf", path);
                Assert.Matches(capped.ExitCode == 0 ? "warning: .*spelled differently" : "error: .*(several files|damaged|declares [0-9]+ vertices)", capped.Error);
                return;
            }

            var run = ToolRun.Of("run", "msf", path, "--json");
            if (row["file"].Split('-', '.').FirstOrDefault(word => word is "tsplib" or "ligra") is { } foreign)
            {
                Assert.Equal((2, true), (run.ExitCode, run.Error.Contains($"looks like {foreign}", StringComparison.OrdinalIgnoreCase)));
                return;
            }

            var json = run.Json;
            Assert.Equal((row["vertices"], row["edges"], row["components"]), ($"{json["vertices"]}", $"{json["edges"]}", $"{json["result"]!["components"]}"));
            Assert.Contains(row["forestWeight"], (string[])["-", Text.Of((double)json["result"]!["forestWeight"]!)]);
        });
    }
}
