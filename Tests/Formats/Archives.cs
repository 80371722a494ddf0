using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using Dmpc.Formats;

namespace Dmpc.Tests.Formats;

/// <summary>Compression and archives: opened to the end, or refused.</summary>
public sealed class Archives
{
    private const string Text = "10 20 3\n20 30 4\n";
    private const string Records = "+ 10 20 3|+ 20 30 4";

    public static TheoryData<string> Compressions => ["gzip", "bzip2", "xz", "zstd"];

    public static TheoryData<string> Packings => ["gzip", "bzip2", "xz", "zstd", "zip", "tar.gz"];

    public static byte[] Zip(params (string Name, string Text)[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name, CompressionLevel.NoCompression).Open());
                writer.Write(text);
            }
        }

        return bytes.ToArray();
    }

    [Theory]
    [MemberData(nameof(Packings))]
    public void APackedFileReadsAsItsContentFromAFileOrAPipe(string kind) =>
        Assert.Equal((Records, Records), (Parsed.Of(Packed(kind)).Records, Parsed.Of(new Trickle(Packed(kind), step: 3)).Records));

    [Theory]
    [MemberData(nameof(Compressions))]
    public void JoinedFilesAreAllReadAndALaterOneThatIsDamagedIsAnError(string kind)
    {
        var one = Packed(kind);

        Assert.Equal($"{Records}|{Records}", Parsed.Of([.. one, .. one]).Records);
        Assert.Contains("damaged", Assert.Throws<InputException>(() => Parsed.Of([.. one, (byte)~one[0], .. one[1..]])).Message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Packings))]
    public void NoChangedByteAndNoCutGivesAnotherGraph(string kind)
    {
        var whole = Packed(kind);
        var damaged = Enumerable.Range(10, whole.Length - 10).SelectMany(at => (byte[][])[whole[..at], [.. whole[..at], (byte)(whole[at] ^ 1), .. whole[(at + 1)..]]]);

        Assert.All(damaged, bytes => Assert.True(Record.Exception(() => Assert.Equal(Records, Parsed.Of(bytes).Records)) is null or InputException, Convert.ToHexString(bytes)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(20_000)]
    public void ZerosAfterGzipArePaddingUnlessDataFollows(int zeros)
    {
        byte[] padded = [.. Packed("gzip"), .. Packed("gzip"), .. new byte[zeros]];

        Assert.Equal($"{Records}|{Records}", Parsed.Of(padded).Records);
        Assert.Throws<InputException>(() => Parsed.Of([.. padded, .. Packed("gzip")]));
    }

    [Fact]
    public void NotesArePassedOverAndTwoGraphsAreRefusedByName()
    {
        (string, string)[] notes = [("g/README.txt", "1 2\n"), ("__MACOSX/g/._a.txt", "x"), ("g/about.txt", "These are the roads of the north.\n")];
        (string, string)[] two = [("g/a.txt", Text), ("g/b.sif", "a x b c\n")];

        Assert.All([Zip([.. notes, two[0]]), Tar([.. notes, two[0]])], bytes => Assert.Equal(Records, Parsed.Of(bytes).Records));
        Assert.All([Zip(two), Tar(two)], bytes =>
        {
            Assert.Contains("(g/a.txt, g/b.sif); --member", Assert.Throws<InputException>(() => Parsed.Of(bytes)).Message, StringComparison.Ordinal);
            Assert.Equal("+ a b|+ a c", Parsed.Of(bytes, new() { Member = "b.sif" }).Records);
        });
    }

    [Fact]
    public void SpreadsheetsAndParquetAreRefusedByName()
    {
        Assert.Contains("spreadsheet", Assert.Throws<InputException>(() => Parsed.Of(Zip(("xl/workbook.xml", "<a/>")))).Message, StringComparison.Ordinal);
        Assert.Contains("Parquet", Assert.Throws<InputException>(() => Parsed.Of("PAR1\u0015\0")).Message, StringComparison.Ordinal);
    }

    /// <summary>The framework cannot write the first three, so they are <see cref="Text"/> as their own tools pack it.</summary>
    private static byte[] Packed(string kind) => kind switch
    {
        "bzip2" => Convert.FromBase64String("QlpoOTFBWSZTWR281hsAAAVYAAAQQAB8ACAAIaaM1CGACJUXUbzxdyRThQkB281hsA=="),
        "xz" => Convert.FromBase64String("/Td6WFoAAATm1rRGAgAhAQwAAACPmEGcAQAPMTAgMjAgMwoyMCAzMCA0CgDMaoYNJec4FAABKBDlC2xgH7bzfQEAAAAABFla"),
        "zstd" => Convert.FromBase64String("KLUv/QRYgQAAMTAgMjAgMwoyMCAzMCA0Cg8lOdY="),
        "zip" => Zip(("a.txt", Text)),
        "tar.gz" => Parsed.Gzip(Tar(("a.txt", Text))),
        _ => Parsed.Gzip(Encoding.UTF8.GetBytes(Text)),
    };

    private static byte[] Tar(params (string Name, string Text)[] files)
    {
        using var bytes = new MemoryStream();
        using (var tar = new TarWriter(bytes))
        {
            Array.ForEach(files, file => tar.WriteEntry(
                new UstarTarEntry(TarEntryType.RegularFile, file.Name) { DataStream = new MemoryStream(Encoding.UTF8.GetBytes(file.Text)), ModificationTime = DateTimeOffset.UnixEpoch }));
        }

        return bytes.ToArray();
    }
}
