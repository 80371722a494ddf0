using System.Globalization;
using System.Text;
using Dmpc.Formats;
using Dmpc.Formats.Values;
using Dmpc.Spec;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Formats;

public sealed class ReaderProperties
{
    private static readonly string[] Splinters =
        ["\n", "\r", " ", "\t", ",", ";", "\"", "#", "%", "-", ".", "0", "7", "\0", "é", "NaN", "1e999", "99999999999999999999", "1000000000000", "2024-02-30", "1/2/2024 1:00", "p sp ", "\n\n",
        "{", "}", "[", "]", "<", ">", ":", "\\", "'", "/*", "&", "*", " # ", "delete 1 2\n"];

    public static TheoryData<string> Formats => [.. Spellings.Formats];

    [Theory]
    [MemberData(nameof(Formats))]
    public void AGraphSurvivesARoundTripHoweverItIsSaved(string format)
    {
        var random = new Random((int)Depth.Seed);
        for (var round = 0; round < Depth.Cases(60); round++)
        {
            var (text, edges) = new Spellings(random).In(format);
            var encoding = random.GetItems([new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode], 1)[0];
            byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(text.Replace("\n", random.GetItems(["\n", "\r\n", "\r"], 1)[0]))];

            var parsed = Parsed.Of(new Trickle(random.Next(2) == 0 ? bytes : Parsed.Gzip(bytes), random.Next(1, 200)));

            Assert.Equal(edges, parsed.Updates.Where(update => update.Kind != UpdateKind.DeclareVertex).Select(update => update with { Line = 0 }));
        }
    }

    [Theory]
    [Trait("Suite", "Deep")]
    [MemberData(nameof(Formats))]
    public void AMutatedFileGivesAGraphOrAClearRefusal(string format)
    {
        var random = new Random((int)Depth.Seed);
        var (graphs, refusals) = (0, 0);
        for (var round = 0; round < Depth.Cases(400); round++)
        {
            var bytes = Encoding.UTF8.GetBytes(new Spellings(random).In(format).Text);
            bytes = Mutated(random, random.Next(10) == 0 ? Parsed.Gzip(bytes) : bytes);
            var options = new ReadOptions { Window = random.Next(5) == 0 ? "5" : null, Format = random.Next(4) == 0 ? random.GetItems([.. GraphSource.FormatNames], 1)[0] : null };
            using var source = new GraphSource("in", new MemoryStream(bytes), options);

            // A mutated header may declare millions of vertices, and legally so.
            var error = Record.Exception(() => Assert.All(source.Read(_ => { }).Take(2000), update =>
                Assert.True(update.First != "" && update.Line > 0 && double.IsFinite(update.Weight), update.ToString())));

            Assert.True(error is null || (error is InputException && error.Message.StartsWith("in:", StringComparison.Ordinal) && !error.Message.Any(char.IsControl)),
                $"{error} from {Convert.ToHexString(bytes)} with {options}");
            (graphs, refusals) = error is null ? (graphs + 1, refusals) : (graphs, refusals + 1);
        }

        Assert.True(graphs > 0 && refusals > 0);
    }

    [Fact]
    public void TheShortcutForDecimalsAgreesWithTheFullParser()
    {
        var random = new Random((int)Depth.Seed);
        string Digits() => new(random.GetItems<char>("0123456789", random.Next(1, 11)));
        Assert.All(Enumerable.Range(0, Depth.Cases(20_000)).Select(_ => $"{Digits()}.{Digits()}"), text =>
            Assert.Equal((true, double.Parse(text, CultureInfo.InvariantCulture)), (NumberReader.TryPlain(text, out var number), number)));
    }

    [Theory]
    [InlineData("+ {0} {1} 2.5\n", 1)]
    [InlineData("{0},\"{1}\",1.5\n", 1)]
    [InlineData("922337203685477580{0} 00{1}\n", 104)]
    public void ALineAllocatesAtMostItsNames(string line, int bytesPerLine)
    {
        long Allocated(int lines)
        {
            var text = string.Concat(Enumerable.Range(0, lines).Select(index => string.Format(CultureInfo.InvariantCulture, line, index % 500, index % 499)));
            using var source = new GraphSource("in", new MemoryStream(Encoding.UTF8.GetBytes(text)), new());
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(lines, source.Read(_ => { }).Count());
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        var few = Allocated(5_000);

        Assert.InRange(Allocated(55_000) - few, long.MinValue, 50_000 * bytesPerLine);
    }

    private static byte[] Mutated(Random random, byte[] bytes)
    {
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            // Headers are short and decide the most, so they get half of the edits.
            var from = random.Next(Math.Min(bytes.Length, random.Next(2) == 0 ? 40 : int.MaxValue) + 1);
            var to = Math.Min(bytes.Length, from + random.Next(12));
            bytes = random.Next(6) switch
            {
                0 => bytes[..from],
                1 => [.. bytes[..from], .. bytes[to..]],
                2 => [.. bytes[..to], .. bytes[from..]],
                3 => [.. bytes[..from], (byte)random.Next(256), .. bytes[Math.Min(bytes.Length, from + 1)..]],
                _ => [.. bytes[..from], .. Encoding.UTF8.GetBytes(random.GetItems(Splinters, 1)[0]), .. bytes[from..]],
            };
        }

        return bytes;
    }
}
