using System.Globalization;
using System.Text;
using Dmpc.Checking;
using Dmpc.Cli;
using Dmpc.Model;
using Dmpc.Reduction;
using Dmpc.Spec;
using Dmpc.Storage;
using Dmpc.Tests.Hosting.Orleans;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Hosting.Storage;

public sealed class SavedRuns : IDisposable
{
    private readonly Sandbox _sandbox = new();

    private string State => _sandbox.PathOf("run.db");

    /// <summary>A bad line ends a run with a log to replay, and the end of its input with a checkpoint. The stops take turns.</summary>
    [Theory]
    [MemberData(nameof(Story.Algorithms), MemberType = typeof(Story))]
    public void AResumedRunPrintsTheLaterStepsOfTheUnbrokenOne(string name)
    {
        var story = Story.Of(vertices: 24, updates: Depth.Cases(200));
        var random = SeededRandom.For(Depth.Seed, 3);
        string[] common = ["run", name, "-", "--start", _sandbox.Write("start.txt", Story.Lines(story.Start)), "--changes", "-", "--check", "end"];
        var algorithm = Catalogue.BuiltIn.Named(name);
        var choices = algorithm.Settings.Any(setting => setting.Name == "memory") ? [.. algorithm.TestParameters, ReductionAlgorithm.Local] : algorithm.TestParameters;
        foreach (var parameters in choices.Select(OptionsOf).DistinctBy(options => string.Join(' ', options)))
        {
            File.Delete(State);
            string[] command = [.. common, .. parameters];
            var unbroken = ToolRun.Piped(Story.Lines(story.Records), [.. command, "--drain", "--solution", _sandbox.PathOf("whole.tsv")]).Succeeded();
            List<string> shown = [];
            foreach (var (turn, stop) in Enumerable.Range(0, 5).Select(_ => 1 + random.Next(story.Records.Length)).Order().Index())
            {
                var run = ToolRun.Piped(Story.Lines(story.Records[..stop]) + (turn % 2 == 0 ? "+ a b c\n" : ""), [.. command, "--state", State, "--resume"]);
                Assert.True(run.ExitCode == (turn % 2 == 0 ? 2 : 0), run.Error);
                shown.AddRange(Results(run));
            }

            var last = ToolRun.Piped(Story.Lines(story.Records), [.. command, "--drain", "--solution", _sandbox.PathOf("resumed.tsv"), "--state", State, "--resume"]).Succeeded();

            Assert.DoesNotContain("rebuilt", last.Error);
            Assert.Equal(Results(unbroken), shown.Concat(Results(last)));
            Assert.Equal(_sandbox.Read("whole.tsv"), _sandbox.Read("resumed.tsv"));
            Assert.Equal(StateFiles.Spelled(NamedGraph.Of([.. story.Start, .. story.Records])), StateFiles.Graph(State));
        }
    }

    [Theory]
    [MemberData(nameof(Story.Algorithms), MemberType = typeof(Story))]
    public void AnotherBuildRebuildsFromTheGraphAndReportsTheDifference(string name)
    {
        var story = Story.Of(vertices: 24, updates: 150);
        var first = ToolRun.Piped(Story.Lines(story.Records) + "+ a b c\n", "run", name, "-", "--state", State, "--changes", "-", "--check", "off");
        var graph = StateFiles.Graph(State);
        StateFiles.MarkAsAnotherBuilds(State);

        var second = ToolRun.Of("run", name, "--state", State, "--changes", "-", "--solution", _sandbox.PathOf("now.tsv")).Succeeded();

        Assert.Contains("images are from another build", second.Error);
        Assert.All(Results(second), line => Assert.StartsWith("0\t", line));
        HashSet<string> solution = [];
        foreach (var change in Results(first).Concat(Results(second)).Select(line => line.Split('\t')).Where(fields => fields.Length > 1))
        {
            Assert.True(change[1] == "+" ? solution.Add($"{change[2]}\t{change[3]}") : solution.Remove($"{change[2]}\t{change[3]}"));
        }

        Assert.Equal(File.ReadLines(_sandbox.PathOf("now.tsv")).Select(line => string.Join('\t', line.Split('\t')[..2])).Order(), solution.Order());
        Assert.Equal(graph, StateFiles.Graph(State));
        Assert.DoesNotContain("rebuilt", ToolRun.Of("run", name, "--state", State).Succeeded().Error);
    }

    [Fact]
    public void ALaterRunAppliesMoreUpdatesUnderTheStoredParameters()
    {
        ToolRun.Of("run", "msf", _sandbox.Write("first.txt", "+ a b 5\n+ b c 2\n"), "--state", State, "--seed", "7", "--epsilon", "0.5").Succeeded();

        var more = _sandbox.Write("more.txt", "- b c\n+ c d 1\n+ a d 1\n? a c\n");
        var later = ToolRun.Of("run", "msf", more, "--state", State, "--strict", "--json", "--trace", _sandbox.PathOf("trace")).Json;

        Assert.Equal((4, 3, 3, 7.0, true), ((int)later["vertices"]!, (int)later["edges"]!, (int)later["updates"]!["applied"]!, (double)later["result"]!["forestWeight"]!, (bool)later["answers"]![0]!));
        Assert.Contains("msf, seed 7\n", _sandbox.Read("trace"));
        Assert.Contains("step 1: - b c\n", _sandbox.Read("trace"));
        Assert.Equal(["first.txt", "more.txt", "run.db", "trace"], _sandbox.FileNames);
    }

    [Fact]
    public void AWindowResumesWithItsExpiriesInTheirSteps()
    {
        var rows = Enumerable.Range(1, 40).Select(time => $"{time % 7} {time % 11} 1 {time}\n").ToArray();
        string[] Shown(int count, params string[] options) =>
            Results(ToolRun.Of(["run", "msf", _sandbox.Write("rows.txt", string.Concat(rows[..count])), "--window", "6", "--changes", "-", "--capacity", "11,11", .. options]).Succeeded());

        Assert.Equal(Shown(40), Shown(20, "--state", State).Concat(Shown(40, "--state", State, "--resume")));
    }

    [Fact]
    public void NothingIsShownBeforeItsStepIsInTheFile()
    {
        var input = _sandbox.Write("path.txt", string.Concat(Enumerable.Range(0, 40).Select(vertex => $"+ {vertex} {vertex + 1}\n? 0 {vertex + 1}\n")));
        var (step, answers) = (0L, 0);
        using var output = new Listener(line =>
        {
            File.Copy(State, _sandbox.PathOf("copy.db"), overwrite: true);
            step = line.Contains('\t') ? long.Parse(line.Split('\t')[0], CultureInfo.InvariantCulture) : step;
            answers += line == "yes" ? 1 : 0;
            Assert.InRange(StateFiles.HeadOf(_sandbox.PathOf("copy.db")).Progress.Step, Math.Max(step, answers), 40);
        });

        var exitCode = Tool.Execute(["run", "components", input, "--state", State, "--changes", "-"], new Terminal(Stream.Null, output, TextWriter.Null));

        Assert.Equal((0, 40, 40), (exitCode, step, answers));
    }

    [Fact]
    public void EveryReleaseOpensTheVersionOneFile()
    {
        File.Copy(Repository.PathOf("Tests", "Hosting", "Storage", "Fixtures", "version-1.db"), State);
        var (start, updates) = (Repository.PathOf("Tests", "Hosting", "Storage", "Fixtures", "start.txt"), Repository.PathOf("Tests", "Hosting", "Storage", "Fixtures", "updates.txt"));
        Assert.True(StateFiles.HeadOf(State) is { Parameters: { Seed: 7, Epsilon: 0.25 }, Progress.Records: 9 } head && head.Pages[Head.Log] > 0);
        Assert.Equal(["Zürich", "Bern", "Basel", "Chur", "Zürich Bern 2", "Zürich Basel 8.5", "Bern Basel -1", "Basel Chur 3"], StateFiles.Graph(State));

        Assert.Equal(1, StateFiles.FormatVersion(State));
        string[] command = ["run", "msf", updates, "--start", start, "--state", State, "--resume", "--changes", "-"];
        Assert.Contains("no longer has the changes after step 7; it has those after step 8", ToolRun.Of([.. command, "--changes-after", "7"]).Error);

        var run = ToolRun.Of("run", "msf", updates, "--start", start, "--state", State, "--resume", "--changes", "-", "--solution", _sandbox.PathOf("forest.tsv")).Succeeded();

        Assert.Contains("rebuilt the machines", run.Error);
        Assert.Equal(["9\t-\tBern\tBasel", "9\t+\tZürich\tBasel", "yes"], Results(run));
        Assert.Equal("Zürich\tBern\t2\nZürich\tBasel\t8.5\nBasel\tChur\t3\n", _sandbox.Read("forest.tsv"));
        Assert.Equal(2, StateFiles.FormatVersion(State));
        Assert.Equal(Results(run)[..2], Results(ToolRun.Of([.. command, "--changes-after", "8"]).Succeeded()));
    }

    [Fact]
    public void TheJournalSeesEveryCallOfAnEngine()
    {
        string[] askedOfTheCore = [nameof(Engine.Save), nameof(Engine.Restore), nameof(Engine.SavedAs), "get_SavedRounds", "set_SavedRounds"];

        var inherited = typeof(JournalingEngine).GetMethods().Where(method => method.IsVirtual && method.DeclaringType == typeof(Engine));

        Assert.Empty(inherited.Select(method => method.Name).Except(askedOfTheCore));
    }

    public void Dispose() => _sandbox.Dispose();

    /// <summary>The answers and the changes.</summary>
    private static string[] Results(ToolRun run) => [.. run.Output.Split('\n').Where(line => line is "yes" or "no" || line.Contains('\t'))];

    private static string[] OptionsOf(Parameters parameters) =>
    [
        .. parameters.Epsilon is { } epsilon ? (string[])["--epsilon", Text.Of(epsilon)] : [],
        .. parameters.Settings.SelectMany(setting => (string[])[$"--{setting.Key}", setting.Value]),
    ];

    private sealed class Listener(Action<string> onLine) : TextWriter
    {
        private readonly StringBuilder _line = new();

        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value)
        {
            if (value == '\n')
            {
                onLine(_line.ToString());
                _line.Clear();
            }
            else
            {
                _line.Append(value);
            }
        }
    }
}
