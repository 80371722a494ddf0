using Dmpc.Checking.Properties;
using Dmpc.Tests.Support;
using Xunit.Abstractions;

namespace Dmpc.Tests.Properties;

/// <summary>The one harness: every algorithm of the catalogue against its invariants, its bounds and its oracles.</summary>
public sealed class AlgorithmProperties(ITestOutputHelper output)
{
    public static TheoryData<string> Algorithms => [.. Catalogue.BuiltIn.Select(algorithm => algorithm.Name)];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void HoldsOnRandomScenariosThatReachEveryHardCase(string name)
    {
        var cases = Depth.Cases(200);
        var result = PropertySuite.Run(Catalogue.BuiltIn.Named(name), cases, Depth.Seed);

        if (result.Failure is { } failure)
        {
            Assert.Fail(failure.Report(Path.Combine(AppContext.BaseDirectory, $"{name}-failure.txt")));
        }

        output.WriteLine($"{result.Updates} updates; {string.Join("; ", result.HardCases)}");
        Assert.Equal(cases, result.Cases);
        Assert.DoesNotContain(result.HardCases, count => count.Value == 0);
    }
}
