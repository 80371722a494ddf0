using System.Diagnostics;
using System.Globalization;
using Dmpc.Checking.Workloads;
using Dmpc.Cli.Hosting;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Tests.Hosting.Orleans;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Hosting.Storage;

/// <summary>Every update of these inputs is valid exactly once, so under --strict one that is lost or repeated is an error.</summary>
[Trait("Suite", "Processes")]
public sealed class ToolFaults : IDisposable
{
    private const int Kills = 20;
    private const int Stretch = 3000;

    private readonly Sandbox _sandbox = new();
    private readonly Update<string>[] _updates = [.. Workload.Named("uniform").Generate(new(3000, 6000, (Kills + 2) * Stretch), Depth.Seed).Select(update => update.Named)];

    /// <summary>The first forest and the first matching of the catalogue.</summary>
    public static TheoryData<string> Algorithms => [.. Catalogue.BuiltIn.DistinctBy(algorithm => algorithm.Specify(new()).Problem == Problem.Matching).Select(algorithm => algorithm.Name)];

    private string State => _sandbox.PathOf("run.db");

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void TwentyKillsAndResumesEndLikeAnUnbrokenRun(string name)
    {
        var (random, startUp) = (SeededRandom.For(Depth.Seed, 6), TimeSpan.FromMilliseconds(500));
        List<List<string>> lives = [];
        for (var kill = 0; kill < Kills; kill++)
        {
            // Three kills in four fall among the updates and their commits. The others fall into creating, opening and replaying the file.
            var (clock, reached) = (Stopwatch.StartNew(), (kill * Stretch) + random.Next(Stretch));
            using var tool = Child.Tool(Command(name, State));
            tool.FeedInBackground(Story.Lines(_updates[..((kill + 2) * Stretch)]));
            if (kill % 4 == 0)
            {
                Thread.Sleep(startUp * (0.4 + (0.6 * random.NextFraction())));
            }
            else
            {
                var first = tool.ReadLine();
                startUp = clock.Elapsed;
                for (var line = first; StepOf(line) < reached;)
                {
                    line = tool.ReadLine();
                }

                Thread.Sleep(random.Next(30));
            }

            tool.Kill();
            var (exitCode, lines, error) = tool.End(closeInput: false);
            Assert.True(exitCode == 137, error);
            lives.Add(lines);
        }

        ResumeAndCompare(name, lives);
    }

    [Fact]
    public void AFullDiskStopsTheRunAndItResumesOnceThereIsRoom()
    {
        // The runtime's own double mapping of code would run into the size limit too.
        string[] limited = ["DOTNET_EnableWriteXorExecute=0", "bash", "-c", "trap '' XFSZ; ulimit -f 600; exec \"$@\"", "bash"];
        using var tool = new Child([.. limited, .. Workers.Self(ToolRun.Program), .. Command("components", State)]);
        tool.FeedInBackground(Story.Lines(_updates));

        var (exitCode, lines, error) = tool.End(closeInput: false);

        Assert.Equal(3, exitCode);
        Assert.Contains("the disk is full", error);
        Assert.NotEmpty(lines);
        ResumeAndCompare("components", [lines]);
    }

    [Fact]
    public void ASecondProcessIsRefusedAndTheFirstGoesOn()
    {
        using var first = Child.Tool("run", "components", "-", "--state", State);
        first.Feed("+ a b\n? a b\n");
        Assert.Equal("yes", first.ReadLine());

        var second = ToolRun.Piped("- a b\n", "run", "components", "-", "--state", State);

        Assert.Equal(3, second.ExitCode);
        Assert.Contains("in use by another run", second.Error);
        first.Feed("+ b c\n");
        Assert.Equal(0, first.End().ExitCode);
        Assert.Equal(["a", "b", "c", "a b 1", "b c 1"], StateFiles.Graph(State));
    }

    public void Dispose() => _sandbox.Dispose();

    private static long StepOf(string change) => long.Parse(change.Split('\t')[0], CultureInfo.InvariantCulture);

    private static string[] Command(string name, string state) => ["run", name, "-", "--strict", "--check", "end", "--changes", "-", "--state", state, "--resume"];

    private void ResumeAndCompare(string name, List<List<string>> lives)
    {
        List<string> Finish(string state) =>
            [.. ToolRun.Piped(Story.Lines(_updates), [.. Command(name, state), "--solution", state + ".tsv"]).Succeeded().Output.Split('\n').Where(line => line.Contains('\t'))];

        var (whole, last, position) = (Finish(_sandbox.PathOf("whole.db")), Finish(State), 0);

        Assert.Equal(StateFiles.Graph(_sandbox.PathOf("whole.db")), StateFiles.Graph(State));
        Assert.Equal(_sandbox.Read("whole.db.tsv"), _sandbox.Read("run.db.tsv"));
        foreach (var shown in lives.Append(last).Where(shown => shown.Count > 0))
        {
            // Each life shows a stretch of the unbroken run's changes, past those of the life before.
            position = whole.IndexOf(shown[0], position);
            Assert.True(position >= 0, $"{shown[0]} is shown twice, or is wrong.");
            Assert.Equal(whole.GetRange(position, shown.Count), shown);
            position += shown.Count;
        }

        Assert.Equal(whole.Count, position);
    }
}
