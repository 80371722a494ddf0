using Dmpc.Tests.Support;

namespace Dmpc.Tests.Cli;

public sealed class DiffTests : IDisposable
{
    private const string Trace = """
        dmpc-trace 1
        msf, seed 1
          cluster of 4 machines, 2048 words each
        step 1: + a b
          update
            round 1: active 1, words 3
              caller -> m2 Ask
            round 2: active 2, words 4
              m2 -> m3 Locate vertex=a
            cost: rounds 2, active 2, words 4
          entered (a,b)
        step 2: - a b
          update
            round 1: active 1, words 9
              caller -> m2 Ask
            cost: rounds 1, active 1, words 9

        """;

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void ShowsThePlaceTheContextAndTheChangeInCosts()
    {
        var run = Diff(Trace, Trace.Replace("vertex=a\n", "vertex=b\n    round 3: active 4, words 5\n"));

        Assert.Equal(1, run.ExitCode);
        Assert.Equal(
            """
            the traces part at line 9, in round 2 of "step 1: + a b"
            --- old
            +++ new
                update
                  round 1: active 1, words 3
                    caller -> m2 Ask
                  round 2: active 2, words 4
            -       m2 -> m3 Locate vertex=a
            -     cost: rounds 2, active 2, words 4
            -   entered (a,b)
            +       m2 -> m3 Locate vertex=b
            +     round 3: active 4, words 5
            +     cost: rounds 2, active 2, words 4
            +   entered (a,b)

            this update: rounds 2 -> 3 (+1), words 7 -> 12 (+5), most active machines 2 -> 4 (+2), most words in a round 4 -> 5 (+1)
            whole run: rounds 3 -> 4 (+1), words 16 -> 21 (+5), most active machines 2 -> 4 (+2), most words in a round 9

            """,
            run.Output.Replace(_sandbox.PathOf("") + Path.DirectorySeparatorChar, ""));
    }

    [Theory]
    [InlineData("4 machines", "5 machines", "line 3, before the first update")]
    [InlineData("step 2: - a b", "step 2: - b a", "line 12, where their inputs differ, after \"step 1: + a b\"")]
    [InlineData("  entered (a,b)\n", "", "line 11, in \"step 1: + a b\"", "this update: rounds 2, words 7,")]
    [InlineData("    round 2: active 2, words 4\n      m2 -> m3 Locate vertex=a\n", "", "line 8, in round 2 of", "this update: rounds 2 -> 1 (-1)")]
    [InlineData("    cost: rounds 1, active 1, words 9\n", "", "line 16, in \"step 2: - a b\"", "+ (the trace ends)")]
    [InlineData("seed 1", "seed 2", "the runs differ: msf, seed 1 -> msf, seed 2\ntheir updates, rounds and messages are the same")]
    public void SaysWhereTheyPart(string from, string to, params string[] expected)
    {
        var run = Diff(Trace, Trace.Replace(from, to));

        Assert.Equal(1, run.ExitCode);
        Assert.All(expected, text => Assert.Contains(text, run.Output));
    }

    [Fact]
    public void ALongLineIsShownAroundTheDifference()
    {
        var items = string.Concat(Enumerable.Repeat("(a,b) ", 1000));

        var run = Diff(Trace.Replace("vertex=a", $"{items}old {items}"), Trace.Replace("vertex=a", $"{items}new {items}"));

        Assert.Matches(@"\n\+ \.\.\..{150}new .{146}\.\.\.\n", run.Output);
    }

    [Fact]
    public void LineEndsAndAByteOrderMarkAreNoDifference() =>
        Assert.Equal("the traces are the same: 3 rounds\n", Diff(Trace, "\uFEFF" + Trace.Replace("\n", "\r\n").TrimEnd()).Succeeded().Output);

    [Fact]
    public void RealRunsPartWhereTheirAlgorithmsDo()
    {
        string TraceOf(string algorithm)
        {
            ToolRun.Of("run", algorithm, _sandbox.Write("updates", "+ a b 5\n+ b c\n+ a c 2\n"), "--trace", _sandbox.PathOf("trace")).Succeeded();
            return _sandbox.Read("trace");
        }

        var minimum = TraceOf("msf");

        Assert.Contains(" of \"step 3: + a c 2\"", Diff(TraceOf("components"), minimum).Output);
        ToolRun.Piped(TraceOf("msf"), "diff", "-", _sandbox.Write("first", minimum)).Succeeded();
    }

    [Theory]
    [InlineData("", "is not a trace")]
    [InlineData("+ a b\n+ b c\n+ c d\n", "is not a trace")]
    [InlineData("dmpc-trace 2\nmsf, seed 1\n", "reads only traces that begin 'dmpc-trace 1'")]
    public void WhatIsNoTraceIsRefused(string text, string expected)
    {
        var run = Diff(Trace, text);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(expected, run.Error);
    }

    private ToolRun Diff(string before, string after) => ToolRun.Of("diff", _sandbox.Write("old", before), _sandbox.Write("new", after));
}
