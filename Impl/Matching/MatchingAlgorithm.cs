using System.Globalization;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Matching;

namespace Dmpc.Matching;

/// <summary>Section 3's <c>maximal</c>, and section 4's <c>three-halves</c>.</summary>
internal sealed class MatchingAlgorithm(bool augments) : Algorithm
{
    public const string HeavyThreshold = "heavy-threshold";
    public const string AliveEdges = "alive-edges";
    public const string Lowest = "lowest";

    /// <summary>The smallest machines hold lists of this length, whatever m is.</summary>
    private const int ThresholdThatAlwaysFits = 32;

    public override string Name => augments ? "three-halves" : "maximal";

    public override MachineSize MachineSize => CoordinatedSpecifications.MachineSize;

    public override TableRow Claims => augments ? TableOne.ThreeHalves : TableOne.Maximal;

    public override IReadOnlyList<HardCase> HardCases => MatchingCases.Common(augments);

    public override IReadOnlyList<Setting> Settings =>
    [
        new(HeavyThreshold, $"The degree h from which a vertex is heavy: a number, or '{Lowest}'. Default: just above 2√m"),
        new(AliveEdges, "The alive edges k of a heavy vertex, with k ≤ h and (k+1)h > 2m. Default: √(2m), or the fewest that suit a chosen h"),
    ];

    /// <summary>Small graphs have few heavy vertices at the paper's threshold.</summary>
    public override IReadOnlyList<Parameters> TestParameters
    {
        get
        {
            var lowest = new Parameters { Settings = new Dictionary<string, string> { [HeavyThreshold] = Lowest } };
            return [new(), lowest, lowest];
        }
    }

    public static Parameters With(Thresholds thresholds) => new()
    {
        Settings = new Dictionary<string, string> { [HeavyThreshold] = Text.Of(thresholds.Heavy), [AliveEdges] = Text.Of(thresholds.Alive) },
    };

    public override Specification Specify(Parameters parameters)
    {
        // Whether the numbers suit m is not known yet, but what is no number can be refused before any input is read.
        _ = (NumberOf(parameters, HeavyThreshold), NumberOf(parameters, AliveEdges));
        return augments ? CoordinatedSpecifications.ThreeHalves : CoordinatedSpecifications.Maximal;
    }

    public override Deployment Deploy(Capacity capacity, int machineWords, Parameters parameters) =>
        new MatchingDeployment(capacity, machineWords, ThresholdsFor(capacity.Edges, parameters), parameters.Seed, augments);

    private static int? NumberOf(Parameters parameters, string setting) => parameters.Settings.GetValueOrDefault(setting) switch
    {
        null => null,
        Lowest when setting == HeavyThreshold => null,
        var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0 => number,
        var text => throw new ParameterException($"{setting} must be a whole number above 0{(setting == HeavyThreshold ? $" or '{Lowest}'" : "")}, not '{text}'."),
    };

    private Thresholds ThresholdsFor(int edges, Parameters parameters)
    {
        var paper = Thresholds.Paper(edges);
        var chosen = NumberOf(parameters, HeavyThreshold) is { } heavy ? Thresholds.WithFewestAlive(heavy, edges)
            : parameters.Settings.ContainsKey(HeavyThreshold) ? Thresholds.Lowest(edges)
            : paper;
        chosen = chosen with { Alive = NumberOf(parameters, AliveEdges) ?? chosen.Alive };
        var highest = Math.Max(paper.Heavy, ThresholdThatAlwaysFits);
        return chosen.Suit(edges) && chosen.Heavy <= highest ? chosen : throw new ParameterException(
            $"{Name} cannot hold m = {edges} edges with {HeavyThreshold} h = {chosen.Heavy} and {AliveEdges} k = {chosen.Alive}. "
            + $"It needs h from {Thresholds.Lowest(edges).Heavy} to {highest}, k ≤ h and (k+1)h > 2m. "
            + $"m is the capacity, which starts small and doubles unless it is stated or scanned. State it, or choose {HeavyThreshold} '{Lowest}', which follows it.");
    }
}
