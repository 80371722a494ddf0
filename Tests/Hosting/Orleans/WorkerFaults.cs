using System.Diagnostics;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Hosting.Orleans;

[Trait("Suite", "Processes")]
public sealed class WorkerFaults
{
    private const string Opening = "+ x y\n? x y\n";

    [Fact]
    public void WithStateARunOutlivesItsWorkersAndEndsTheSame()
    {
        using var sandbox = new Sandbox();
        var parts = Story.Of(vertices: 30, updates: 300).Records.Chunk(150).Select(Story.Lines).ToArray();
        string[] Command(string name) => ["run", "msf", "-", "--trace", sandbox.PathOf($"{name}.trace"), "--solution", sandbox.PathOf($"{name}.tsv")];
        using var tool = Child.Tool([.. Command("broken"), "--nodes", "2", "--state", sandbox.PathOf("run.db")]);
        var input = "";
        foreach (var part in parts[..2])
        {
            tool.Feed(part + Opening);
            Enumerable.Range(0, part.Count('?') + 1).ToList().ForEach(_ => tool.ReadLine());
            input += part + Opening + KillAWorkerDuringAnUpdate(tool, "KILL");
        }

        tool.Feed(string.Concat(parts[2..]));
        var (exitCode, lines, error) = tool.End();

        Assert.True(exitCode == 0, error);
        Assert.Equal(2, error.Split('\n').Count(line => line.EndsWith("recovering from the last checkpoint", StringComparison.Ordinal)));
        Assert.Equal(ToolRun.Piped(input + string.Concat(parts[2..]), Command("whole")).Succeeded().Output, string.Concat(lines.Select(line => line + "\n")));
        Assert.Equal(sandbox.Read("whole.tsv"), sandbox.Read("broken.tsv"));
        Assert.Equal(sandbox.Read("whole.trace"), sandbox.Read("broken.trace"));
    }

    [Theory]
    [InlineData("KILL", "its connection is closed")]
    [InlineData("STOP", "it has not answered")]
    public void WithoutStateALostWorkerEndsTheRunWithinHalfAMinute(string signal, string cause)
    {
        using var sandbox = new Sandbox();
        using var tool = Ready("--solution", sandbox.PathOf("forest.tsv"));
        var (workers, clock) = (tool.Children, Stopwatch.StartNew());

        KillAWorkerDuringAnUpdate(tool, signal);
        var (exitCode, lines, error) = tool.End(closeInput: false);

        Assert.InRange(clock.Elapsed.TotalSeconds, 0, 30);
        Assert.Equal(3, exitCode);
        Assert.Matches($"error: lost the worker with process id {workers[0]}: {cause}.*--state", error);
        Assert.Equal(["yes"], lines);
        Assert.Empty(sandbox.FileNames);
        Assert.DoesNotContain(workers, Child.IsAlive);
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("KILL")]
    public void WorkersEndWithTheirParent(string signal)
    {
        using var tool = Ready();
        var workers = tool.Children;

        Child.Signal(signal, tool.Id);

        Assert.DoesNotContain("error", tool.End(closeInput: false).Error);
        Assert.Single(workers);
        Child.Await(() => !workers.Any(Child.IsAlive), "the workers to end");
    }

    [Fact]
    public void ARunWithoutNodesOrStateLoadsNeitherOrleansNorSqlite()
    {
        using var tool = Child.Tool("run", "msf", "-");
        tool.Feed(Opening);
        tool.ReadLine();

        var mapped = File.ReadAllText($"/proc/{tool.Id}/maps");

        Assert.Contains("Dmpc.Core.dll", mapped);
        Assert.DoesNotMatch(@"Orleans\.|Dmpc\.Hosting|Redis|[Ss]qlite", mapped);
    }

    private static Child Ready(params string[] options)
    {
        var tool = Child.Tool(["run", "components", "-", "--nodes", "1", .. options]);
        tool.Feed(Opening);
        Assert.Equal("yes", tool.ReadLine());
        return tool;
    }

    /// <summary>The worker is stopped first, so the update, whose cut is broadcast, cannot get past it. Returns what was fed.</summary>
    private static string KillAWorkerDuringAnUpdate(Child tool, string signal)
    {
        const string Update = "- x y\n";
        var worker = tool.Children[0];
        Child.Signal("STOP", worker);
        tool.Feed(Update);
        Thread.Sleep(300);
        Child.Signal(signal, worker);
        return Update;
    }
}
