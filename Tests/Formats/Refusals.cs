using System.Text;
using Dmpc.Formats;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Formats;

/// <summary>Bad and ambiguous input: the place, the text and the cause, or the option that settles it.</summary>
public sealed class Refusals
{
    [Theory]
    [InlineData("a b NaN\nc d 2\n", 1, "'NaN' is not a finite number")]
    [InlineData("a,b,1\nc,d,1e999\n", 2, "'1e999' is not a finite number")]
    [InlineData("source,target,weight\na,b,\n", 2, "weight is missing")]
    [InlineData("source,target\n\na\n", 3, "column is missing")]
    [InlineData("source,weight\na,1\n", 1, "column is missing")]
    [InlineData("a b 1\nb c\nc d 2\n", 2, "column is missing")]
    [InlineData("source,target,weight\na,b,2,5\n", 2, "too many columns")]
    [InlineData("source,target\na,\"b\nc,d\n", 2, "never closed")]
    [InlineData("source,target\n5\" disk,b\nc,3\" disk\n", 2, "stray quote")]
    [InlineData("a;b;1,5\nb;c;2.5\n", 2, "decimal comma")]
    [InlineData("My updates\n+ 1 2\n- 1 2\n", 1, "an update starts with")]
    [InlineData("+,1\n-,1\n", 1, "looks like updates")]
    [InlineData("# dmpc-updates 2\n+ a b\n", 1, "version 1")]
    [InlineData("p sp 2 1\na 1 3 1\n", 2, "'3' is outside the declared range, 1 to 2")]
    [InlineData("p sp 2 1\na 1 2 Infinity\n", 2, "not a finite number")]
    [InlineData("# 2 1\n1 0 2\n", 2, "outside the declared range, 0 to 1")]
    [InlineData("# 3 2\n1 0 2\n2 0 1\n", 3, "'1 U V' or '0 U V'")]
    [InlineData("% bip unweighted\n% 1 5 2\n3 3\n", 3, "outside the declared range, 1 to 2")]
    [InlineData("% sym dynamic\n1 2 2\n", 2, "neither +1 nor -1")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n0 1\n", 3, "outside the declared range")]
    [InlineData("%%MatrixMarket matrix array real general\n1 1\n5\n", 1, "dense")]
    [InlineData("%%MatrixMarket matrix coordinate complex general\n", 1, "complex")]
    [InlineData("3 1\n2\n\n1\n", 3, "a blank line counts as a vertex", "a.graph")]
    [InlineData("2 1 1\n2 5\n1 6\n", 3, "disagree", "a.graph")]
    [InlineData("3 2\n2 3\n1\n", 3, "ends before the line of vertex 3", "a.graph")]
    [InlineData("2 1\n3\n1\n", 2, "outside the declared range", "a.graph")]
    [InlineData("a b\nc\0d e\n", 2, "binary")]
    [InlineData("PK\u0003\u0004", 1, "zip data is cut off")]
    [InlineData("<?xml version=\"1.0\"?>\n", 1, "XML")]
    [InlineData("NAME : x\nTYPE : TSP\nDIMENSION : 2\nNODE_COORD_SECTION\n1 0 0\n", 1, "TSPLIB")]
    [InlineData("WeightedAdjacencyGraph\n2\n1\n0\n1\n1\n5\n", 1, "Ligra")]
    [InlineData("nodedef>name VARCHAR,label VARCHAR\na,A\n", 1, "GUESS")]
    [InlineData("1 a\n2 b\n#\n1 2\n", 1, "TGF", "a.tgf")]
    [InlineData("DGS004\nnull 0 0\nan a\nan b\nae e a b\n", 1, "DGS")]
    [InlineData("*Vertices 2\n*Edges\n1 3\n", 3, "outside the declared range")]
    [InlineData("p tw 2 1\n1 3\n", 2, "outside the declared range")]
    [InlineData("add a b\nadd b c\nremove a b\nrenove b c\n", 4, "'renove' is not known")]
    [InlineData("source,target,start,end\na,b,5,3\n", 2, "before the start")]
    [InlineData("a b {'weight': None}\n", 1, "not a finite number")]
    [InlineData("<graphml>\n<graph>\n<hyperedge/>", 3, "hyperedge")]
    [InlineData("<graphml>\n<graph>\n<node id='a'/>", 3, "not well-formed")]
    [InlineData("{\"nodes\": [],\n\"links\": [{\"source\": 1}]}", 2, "no target")]
    [InlineData("{\"nodes\": [{\"id\": 1}], \"adjacency\": [[]]}", 1, "no list")]
    [InlineData("graph {\na -- b", 2, "the input ends")]
    [InlineData("graph [\nnode [ id 1 ]", 2, "the input ends")]
    [InlineData("Bw\nBg\n", 2, "second graph")]
    [InlineData("add 1-2\nadd 2-3\ndel 1-2\n", 1, "as three columns")]
    [InlineData("add(1, 2)\nadd(2, 3)\nremove(1, 2)\n", 1, "as three columns")]
    [InlineData("1 2 1\n2 3 1\n3 4 1\n1 2 0\n2 3 0\n3 4 0\n", 1, "with --action 3, as each 0")]
    [InlineData("# GMT\nq 0\na 2\nb {}\nc {'weight': 2}\nb 0\nc 0\n", 2, "multiline adjacency list")]
    [InlineData("source,target,start,end\na,b,1,5\nb,c,about 2,6\nc,d,3,\n", 3, "'about 2'")]
    [InlineData(",X1,X2,X3,X4\n1,0,1,0,0\n2,1,0,1,0\n3,0,1,0,1\n4,0,0,1,0\n", 1, "looks like an adjacency matrix")]
    [InlineData("(1, 2)\n(2, 3)\n", 1, "punctuation")]
    public void BadInputIsPlacedAndExplained(string text, int line, string cause, string name = "in")
    {
        var message = Assert.Throws<InputException>(() => Parsed.Of(text, name: name)).Message;

        Assert.StartsWith($"{name}:{line}: ", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("3 3\n2 3\n1 3\n1 2\n", "", "--format metis", "1 2 1|1 3 1")]
    [InlineData("+a b\n-a b\n", "", "--format edges", "+a b 1|b -a 1")]
    [InlineData("a;b;1.234\n", "", "--decimal comma", "a b 1234")]
    [InlineData("a\tb\t1,234\n", "", "--decimal point", "a b 1234")]
    [InlineData("0,0 0,1\n", "", "--separator space", "0,0 0,1 1")]
    [InlineData("a b km\nc d 2\n", "", "--header yes", "c d 1")]
    [InlineData("0 5 0\n0 0 7\n2 0 0\n", "", "--format matrix", "1 2 5|1 3 2")]
    [InlineData("an a b\nan b c\nan c d\nan d e\naus a b\naus b c\naus c d\n", "", "--action 1 --insert-words an --delete-words aus", "d e 1")]
    [InlineData("source,target,op\na,b,1\nb,c,1\nc,d,1\nd,e,1\na,b,2\nb,c,2\nc,d,2\n", "", "--action 3 --insert-words 1 --delete-words 2", "d e 1")]
    [InlineData("1 2 -1\n1 2 1\n2 3 1\n2 3 -1\n3 4 1\n3 4 -1\n", "", "--action 3", "1 2 1")]
    [InlineData("from,to,cost,length\na,b,1,2\n", "", "--weight length", "a b 2")]
    [InlineData("call_id,person,friend\n1,5,6\n", "", "--source person --target friend", "5 6 1")]
    [InlineData("20\t7\t8\n40\t8\t9\n60\t7\t8\n", "", "--time 1 --source 2 --target 3", "7 8 1|8 9 1")]
    [InlineData("\"V1\" \"V2\"\n\"1\" 5 6\n\"4\" 6 7\n", "", "--skip 1 --source 2 --target 3", "5 6 1|6 7 1")]
    [InlineData("from to\n1 a b\n2 b c\n", "", "--skip 1 --source 2 --target 3", "a b 1|b c 1")]
    [InlineData("1 -> 2\n", "", "--source 1 --target 3", "1 2 1")]
    [InlineData("3 7\n1 2 5\n", "", "--skip 1", "1 2 5")]
    [InlineData("a,b,01/02/2024\nb,c,02/01/2024\n", "--window 7d", "--dates day-first", "b a 1")]
    [InlineData("a b 1700000000000\nb c 1700000000002\n", "--window 7d", "--window 1", "b c 1")]
    public void AnAmbiguityNamesTheOptionThatSettlesIt(string text, string given, string settling, string forest)
    {
        ToolRun Run(string options) => ToolRun.Piped(text, ["run", "msf", "-", "--solution", "-", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        var option = settling.Split(' ')[0];

        var refused = Run(given);
        var settled = Run(given.StartsWith(option, StringComparison.Ordinal) ? settling : $"{given} {settling}").Succeeded();

        Assert.Equal((2, ""), (refused.ExitCode, refused.Output));
        Assert.Contains(option, refused.Error.Split("error: ")[1], StringComparison.Ordinal);
        Assert.Equal(forest, string.Join('|', settled.Output.Split('\n').Where(line => line.Contains('\t'))).Replace('\t', ' '));
    }

    [Theory]
    [InlineData("hero comic\n1 2\n2 3\n", "is taken as a header; if it is an edge, give --header no")]
    [InlineData("hero comic\nThor AV1\nHulk AV1\n", "is taken as an edge; if it is a header, give --header yes")]
    [InlineData("My network\nAlice Bob\n", "is taken as an edge; if it is a header, give --header yes")]
    [InlineData("u v\nAlice Bob\n", "is taken as an edge; if it is a header, give --header yes")]
    [InlineData("Alice Bob\nBob Carol\n", null)]
    [InlineData("a b\nc d\n", null)]
    [InlineData("v1 v20\nv3 v4\n", null)]
    public void AFirstRowThatIsUnlikeTheRestGetsAWarning(string text, string? warning)
    {
        var warnings = ToolRun.Piped(text, "run", "components", "-").Succeeded().Error.Split('\n').Where(line => line.StartsWith("warning", StringComparison.Ordinal));

        Assert.Equal(warning, warnings.SingleOrDefault()?.Split("\" ")[^1].TrimEnd());
    }

    [Theory]
    [InlineData("// edges\n1 2\n// more\n2 3\n", 3)]
    [InlineData("1 2\n2 3\nTotal 2\n", 3)]
    [InlineData("from,to\n1,NA\n1,2\n2,3\nNA,3\n", 2)]
    [InlineData("1,2\n2,3\n3,4;5\n", 3)]
    public void AWordAmongNumberedVerticesGetsOneWarning(string text, int line)
    {
        var warning = Assert.Single(Parsed.Of(text).Warnings);

        Assert.StartsWith($"in:{line}: ", warning, StringComparison.Ordinal);
        Assert.Contains("most vertices are numbers", warning, StringComparison.Ordinal);
    }

    [Fact]
    public void TheColumnNumbersOfADataFrameAreNoEdge() => Assert.Equal("+ 10 11|+ 11 12|+ 12 13", Parsed.Of(",0,1\n0,10,11\n1,11,12\n2,12,13\n").Records);

    [Theory]
    [InlineData("p sp 1000000000000 1")]
    [InlineData("p edge 2 99999999999999999999999")]
    [InlineData("# 1000000000000 1\n")]
    [InlineData("1000000000000 1\n")]
    [InlineData("% bip unweighted\n% 1 99999999 99999999\n")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n1000000000000 1000000000000 1\n")]
    public void AHeaderPastTheLimitsIsRefusedBeforeAnythingIsAllocated(string text)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();

        var error = Assert.Throws<InputException>(() => Parsed.Of(text, name: "a.graph"));

        Assert.Contains("than the limit of", error.Message, StringComparison.Ordinal);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void AnOverlongLineIsRefusedWithoutBeingReadToItsEnd()
    {
        var pipe = new Trickle(Encoding.ASCII.GetBytes(new string('x', InputLimits.LineLength + 1_000_000)), step: int.MaxValue);

        Assert.Contains("longer than the limit", Assert.Throws<InputException>(() => Parsed.Of(pipe)).Message, StringComparison.Ordinal);
        Assert.InRange(pipe.Given, 0, InputLimits.LineLength + 100_000);
    }

    [Fact]
    public void ATablesRowHasALowerLimit() =>
        Assert.Contains("row is longer", Assert.Throws<InputException>(() => Parsed.Of("1 2\n3 " + new string('4', InputLimits.RowLength))).Message, StringComparison.Ordinal);

    [Fact]
    public void AGzipFileIsRefusedWhereverItIsCut()
    {
        var whole = Parsed.Gzip(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, 30).Select(v => $"+ {v} {v * v}\n"))));

        Assert.All(Enumerable.Range(2, whole.Length - 2), length =>
            Assert.Contains("cut off", Assert.Throws<InputException>(() => Parsed.Of(whole[..length])).Message, StringComparison.Ordinal));
    }
}
