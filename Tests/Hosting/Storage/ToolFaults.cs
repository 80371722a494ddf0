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
    private static readonly int Kills = Depth.Cases(20);
    private static readonly int Stretch = 60_000 / Kills;

    private readonly Sandbox _sandbox = new();
    private readonly Update<string>[] _updates = [.. Workload.Named("uniform").Generate(new(3000, 6000, (Kills + 2) * Stretch), Depth.Seed).Select(update => update.Named)];

    /// <summary>The first forest and the first matching of the catalogue.</summary>
    public static TheoryData<string> Algorithms => [.. Catalogue.BuiltIn.DistinctBy(algorithm => algorithm.Specify(new()).Problem == Problem.Matching).Select(algorithm => algorithm.Name)];

    private string State => _sandbox.PathOf("run.db");

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void KillsAndResumesEndLikeAnUnbrokenRun(string name)
    {
        var (random, startUp) = (SeededRandom.For(Depth.Seed, 6), TimeSpan.FromMilliseconds(500));
        List<string> followed = [];
        for (var kill = 0; kill < Kills; kill++)
        {
            // Three kills in four fall among the updates and their commits. The others fall into creating, opening and replaying the file.
            var (clock, reached) = (Stopwatch.StartNew(), (kill * Stretch) + random.Next(Stretch));
            using var tool = Child.Tool(Following(name, followed));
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
            followed.AddRange(lines);
        }

        ResumeAndCompare(name, followed);
    }

    [Fact]
    public void AFullDiskStopsTheRunAndItResumesOnceThereIsRoom()
    {
        using var tool = Limited(600, "", Command("components", State));
        tool.FeedInBackground(Story.Lines(_updates));

        var (exitCode, lines, error) = tool.End(closeInput: false);

        Assert.Equal(3, exitCode);
        Assert.Contains("the disk is full", error);
        Assert.NotEmpty(lines);
        ResumeAndCompare("components", lines);
    }

    [Theory]
    [InlineData("--changes", "")]
    [InlineData("--trace", "")]
    [InlineData("--solution", "")]
    [InlineData("--report", "")]
    [InlineData("--changes", ">")]
    [InlineData("--changes", "2>")]
    public void ALimitOnFileSizeIsAFailureOfTheEnvironment(string option, string redirection)
    {
        var (input, path) = (_sandbox.Write("input", Story.Lines(_updates[..600])), _sandbox.PathOf("output"));
        var target = redirection switch { "" => path, ">" => "-", _ => "/dev/stderr" };
        using var tool = Limited(1, redirection == "" ? "" : $"{redirection} '{path}'", ["run", "msf", input, "--check", "off", option, target]);

        var (exitCode, _, error) = tool.End();

        Assert.Equal(3, exitCode);
        Assert.True(redirection == "2>" || error.EndsWith($"error: cannot write {(redirection == "" ? $"'{path}'" : "standard output")}: it has reached the limit on a file's size\n", StringComparison.Ordinal), error);
        Assert.Equal(redirection == "" ? ["input"] : ["input", "output"], _sandbox.FileNames);
    }

    /// <summary>The runtime can start under this limit, but it has no room for all of a run's code.</summary>
    [Fact]
    public void ALimitOnFileSizeDoesNotAbortTheRuntime()
    {
        string[] command = ["run", "msf", _sandbox.Write("in put", Story.Lines(_updates[..20_000])), "--check", "off", "--trace", _sandbox.PathOf("trace")];
        using var tool = new Child(["bash", "-c", "ulimit -f 5000; exec \"$@\"", "bash", .. Workers.Self(ToolRun.Program), .. command]);

        var (exitCode, _, error) = tool.End();

        Assert.Equal(3, exitCode);
        Assert.Contains("it has reached the limit on a file's size", error);
    }

    /// <summary>The reader takes nothing until the tool is dead, so the tool is killed while it waits in the middle of a commit's lines.</summary>
    [Fact]
    public void AKillUnderASlowReaderTearsNoLineAndLosesNone()
    {
        string[] command = [.. Workers.Self(ToolRun.Program), .. Command("components", State)];
        using var tool = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true })!;
        _ = Task.Factory.StartNew(() => Record.Exception(() => tool.StandardInput.Write(Story.Lines(_updates))), TaskCreationOptions.LongRunning);
        try
        {
            Child.Await(() => File.ReadAllText($"/proc/{tool.Id}/wchan").Contains("pipe_write", StringComparison.Ordinal), "a full pipe");
        }
        finally
        {
            tool.Kill();
            tool.WaitForExit();
        }

        var output = tool.StandardOutput.ReadToEnd();

        Assert.EndsWith("\n", output);
        ResumeAndCompare("components", [.. output.Split('\n')[..^1]]);
    }

    [Fact]
    public void ABackupOfABusyRunResumesToTheSameEnd()
    {
        using var tool = Child.Tool(Command("components", _sandbox.PathOf("busy.db")));
        tool.FeedInBackground(Story.Lines(_updates));
        var shown = StepOf(tool.ReadLine());

        ToolRun.Of("backup", _sandbox.PathOf("busy.db"), State).Succeeded();

        var step = StateFiles.HeadOf(State).Progress.Step;
        Assert.InRange(step, shown, _updates.Length);
        while (StepOf(tool.ReadLine()) < _updates.Length - 100)
        {
            // The run goes on.
        }

        tool.Kill();
        ResumeAndCompare("components", [.. tool.End(closeInput: false).Lines.Where(line => StepOf(line) <= step)]);
    }

    [Fact]
    public void ARunWhoseFileIsRemovedFails()
    {
        using var tool = Child.Tool("run", "components", "-", "--state", State);
        tool.Feed("+ a b\n? a b\n");
        Assert.Equal("yes", tool.ReadLine());

        File.Delete(State);
        var (exitCode, _, error) = tool.End();

        Assert.Equal(3, exitCode);
        Assert.Contains("removed or replaced", error);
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

    /// <summary>Under so small a limit the runtime starts only without its double mapping of code.</summary>
    private static Child Limited(int kilobytes, string redirection, string[] arguments) =>
        new(["DOTNET_EnableWriteXorExecute=0", "bash", "-c", $"ulimit -f {kilobytes}; exec \"$@\" {redirection}", "bash", .. Workers.Self(ToolRun.Program), .. arguments]);

    /// <summary>The follower drops its last step, of which it may have only a part, and asks for that again.</summary>
    private string[] Following(string name, List<string> followed)
    {
        var after = followed.Count == 0 ? -1 : StepOf(followed[^1]) - 1;
        followed.RemoveAll(change => StepOf(change) > after);
        return [.. Command(name, State), "--changes-after", Text.Of(after)];
    }

    private void ResumeAndCompare(string name, List<string> followed)
    {
        List<string> Finish(string[] command, string solution) =>
            [.. ToolRun.Piped(Story.Lines(_updates), [.. command, "--solution", _sandbox.PathOf(solution)]).Succeeded().Output.Split('\n').Where(line => line.Contains('\t'))];

        var (whole, last) = (Finish(Command(name, _sandbox.PathOf("whole.db")), "whole.tsv"), Finish(Following(name, followed), "run.tsv"));

        Assert.Equal(StateFiles.Graph(_sandbox.PathOf("whole.db")), StateFiles.Graph(State));
        Assert.Equal(_sandbox.Read("whole.tsv"), _sandbox.Read("run.tsv"));
        Assert.Equal(whole, followed.Concat(last));
    }
}
