using Dmpc.Conformance;

Tie[] ties = [new ForestTie(minimum: false), new ForestTie(minimum: true), new MatchingTie(augments: false), new MatchingTie(augments: true), new ArbiterTie()];
string[] names = [.. ties.Select(tie => tie.Algorithm.Name)];
if (args.Except(names).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"error: '{unknown}' has no proved model. Choose from {string.Join(", ", names)}, or name none to compare everything.");
    return 2;
}

var comparison = new Comparison();
if (args.Length == 0)
{
    TourConformance.Run(comparison);
    ThresholdConformance.Run(comparison);
}

foreach (var tie in ties.Where(tie => args.Length == 0 || args.Contains(tie.Algorithm.Name)))
{
    tie.Test(comparison);
}

Console.WriteLine($"conformance: {comparison.Passed} passed, {comparison.Failed} failed");
return comparison is { Passed: > 0, Failed: 0 } ? 0 : 1;
