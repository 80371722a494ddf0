using Dmpc.Checking;
using Dmpc.Checking.Workloads;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Matching;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Checking;

/// <summary>What is checked between the whole states of a long run, and what the verdict says of it.</summary>
public sealed class CoverageTests
{
    /// <summary>The predicates on the whole graph are the judge: after each random change of graph and matching, both must give one verdict.</summary>
    [Fact]
    public void TheLocalCheckAgreesWithThePredicates()
    {
        var (random, verdicts) = (new Random((int)Depth.Seed), new HashSet<string?>());
        Invariant[] predicates = [.. MatchingInvariants.Valid, MatchingInvariants.Maximal, MatchingInvariants.NoShortAugmentingPath];
        for (var trial = 0; trial < Depth.Cases(400); trial++)
        {
            using var subject = new GrowingGraph(Catalogue.BuiltIn.Named("three-halves"), new(), new Capacity(7, 21));
            var truth = new TrueGraph([]);
            var local = new LocalCheck(subject, truth);
            Edge Any() => random.Next(7) is var u ? new(u, (u + 1 + random.Next(6)) % 7) : default;
            for (string? broken = null; broken is null;)
            {
                var edge = Any();
                subject.BeginStep();
                _ = truth.Weights.ContainsKey(edge) ? (truth.Delete(edge), subject.Delete(edge)) : (truth.Insert(edge, 1), subject.Insert(edge, 1));
                local.Touch(edge);
                if (random.Next(12) == 0)
                {
                    Tamper(subject, [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Next(2) == 0 ? Any() : subject.Solution.Keys.FirstOrDefault(edge)).Distinct()]);
                    broken = new Specification(Problem.Matching, "", predicates).FirstViolation(new(7, truth.Weights), new([], [.. subject.Solution.Keys]))?.Invariant ?? "";
                }

                var found = (Record.Exception(() => Assert.True(local.Judge())) as ViolationException)?.Invariant;
                Assert.Equal(broken is not (null or ""), found is not null);
                verdicts.Add(found);
                local.StepEnded();
            }
        }

        Assert.Equal(predicates.Select(predicate => predicate.Id).Append(null).ToHashSet(), verdicts);
    }

    [Fact]
    public void AFaultThatALaterUpdateHidesIsCaughtInALargeGraph()
    {
        using var run = new Run<string>(new RunPlan(Catalogue.BuiltIn.Named("maximal")) { Capacity = new(60_000, 100) }, new(), new Checker());
        run.Apply(Update.Insert("a", "b"));
        Tamper(run.Graph, [new Edge(0, 1)]);

        Assert.Equal("matching.maximal: both ends of (a,b) are free", Assert.Throws<ViolationException>(() => run.Apply(Update.Insert("c", "d"))).Message);
    }

    [Fact]
    public void TheVerdictSaysHowMuchWasChecked()
    {
        using var files = new Sandbox();
        var input = files.Write("updates.txt", string.Join('\n', Workload.Named("uniform").Generate(new(200, 300, 300), seed: 1).Select(update => update.Named)));
        var output = ToolRun.Of("run", "maximal", input, "--capacity", "21000,600", "--seed", "7", "--report", files.PathOf("page")).Succeeded().Output;
        const string Coverage = "2 of 600 states checked whole, and the matching after 600";

        Assert.Contains(Coverage, output);
        Assert.All(
            (string[])[$"No violation: {Coverage}", "updates.txt", "<dt>seed</dt><dd>7</dd>", "m0 coordinator", MatchingInvariants.Maximal.Statement],
            text => Assert.Contains(text, files.Read("page")));
    }

    [Theory]
    [InlineData(CheckMode.Auto, 25_000, false, 21)]
    [InlineData(CheckMode.Auto, 500_000, true, 21)]
    [InlineData(CheckMode.Often, 500_000, false, 21)]
    [InlineData(CheckMode.Auto, 500_000, false, 0)]
    [InlineData(CheckMode.End, 25_000, true, 0)]
    public void ARunHasTwentyStatesCheckedWhereThatIsAffordableOrAskedFor(CheckMode mode, int size, bool dear, int states)
    {
        var schedule = new CheckSchedule(mode);
        Assert.InRange(Enumerable.Range(0, size / 10 * 7).Count(_ => schedule.Due(size, dear: dear)), states - 1, states * 8 / 7);
    }

    [Theory]
    [InlineData("components", "auto", 2)]
    [InlineData("hdt-components", "auto", 1)]
    [InlineData("hdt-components", "often", 2)]
    public void ALargeForestIsCheckedOnTheWayIfItsUpdatesAreDear(string algorithm, string mode, int states)
    {
        using var files = new Sandbox();
        var input = files.Write("updates.txt", string.Join('\n', Workload.Named("uniform").Generate(new(200, 500, 500), seed: 1).Select(update => update.Named)));

        Assert.Contains($"{states} of 1", ToolRun.Of("run", algorithm, input, "--capacity", "51000,600", "--check", mode).Succeeded().Output);
    }

    /// <summary>Reports each edge as entering or leaving, behind the machines' back.</summary>
    private static void Tamper(GrowingGraph graph, Edge[] edges)
    {
        foreach (var edge in edges)
        {
            graph.Changes.Add(new Change(edge, 1, Entered: !graph.Solution.ContainsKey(edge)));
        }

        graph.Drain();
    }
}
