using System.Diagnostics;
using System.Globalization;
using System.Xml.Linq;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Checking;

/// <summary><c>dmpc check --exec</c> with real processes. The programs are shell scripts, so that nothing has to be installed.</summary>
public sealed class ProgramTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public static TheoryData<string> Algorithms => [.. Catalogue.BuiltIn.Select(algorithm => algorithm.Name)];

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void TheReferencePartnerPasses(string algorithm)
    {
        var stream = ToolRun.Of("generate", "power-law", "--vertices", "12", "--edges", "20", "--updates", "60").Output + "? 0 1\n? 2 3\n";
        var serve = $"dotnet '{Path.Combine(AppContext.BaseDirectory, "dmpc.dll")}' serve {algorithm}";

        var run = ToolRun.Of("check", algorithm, "--exec", serve, "--replay", _sandbox.Write("updates.txt", stream), "--timeout", "120").Succeeded();

        Assert.Matches("\nupdates +80, .* [1-9][0-9]* answers judged\n", run.Output);
    }

    [Fact]
    public void ABugIsShrunkToAFileThatRunReadsAndThatReplaysIt()
    {
        // It takes every edge for a tree edge, and two vertices for connected whatever happens.
        const string Naive = "while read -r sign u v w; do case $sign in [?]) echo yes;; *) echo $sign $u $v;; esac; echo .; done";

        var run = Check("msf", Naive, "--junit", _sandbox.PathOf("junit.xml"));

        Assert.Equal(1, run.ExitCode);
        Assert.StartsWith("the program broke forest.acyclic at step 3: ", run.Output);
        Assert.Equal(3, _sandbox.Read("out.txt").Split('\n').Count(line => line is ['+' or '-' or '?', ..]));
        Assert.Equal(3, (int)ToolRun.Of("run", "msf", _sandbox.PathOf("out.txt"), "--json").Json["edges"]!);
        Assert.EndsWith($"dmpc check msf --exec '{Naive}' --replay {_sandbox.PathOf("out.txt")}\n", run.Output);
        Assert.Equal(run.Output, ToolRun.Of("check", "msf", "--exec", Naive, "--replay", _sandbox.PathOf("out.txt")).Output);
        Assert.Contains("<failure type=\"forest.acyclic\"", _sandbox.Read("junit.xml"));
    }

    [Fact]
    public void TheReplayCommandKeepsTheTimeout()
    {
        var updates = _sandbox.Write("updates.txt", "+ 0 1\n");

        var run = ToolRun.Of("check", "msf", "--exec", "sleep 5", "--timeout", "0.2", "--replay", updates);

        Assert.Equal(1, run.ExitCode);
        Assert.EndsWith($"dmpc check msf --timeout 0.2 --exec 'sleep 5' --replay {updates}\n", run.Output);
    }

    [Fact]
    public void AProgramsWordsStayTextInJUnit()
    {
        const string Program = """printf '</failure>]]>&"\033\377\n' >&2; read -r line; printf '<b>&amp;\001\n'""";

        Assert.Equal(1, Check("msf", Program, "--timeout", "120", "--junit", _sandbox.PathOf("junit.xml")).ExitCode);

        var failure = Assert.Single(XDocument.Parse(_sandbox.Read("junit.xml")).Descendants("failure"));
        Assert.False(failure.HasElements);
        Assert.Contains("<b>&amp;", (string)failure.Attribute("message")!);
        Assert.Contains("</failure>]]>&\"", failure.Value);
    }

    [Theory]
    [InlineData("echo out of cheese >&2; exit 3", "failed (crash) at step 1: it exited with code 3 before", "\n  out of cheese\n")]
    [InlineData("exec >&-; sleep 600", "failed (crash) at step 1: it closed its output before")]
    [InlineData("cat /dev/zero", "failed (flood) at step 1", "a line of over 4096 bytes")]
    [InlineData("yes '+ 0 1'", "failed (flood) at step 1", "10004 lines and no dot")]
    [InlineData("yes", "failed (nonsense) at step 1", "with \"y\", but an update is answered with")]
    [InlineData("yes '+ 0 99999999999'", "failed (nonsense) at step 1")]
    [InlineData("while read -r line; do echo '- 0 1'; echo .; done", "broke solution.reported-changes at step 1: (0,1) is reported as leaving")]
    [InlineData("while read -r line; do echo '+ 7 2000000000'; echo .; done", "broke solution.present-edges at step 1: (7,2000000000)")]
    public void MisbehaviourIsNamed(string program, params string[] expected)
    {
        var run = Check("msf", program, "--timeout", "120");

        Assert.Equal(1, run.ExitCode);
        Assert.All(expected, text => Assert.Contains(text, run.Output));
    }

    [Theory]
    [InlineData("yes .", "answered '? 0 1' with 0 lines before the dot")]
    [InlineData("while read -r sign rest; do [ \"$sign\" = '?' ] && echo maybe; echo .; done", "answered '? 0 1' with \"maybe\"")]
    public void AQueryNeedsYesOrNo(string program, string expected) => Assert.Contains(expected, Check("components", program, "--timeout", "120").Output);

    [Fact]
    public void AHangIsShrunkLikeAnyOtherFailure()
    {
        const string StuckOnDeletions = "while read -r sign rest; do case $sign in -) sleep 600;; [?]) echo yes;; esac; echo .; done";

        var run = ToolRun.Of("check", "components", "--exec", StuckOnDeletions, "--timeout", "3", "--max-vertices", "3", "--out", _sandbox.PathOf("out.txt"));

        Assert.Equal(1, run.ExitCode);
        Assert.Matches(@"failed \(hang\) at step 2: it did not finish its answer to '- \d \d' within 3 s.*\nupdates:\n  \+ \d \d\n  - \d \d\n", run.Output);
    }

    [Theory]
    [InlineData("wait", "hang")]
    [InlineData("exit 1", "crash")]
    public void ChildrenAreEndedToo(string ending, string cause)
    {
        var pids = _sandbox.PathOf("pids");

        var run = Check("components", $"sleep 600 & echo $! >> '{pids}'; {ending}", "--timeout", cause == "hang" ? "2" : "120");

        Assert.Contains($"failed ({cause})", run.Output);
        Assert.NotEmpty(File.ReadAllLines(pids));
        Assert.All(File.ReadAllLines(pids), pid => Assert.True(SpinWait.SpinUntil(() => !IsRunning(pid), TimeSpan.FromSeconds(20)), $"Process {pid} is still running."));
    }

    [Fact]
    public void ACommandThatCannotRunIsBadUsage()
    {
        var run = Check("msf", _sandbox.PathOf("absent"));

        Assert.Equal(2, run.ExitCode);
        Assert.StartsWith("error: cannot run ", run.Error);
        Assert.Empty(_sandbox.FileNames);
    }

    /// <summary>A process that has been killed stays listed until its new parent collects it, but holds no memory.</summary>
    private static bool IsRunning(string pid)
    {
        try
        {
            using var process = Process.GetProcessById(int.Parse(pid, CultureInfo.InvariantCulture));
            return process.WorkingSet64 > 0;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }

    private ToolRun Check(string algorithm, string program, params string[] options) =>
        ToolRun.Of(["check", algorithm, "--exec", program, "--out", _sandbox.PathOf("out.txt"), .. options]);
}
