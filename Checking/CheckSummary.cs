using Dmpc.Checking.Properties;
using Dmpc.Model;

namespace Dmpc.Checking;

/// <summary>What a check that passed has tried.</summary>
public sealed class CheckSummary
{
    private readonly SuiteResult _result;

    internal CheckSummary(SuiteResult result) => _result = result;

    /// <summary>How many cases passed.</summary>
    public long Cases => _result.Cases;

    /// <summary>How many of them were made smaller, or ended early, for want of time.</summary>
    public long ReducedCases => _result.Reduced;

    /// <summary>The updates of all cases. Queries do not count.</summary>
    public long Updates => _result.Updates;

    /// <summary>The most vertices in one case.</summary>
    public int MostVertices => _result.Largest.Vertices;

    /// <summary>The most updates in one case.</summary>
    public int MostUpdates => _result.Largest.Updates;

    /// <summary>How often each hard case occurred. A count of 0 means that the check has not tested that case.</summary>
    public IReadOnlyDictionary<HardCase, long> HardCases => _result.HardCases;

    /// <summary>The counts, for a test's output.</summary>
    public override string ToString() => FormattableString.Invariant($"{Cases} cases of up to {MostVertices} vertices and {MostUpdates} updates, {Updates} updates in all");
}
