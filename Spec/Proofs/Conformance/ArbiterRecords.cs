using System.Numerics;
using Dmpc.Levels;
using Dmpc.Levels.Arbitration;
using Dmpc.Levels.Scheduling;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;
using Proved = ArbiterModel;

namespace Dmpc.Conformance;

/// <summary>The memory and the messages of <c>two-plus-eps</c>, in the terms of ArbiterModel.dfy.</summary>
internal static class ArbiterRecords
{
    public static BigInteger Of(JobId job) => (job.Subscheduler * Tuning.FreeJobs) + job.Slot;

    /// <summary>Falling and Raised only choose the name of the rule that refuses a claim, so the model has neither.</summary>
    public static Proved._IStanding Of(Standing standing) => Proved.Standing.create(
        standing.Matched ? Proved.Mate.create_To(standing.Mate) : Proved.Mate.create_Nobody(),
        standing.Level,
        held: (standing.Roles & ~Roles.NextInLine) != 0,
        nextInLine: (standing.Roles & Roles.NextInLine) != 0);

    public static Proved._IClaim Of(Claim claim) => Proved.Claim.create(Of(claim.Job), Of(claim.Want), claim.Vertex, Of(claim.Standing), claim.Level);

    public static Dafny.ISet<Matchings._IPair> Of(IEnumerable<Edge> edges) => Dafny.Set<Matchings._IPair>.FromCollection(edges.Select(edge => Matchings.Pair.create(edge.U, edge.V)));

    /// <summary>Between two cycles. A job is taken to know the level of what it holds, which its next request about that vertex puts to the test.</summary>
    public static Proved._IState Of(IReadOnlyList<Machine> machines)
    {
        var arbiter = machines.OfType<ArbiterMachine>().Single();
        Standing[] homes = [.. Enumerable.Range(0, arbiter.Layout.Vertices).Select(vertex => ((StorageMachine)machines[arbiter.Layout.HomeOf(vertex)]).Headers[vertex].Standing)];
        var state = Proved.State.create(
            Tie.MapOf(homes.Select((standing, vertex) => ((BigInteger)vertex, Of(standing)))),
            Tie.MapOf(arbiter.Active.Vertices.Select(vertex => ((BigInteger)vertex, Of(arbiter.Active.Of(vertex, default))))),
            Dafny.Map<BigInteger, Dafny.IMultiSet<Proved._IOwner>>.Empty,
            Dafny.Set<Proved._IClaim>.Empty,
            Proved.Phase.create_BetweenTurns(),
            Of(homes.Index().Where(home => home.Item.Matched).Select(home => new Edge(home.Index, home.Item.Mate))),
            Dafny.Set<Proved._IRule>.Empty);
        return machines.OfType<Subscheduler>().SelectMany(subscheduler => subscheduler.Holdings).Aggregate(state, (sofar, holding) => sofar.Give(
            holding.Vertex, holding.Hold == Hold.NextInLine ? Proved.Owner.create_Reserver(Of(holding.Job)) : Proved.Owner.create_Holder(Of(holding.Job), homes[holding.Vertex].Level)));
    }

    private static Proved._IWant Of(Want want) => want switch
    {
        Want.Unmatch => Proved.Want.create_Unmatch(),
        Want.Evict => Proved.Want.create_Evict(),
        Want.Shuffle => Proved.Want.create_Shuffle(),
        Want.Reserve => Proved.Want.create_Reserve(),
        Want.Raise => Proved.Want.create_Raise(),
        Want.RaiseAtOnce => Proved.Want.create_RaiseAtOnce(),
        Want.Mate => Proved.Want.create_Sample(),
        Want.Dequeue => Proved.Want.create_Dequeue(),
        _ => throw new ArgumentOutOfRangeException(nameof(want), want, "The model has no such claim."),
    };
}
