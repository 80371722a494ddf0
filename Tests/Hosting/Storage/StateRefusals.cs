using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Storage;
using Dmpc.Tests.Hosting.Orleans;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Hosting.Storage;

/// <summary>Each refusal says why, and leaves the file byte for byte as it was.</summary>
public sealed class StateRefusals : IDisposable
{
    private readonly Sandbox _sandbox = new();
    private readonly string _input = Story.Lines(Story.Of(vertices: 24, updates: 100).Records);

    public StateRefusals() => Assert.Equal(2, ToolRun.Piped(_input + "+ a b c\n", "run", "msf", "-", "--state", State).ExitCode);

    private string State => _sandbox.PathOf("run.db");

    [Theory]
    [InlineData("components", "holds a run of msf, not of components")]
    [InlineData("msf --seed 2", "was made with seed 1")]
    [InlineData("msf --epsilon 0.5", "was made with the default epsilon")]
    [InlineData("msf --machine-words 9000", "was made with the default machine-words")]
    public void AnotherAlgorithmOrOtherParameters(string choice, string message) => Refused(2, message, _input, choice.Split(' '));

    [Fact]
    public void ReadingAFileThatIsNotThere()
    {
        var missing = _sandbox.PathOf("mistyped.db");

        var run = ToolRun.Piped("", "run", "msf", "--state", missing, "--solution", "-");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains($"there is no saved run at '{missing}'", run.Error);
        Assert.False(File.Exists(missing));
    }

    [Fact]
    public void ADifferentInput()
    {
        var lines = _input.Split('\n');
        Refused(2, "cannot be resumed", string.Join('\n', lines[..^2]), "msf", "--resume");
        Refused(2, "cannot be resumed", string.Join('\n', [lines[1], lines[0], .. lines[2..]]), "msf", "--resume");
        Refused(2, "cannot be resumed", string.Join('\n', [lines[0] + "1", .. lines[1..]]), "msf", "--resume");
        Refused(2, "is not the starting graph", _input, "msf", "--resume", "--start", _sandbox.Write("start.txt", "+ a b\n"));
        Refused(2, "holds a graph already", _input, "msf", "--start", _sandbox.PathOf("start.txt"));
    }

    [Theory]
    [InlineData("PRAGMA user_version = 3", "has format version 3")]
    [InlineData("PRAGMA application_id = 1", "no state file")]
    [InlineData("DROP TABLE pages", "damaged")]
    [InlineData("DELETE FROM pages WHERE section = 'log'", "page 0 of its log is missing")]
    [InlineData("DELETE FROM pages WHERE section = 'head'", "page 0 of its head is missing")]
    [InlineData("DELETE FROM pages WHERE section = 'images' AND number = 1", "page 1 of its images is missing")]
    public void ANewerFormatOrMissingPages(string sql, string message)
    {
        ToolRun.Piped("+ 0 1 -9000000\n+ a b c\n", "run", "msf", "-", "--state", State);
        StateFiles.Execute(State, sql);

        Refused(2, message, _input, "msf");
    }

    [Fact]
    public void AFileThatIsCutOffOrSomethingElse()
    {
        var whole = File.ReadAllBytes(State);
        foreach (var length in (int[])[0, 15, 100, 4096, whole.Length / 2, whole.Length - 4096, whole.Length - 1])
        {
            File.WriteAllBytes(State, whole[..length]);
            Refused(2, "cut off", _input, "msf");
        }

        File.WriteAllText(State, _input);
        Refused(2, "no state file", _input, "msf");
    }

    [Fact]
    public void AChangedByteIsRefusedUnlessNothingIsStoredInIt()
    {
        var (whole, graph, random, refusals) = (File.ReadAllBytes(State), StateFiles.Graph(State), SeededRandom.For(Depth.Seed, 4), 0);
        int[] used = [.. Enumerable.Range(0, whole.Length).Where(index => whole[index] != 0)];
        foreach (var index in Enumerable.Range(0, Depth.Cases(150)).Select(turn => turn % 5 == 0 ? random.Next(120) : used[random.Next(used.Length)]))
        {
            var changed = whole.ToArray();
            changed[index] ^= (byte)(1 << random.Next(8));
            File.WriteAllBytes(State, changed);
            string[]? read = null;
            if (Record.Exception(() => read = StateFiles.Graph(State)) is { } refusal)
            {
                Assert.True(refusal is InvalidDataException or IOException, $"Byte {index}: {refusal}");
                Assert.True(changed.AsSpan().SequenceEqual(File.ReadAllBytes(State)));
                refusals++;
            }
            else
            {
                Assert.Equal(graph, read);
            }
        }

        Assert.InRange(refusals, 20, int.MaxValue);
    }

    [Fact]
    public void ASecondWriter()
    {
        using var first = new SavedGraph<string>(State).OpenForest("msf");

        Refused(3, "in use by another run", _input, "msf");

        Assert.True(first.Insert("p", "q").Changed);
    }

    [Fact]
    public void AFullDiskKeepsEveryStepThatWasCalledDurable()
    {
        var path = _sandbox.PathOf("full.db");
        var database = StateDatabase.Open(path);
        database.Execute("PRAGMA max_page_count = 24");
        var durable = 0;
        using (var store = new GraphStore<string>(database, name => name, name => name))
        {
            using var run = new Run<string>(store.Open(new RunPlan(Catalogue.BuiltIn.Named("components")), seedAsked: false), store.ReadGraph(withEdges: false), store);
            store.Committed = () => durable = run.Graph.EdgeCount;
            run.Start();
            var full = Assert.Throws<IOException>(() =>
            {
                for (var edges = 1; edges < 100_000; edges++)
                {
                    run.Apply(Update.Insert("hub", $"{edges}"));
                }
            });
            Assert.Contains("the disk is full", full.Message);
            Assert.Throws<IOException>(store.Commit);
        }

        Assert.InRange(durable, 16, 100_000);
        Assert.Equal(durable, (int)ToolRun.Of("run", "components", "--state", path, "--json").Json["edges"]!);
    }

    [Fact]
    public void ABadPathOrABadFirstInputLeavesNoFile()
    {
        var bad = _sandbox.Write("bad.txt", "+ a b\n+ a b c\n");

        foreach (var path in (string[])[_sandbox.PathOf("new.db"), _sandbox.PathOf("absent/new.db"), _sandbox.PathOf(""), bad, ""])
        {
            Assert.Equal(2, ToolRun.Of("run", "msf", bad, "--state", path).ExitCode);
        }

        Assert.Equal(["bad.txt", "run.db"], _sandbox.FileNames);
    }

    public void Dispose() => _sandbox.Dispose();

    private void Refused(int exitCode, string message, string input, params string[] arguments)
    {
        var before = File.ReadAllBytes(State);

        var run = ToolRun.Piped(input, ["run", arguments[0], "-", "--state", State, .. arguments[1..]]);

        Assert.Equal((exitCode, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error);
        Assert.True(before.AsSpan().SequenceEqual(File.ReadAllBytes(State)));
    }
}
