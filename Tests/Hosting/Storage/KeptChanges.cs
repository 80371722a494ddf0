using Dmpc.Storage;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Hosting.Storage;

public sealed class KeptChanges : IDisposable
{
    private readonly Sandbox _sandbox = new();
    private readonly string _input = string.Concat(Enumerable.Repeat("+ a b\n- a b\n", 1500));

    private string State => _sandbox.PathOf("run.db");

    [Theory]
    [InlineData("--changes", "-")]
    [InlineData("--check", "off")]
    public void TheLastThousandStepsAreRepeatedAndOlderOnesRefused(params string[] first)
    {
        Run(_input, first).Succeeded();

        Assert.Equal(Lines(2001, 3001), Changes(Run(_input + "+ a b\n", "--changes", "-", "--changes-after", "2000")));
        Assert.All([("2000", "no longer has the changes after step 2000; it has those after step 2001"), ("3002", "has not reached step 3002")], refusal =>
        {
            var run = Run(_input + "+ a b\n", "--changes", "-", "--changes-after", refusal.Item1);
            Assert.Equal((2, ""), (run.ExitCode, run.Output));
            Assert.Contains(refusal.Item2, run.Error);
        });
    }

    [Fact]
    public void AFileOfChangesThatNeverAppearedCanBeHadWhole()
    {
        var changes = _sandbox.PathOf("changes.tsv");
        Assert.Equal(2, Run(_input + "+ a b c\n", "--changes", changes).ExitCode);
        ToolRun.Of("run", "components", "--state", State).Succeeded();

        Run(_input, "--changes", changes, "--changes-after", "-1").Succeeded();

        Assert.Equal(Lines(1, 3000), File.ReadAllLines(changes));
        Assert.Equal(2000, StateFiles.HeadOf(State).Changes.Floor);
    }

    [Fact]
    public void ANewInputCountsItsStepsAnew()
    {
        Run(_input).Succeeded();
        ToolRun.Piped("+ x y\n", "run", "components", "-", "--state", State).Succeeded();

        Assert.Equal(["1\t+\tx\ty"], Changes(Run("+ x y\n", "--changes", "-", "--changes-after", "0")));
        Assert.Contains("needs --resume, and --changes", Run("+ x y\n", "--changes-after", "0").Error);
        using (var forest = new SavedGraph<string>(State).OpenForest("components"))
        {
            forest.Insert("y", "z");
        }

        Assert.Contains("a program has updated", Run("+ x y\n", "--changes", "-", "--changes-after", "0").Error);
    }

    [Fact]
    public void TheLibraryRepeatsAllOfAGroupThatHadNotReturned()
    {
        var (file, crashed) = (new SavedGraph<int>(State), new SavedGraph<int>(State + "+"));
        List<string> results = [];
        using (var forest = file.OpenForest("msf"))
        {
            forest.Insert(0, 1, 5000);
            file.Group(() =>
            {
                for (var turn = 1; turn <= 2500; turn++)
                {
                    var result = forest.Insert(turn % 5, (turn + 1) % 5, 5000 - turn);
                    results.Add($"{file.Step}: {string.Join(' ', result.Left)} / {string.Join(' ', result.Entered)}");
                }

                file.BackUp(State + "+");
            });
        }

        using var reopened = crashed.OpenForest("msf");
        Assert.Equal(results, crashed.ChangesAfter(1).Select(step => $"{step.Step}: {string.Join(' ', step.Left)} / {string.Join(' ', step.Entered)}"));
        reopened.Delete(7, 8);
        Assert.Equal(2502, crashed.Step);
        using var ended = file.OpenForest("msf");
        Assert.Equal(1000, file.ChangesAfter(1501).Count);
        Assert.Contains("after step 1500", Assert.Throws<ArgumentOutOfRangeException>(() => file.ChangesAfter(1500)).Message);
    }

    public void Dispose() => _sandbox.Dispose();

    private static IEnumerable<string> Lines(int first, int last) => Enumerable.Range(first, last - first + 1).Select(step => $"{step}\t{(step % 2 == 1 ? '+' : '-')}\ta\tb");

    private static IEnumerable<string> Changes(ToolRun run) => run.Succeeded().Output.Split('\n').Where(line => line.Contains('\t'));

    private ToolRun Run(string input, params string[] options) => ToolRun.Piped(input, ["run", "components", "-", "--state", State, "--resume", .. options]);
}
