using Dmpc.Checking.Properties;
using Dmpc.Checking.Workloads;
using Dmpc.Spec;

namespace Dmpc.Checking.Generators;

/// <summary>A script for cases of any size, aimed at one way in which dynamic algorithms work.</summary>
/// <param name="Script">Each update is applied before the next is drawn, and one that changes nothing is skipped. A script that ends starts again.</param>
internal sealed record Drill(string Name, Func<Stage, IEnumerable<EdgeUpdate>> Script)
{
    public static IReadOnlyList<Drill> All { get; } =
    [
        new("churn", ChurnDrills.Sparse),
        new("halved chain", ForestDrills.HalvedChain),
        new("hubs", MatchingDrills.Hubs),
        new("long path", ForestDrills.LongPath),
        new("two wheels", stage => ForestDrills.TwoSides(stage, dense: false)),
        new("long churn", ChurnDrills.Long) { Stretch = 6 },
        new("halved band", ForestDrills.HalvedBand),
        new("thresholds", MatchingDrills.Thresholds),
        new("refill", ChurnDrills.Refill),
        new("long cycle", ForestDrills.LongCycle),
        new("two cliques", stage => ForestDrills.TwoSides(stage, dense: true)),
        new("window", ChurnDrills.Window),
        new("equal grid", ChurnDrills.EqualGrid),
        new("tides", MatchingDrills.Tides),
    ];

    /// <summary>How many times as many updates it gets as the others of its turn. So even a subject that never sees the last turn has a long case.</summary>
    public int Stretch { get; init; } = 1;
}

/// <summary>A drill at one size.</summary>
/// <param name="Overdue">Whether the case has used up its time, and should end where it is.</param>
internal sealed record DrillCase(Drill Drill, CaseSize Size, long Seed, Func<bool> Overdue)
{
    /// <summary>On very few vertices a script may find nothing to do.</summary>
    private const int MostSkips = 10_000;

    /// <summary>Valid updates, at least one.</summary>
    /// <inheritdoc cref="Stage(CaseSize, long, Func{Edge, bool})" path="/param"/>
    public IEnumerable<Update<string>> Updates(Func<Edge, bool> inSolution)
    {
        var stage = new Stage(Size, Seed, inSolution);
        var (sent, skips) = (0, 0);
        foreach (var step in Enumerable.Range(0, int.MaxValue).SelectMany(_ => Drill.Script(stage).Append(stage.Insert(0, 1))))
        {
            var update = stage.Apply(step);
            skips = update is null ? skips + 1 : 0;
            if (update is not null)
            {
                sent++;
                yield return update.Value;
            }

            if (sent == Size.Updates || (sent > 0 && (skips > MostSkips || Overdue())))
            {
                yield break;
            }
        }
    }
}
