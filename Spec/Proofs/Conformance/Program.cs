using Dmpc.Conformance;

var comparison = new Comparison();
TourConformance.Run(comparison);
ThresholdConformance.Run(comparison);
new ForestTie(minimum: false).Run(comparison);
new ForestTie(minimum: true).Run(comparison);
new MatchingTie(augments: false).Run(comparison);
new MatchingTie(augments: true).Run(comparison);
Console.WriteLine($"conformance: {comparison.Passed} passed, {comparison.Failed} failed");
return comparison is { Passed: > 0, Failed: 0 } ? 0 : 1;
