using System.IO.Compression;
using System.Text;
using Dmpc.Checking;
using Dmpc.Formats;
using Dmpc.Spec;
using Dmpc.Tests.Support;
using FsCheck;
using FsCheck.Fluent;

namespace Dmpc.Tests.Formats;

public sealed class GraphFileTests
{
    [SeededProperty(100)]
    public Property WhatIsWrittenReadsBackAsTheSameUpdatesAndGraph() => Prop.ForAll(GraphArbitraries.UpdatesOver(number => $"town {number}", onlyValid: false), sequence =>
    {
        using var text = new StringWriter();
        GraphFile.Write(text, sequence.Updates);
        var (file, graph) = (Read(Encoding.UTF8.GetBytes(text.ToString())), sequence.GraphAfter(sequence.Updates.Count));

        Assert.Equal(sequence.Updates, file.Updates.Select(update => update with { Line = 0 }));
        Assert.Equal(graph.Vertices.ToHashSet(), file.Vertices.ToHashSet());
        Assert.Equal(graph.Edges.Count, file.Edges.Count);
        Assert.Empty(graph.Edges.Except(file.Edges));
    });

    [Fact]
    public void AHeadersVerticesAreAdded()
    {
        var file = Read("p sp 3 2\na 1 2 7\na 2 1 4\n"u8.ToArray());

        Assert.Equal(["1", "2", "3"], file.Vertices);
        Assert.Equal([new("1", "2", 4)], file.Edges);
        Assert.DoesNotContain(file.Updates, update => update.Kind == UpdateKind.DeclareVertex);
    }

    /// <summary>The runtime alone would take each of these for a whole file.</summary>
    [Fact]
    public void GzipThatIsCutAnywhereIsRefused()
    {
        var (first, second) = (Packed(string.Concat(Enumerable.Range(0, 40).Select(vertex => $"+ {vertex} {vertex + 1}\n"))), Packed("- 0 1\n"));
        byte[] whole = [.. first, .. second];

        Assert.Equal(39, Read(whole).Edges.Count);
        Assert.All(Enumerable.Range(2, whole.Length - 2).Except([first.Length, first.Length + 1]), length => Assert.Throws<InputException>(() => Read(whole[..length])));
    }

    [Fact]
    public void BadInputIsNamedAndWritesNothing()
    {
        using var text = new StringWriter();

        Assert.StartsWith("graph.txt:2:", Assert.Throws<InputException>(() => Read("+ a b\n+ a b c d\n"u8.ToArray())).Message);
        Assert.Throws<InputException>(() => GraphFile.Read("no such file"));
        Assert.Throws<ArgumentException>(() => GraphFile.Write(text, [Update.Insert("a", "b"), Update.Insert("a", "")]));
        Assert.Empty(text.ToString());
    }

    private static GraphFile Read(byte[] bytes) => GraphFile.ReadStream(new MemoryStream(bytes), "graph.txt");

    private static byte[] Packed(string text)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }
}
