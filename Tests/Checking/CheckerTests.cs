using Dmpc.Checking;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Tests.Checking;

/// <summary>The checker is told lies about a real run on the edges (a,b) and (c,d).</summary>
public sealed class CheckerTests
{
    private static readonly Edge Present = new(0, 1);
    private static readonly Edge Absent = new(1, 2);

    private static readonly Dictionary<string, (string Id, Action<Run<string>> Tell)> Lies = new()
    {
        ["the update of (a,b) ended as Inserted, not as Ignored"] = (Limits.Outcomes, run => run.Checker!.Updated(Present, 5, Outcome.Inserted)),
        ["the update of (a,b) ended as Ignored, not as Lowered"] = (Limits.Outcomes, run => run.Checker!.Updated(Present, 4, Outcome.Ignored)),
        ["the update of (b,c) ended as Deleted, not as Ignored"] = (Limits.Outcomes, run => run.Checker!.Updated(Absent, null, Outcome.Deleted)),
        ["the query about a and b was answered no"] = (Limits.Answers, run => run.Checker!.Answered(Present, false)),
        ["the query about b and c was answered yes"] = (Limits.Answers, run => run.Checker!.Answered(Absent, true)),
        ["(b,c) is in the solution, but was not reported as entering it with its weight"] = (Limits.Changes, run => InsertUnreported(run, Absent)),
        ["(a,b) is in the solution, but was not reported as entering it with its weight"] = (Limits.Changes, run => InsertUnreported(run, Present)),
        ["(a,b) left the solution unreported"] = (Limits.Changes, DeleteUnreported),
        ["(a,b) is reported as entering the solution, which has it"] = (Limits.Changes, run => Report(run, changes => changes.Enter(Present))),
        ["(b,c) is reported as leaving the solution, which lacks it"] = (Limits.Changes, run => Report(run, changes => changes.Leave(Absent))),
    };

    public static TheoryData<string> Witnesses => [.. Lies.Keys];

    internal static IEnumerable<string> Ids => Lies.Values.Select(lie => lie.Id);

    [Theory]
    [MemberData(nameof(Witnesses))]
    public void ALieIsCaughtWithItsWitness(string witness)
    {
        using var run = new Run<string>(new RunPlan(Catalogue.BuiltIn.Named("msf")), new(), new Checker(CheckMode.Every));
        run.Apply(Update.Insert("a", "b", 5));
        run.Apply(Update.Insert("c", "d", 5));

        var violation = Assert.Throws<ViolationException>(() => Lies[witness].Tell(run)).Violation;
        Assert.Equal((Lies[witness].Id, witness), (violation.Invariant, violation.Witness.Describe(run.NameOf)));
    }

    private static void InsertUnreported(Run<string> run, Edge edge)
    {
        run.Checker!.Updated(edge, 1, run.Graph.Engine.Insert(edge, 1, new ChangeLog()));
        run.Checker!.StepEnded();
    }

    private static void DeleteUnreported(Run<string> run)
    {
        run.Checker!.Updated(Present, null, run.Graph.Engine.Delete(Present, new ChangeLog()));
        run.Checker!.StepEnded();
    }

    private static void Report(Run<string> run, Action<ChangeLog> report)
    {
        report(run.Graph.Changes);
        run.Drain();
    }
}
