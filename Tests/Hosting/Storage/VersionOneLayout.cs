using System.IO.Hashing;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Storage;

namespace Dmpc.Tests.Hosting.Storage;

/// <summary>Pins the parts of format version 1 that the committed file does not use. Some follow from types that know nothing of files.</summary>
public sealed class VersionOneLayout
{
    [Fact]
    public void TheHashOfEveryKindOfRecord()
    {
        UpdateKind[] numbered =
            [UpdateKind.InsertEdge, UpdateKind.DeleteEdge, UpdateKind.Query, UpdateKind.AddVertex, UpdateKind.RemoveVertex, UpdateKind.DeclareVertex, UpdateKind.ExpireEdge];
        foreach (var (number, kind) in numbered.Index())
        {
            var digest = new InputDigest();
            var record = new Update<string>(kind, "a", "bc", Weight: 2, Line: 9);
            digest.Add(record);
            digest.Mark();

            Assert.Equal(XxHash128.HashToUInt128(Hex($"0{Text.Of(number)}000000 0000000000000040 01000000 {(record.IsOfVertex ? "00000000 6100" : "02000000 6100 62006300")}")), digest.Marked);
        }
    }

    [Fact]
    public void ParametersWithEveryChoiceMade()
    {
        using var reader = Bytes.Reader(Hex("0700000000000000 01000000 000000000000E03F 01000000 00100000 01000000 016B 0176"));

        var parameters = reader.ReadParameters();

        Assert.True(parameters is { Seed: 7, Epsilon: 0.5, MachineWords: 4096, Settings.Count: 1 });
        Assert.Equal("v", parameters.Settings["k"]);
    }

    [Fact]
    public void TheNumbersOfTheLogsEvents() => Assert.Equal(
        "Inserted Lowered Deleted Entered Left Named Unnamed InsertIgnored DeleteIgnored Drain Ask Contains EdgesOf ForestSize ComponentSize MembersOf IsBridge MateOf Export TreeEdges",
        string.Join(' ', Enumerable.Range(1, 20).Select(number => (Event)number)));

    private static byte[] Hex(string groups) => Convert.FromHexString(string.Concat(groups.Split(' ')));
}
