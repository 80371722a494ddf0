using Dmpc.Tests.Support;

namespace Dmpc.Tests.Checking;

/// <summary>The options that fit <c>check --exec</c> to a program, <c>--replay</c> and <c>--growth</c>.</summary>
public sealed class ProgramOptionTests : IDisposable
{
    private const string AlwaysYes = "while read -r sign rest; do [ \"$sign\" = '?' ] && echo yes; echo .; done";

    /// <summary>A right matching on two vertices. It prints the value of <c>$shown</c> while their edge is present, and else that of <c>$none</c>.</summary>
    private const string OneEdge = "while read -r sign rest; do case $sign in +) on=yes; echo $shown;; -) on=no; echo $none;; [?]) echo $on;; esac; echo .; done";

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("solution", "shown='1 0'", 0)]
    [InlineData("solution", "shown='1 0'; none='0 1'", 1)]
    [InlineData("size", "shown=1; none=0", 0)]
    [InlineData("size", "shown=1; none=1", 1)]
    [InlineData("size", "shown=one", 1)]
    public void WhatAProgramPrintsIsJudged(string prints, string settings, int exitCode)
    {
        var run = Check("maximal", $"{settings}; {OneEdge}", "--prints", prints, "--max-vertices", "2", "--max-updates", "9", "--cases", "4");

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(exitCode == 0 ? "up to 2 vertices and 9 updates" : $"--prints {prints} --exec", run.Output);
    }

    [Theory]
    [InlineData("size", "shown=1; none=0", "each followed by a check\n")]
    [InlineData("solution", "shown='0 1'; none=", "each followed by a check, and [1-9][0-9]* answers judged\n")]
    public void TheSummaryCountsAnswersOnlyWhereQueriesAreSent(string prints, string settings, string summary) =>
        Assert.Matches(summary, Check("maximal", $"{settings}; {OneEdge}", "--prints", prints, "--max-vertices", "2", "--max-updates", "9", "--cases", "4").Succeeded().Output);

    [Fact]
    public void OneProcessIsResetAndToldItsVertices()
    {
        var program = $"echo start >> '{_sandbox.PathOf("log")}'; shown=1; none=0; " + OneEdge.Replace("esac", $"*) echo $sign $rest >> '{_sandbox.PathOf("log")}';; esac");

        Check("maximal", program, "--prints", "size", "--reuse", "--announce", "--max-vertices", "2", "--max-updates", "9", "--cases", "1").Succeeded();
        Assert.Equal("start\nvertices 2\n", _sandbox.Read("log"));
        Check("maximal", program, "--prints", "size", "--reuse", "--announce", "--max-vertices", "2", "--max-updates", "9", "--cases", "8").Succeeded();
        Assert.Matches("^(start\nvertices 2\n){2}(reset\nvertices 2\n){4,7}$", _sandbox.Read("log"));
    }

    [Fact]
    public void AFailureThatOnlyAReusedProcessHasIsToldAsSuch() => Assert.Contains(
        "So 'reset' leaves something behind",
        Check("maximal", "shown=1; none=0; " + OneEdge.Replace("esac", "reset) shown=7;; esac"), "--prints", "size", "--reuse", "--max-vertices", "2", "--max-updates", "9").Output);

    [Fact]
    public void AReplayIsQueriedShrunkAndToldInTheFilesNames()
    {
        const string Updates = "+ x y\n+ ann bob\n+ y z\n- ann bob\n+ z x\n";

        var run = Check("components", AlwaysYes, "--replay", _sandbox.Write("updates.txt", Updates));

        Assert.Equal(1, run.ExitCode);
        Assert.Matches("note: the vertices are numbered from 0 as they first appear in the file: .*2 = ann, 3 = bob\n", run.Output);
        Assert.Equal(3, _sandbox.Read("out.txt").Split('\n').Count(line => line is ['+' or '-' or '?', ..]));
        Assert.Equal(Updates, _sandbox.Read("updates.txt"));
    }

    [Theory]
    [InlineData("components", "? 0 1\n- 0 1\n+ 2\n", "nothing was judged")]
    [InlineData("msf", "+ 0 1 -3\n", "'+ 0 1 -3', whose weight")]
    [InlineData("msf", "+ a b\n+ c d\n", "more than --max-vertices 3")]
    public void AReplayThatCannotBeJudgedIsRefused(string algorithm, string updates, string expected)
    {
        var run = Check(algorithm, AlwaysYes, "--weights", "positive", "--max-vertices", "3", "--replay", _sandbox.Write("updates.txt", updates));

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(expected, run.Error);
    }

    [Theory]
    [InlineData(AlwaysYes, @"\nmiddle( +\d+\.\d){2} +-?\d+\.\d\d\n.*\nan update takes time like n\^")]
    [InlineData("exit 3", "no exponent\nuniform stopped at a crash on 8 vertices: it exited with code 3")]
    public void GrowthInformsAndDoesNotFail(string program, string expected) => Assert.Matches(
        expected, ToolRun.Of("check", "components", "--exec", program, "--growth", "--max-vertices", "32", "--max-updates", "40", "--seconds", "600", "--timeout", "120").Succeeded().Output);

    private ToolRun Check(string algorithm, string program, params string[] options) =>
        ToolRun.Of(["check", algorithm, "--exec", program, "--timeout", "120", "--out", _sandbox.PathOf("out.txt"), .. options]);
}
