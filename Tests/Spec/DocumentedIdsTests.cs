using System.Text.RegularExpressions;
using Dmpc.Oracles;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Spec;

public sealed partial class DocumentedIdsTests
{
    private static readonly Requirement[] Listed = [.. Invariants.All, .. Oracle.Invariants, .. Limits.All];

    /// <summary>A row may say more than the code's statement. A bound has a row for each family, with its constants.</summary>
    [Fact]
    public void ThePageHasEveryRequirementWithItsStatementAndPlace()
    {
        var rows = IdRow().Matches(File.ReadAllText(Repository.PathOf("docs", "invariants.md")))
            .ToLookup(row => row.Groups["id"].Value, row => (Statement: row.Groups["statement"].Value.Replace("`", ""), Place: row.Groups["place"].Value));

        Assert.Equal(Listed.Select(requirement => requirement.Id).Order(), rows.Select(row => row.Key).Order());
        Assert.All(Listed, requirement => Assert.All(rows[requirement.Id], row =>
        {
            Assert.Equal(requirement.Place, row.Place);
            Assert.True(requirement.Id.StartsWith("cost.", StringComparison.Ordinal) || row.Statement.Contains(requirement.Statement), $"The page lacks: {requirement.Statement}");
        }));
    }

    [Fact]
    public void EverythingThatIsCheckedIsListed()
    {
        var limits = typeof(Limits).GetFields().Where(field => field.IsLiteral).Select(field => field.GetRawConstantValue()).OfType<string>();
        Assert.Equal(Catalogue.BuiltIn.SelectMany(CorruptionTests.IdsOf).Concat(limits).Distinct().Order(), Listed.Select(requirement => requirement.Id).Order());
    }

    [GeneratedRegex(@"^\| `(?<id>[a-z0-9-]+\.[a-z0-9.-]+)` \| (?<statement>\S.*) \| (?<place>\S.*) \| \S.* \|$", RegexOptions.Multiline)]
    private static partial Regex IdRow();
}
