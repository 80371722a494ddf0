using System.Text;
using Dmpc.Formats;

namespace Dmpc.Tests.Formats;

/// <summary>Each format, detected by its content alone.</summary>
public sealed class FieldFormats
{
    [Theory]
    [InlineData("+ a b 2.5\n- a b\n? a b\n+ c\n- c\n", "updates", "", "+ a b 2.5|- a b|? a b|+ c|- c")]
    [InlineData("# 2 1\n+ \"New York\" \"6\"\" nail\" -0\n", "updates", "", "+ New York 6\" nail 0")]
    [InlineData("# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n", "edge list", "", "+ 0 1|+ 1 2")]
    [InlineData("007 7\n9223372036854775808 7\n", "edge list", "", "+ 007 7|+ 9223372036854775808 7")]
    [InlineData("c d 20\np q 3\n", "edge list", "", "+ c d 20|+ p q 3")]
    [InlineData("% bip posweighted\n1 1 0\n2 1 .5\n", "KONECT", "", "+ L1 R1 0|+ L2 R1 0.5")]
    [InlineData("% bip unweighted\n% 1 2 1\n1 1\n", "KONECT", "L1 L2 R1", "+ L1 R1")]
    [InlineData("% sym positive\n1 2 5 100\n", "KONECT", "", "+ 1 2")]
    [InlineData("% asym signed\n1 2 -1\n", "KONECT", "", "+ 1 2 -1")]
    [InlineData("% asym dynamic\n1 2 -1 20\n1 2 +1 10.5\n2 3 +1 20\n", "KONECT", "", "+ 1 2|- 1 2|+ 2 3")]
    [InlineData("# 3 2\n1 0 2\n0 0 2\n", "sequence", "0 1 2", "+ 0 2|- 0 2")]
    [InlineData("c roads\np sp 3 1\nc more\na 1 2 -4\n", "DIMACS", "1 2 3", "+ 1 2 -4")]
    [InlineData("p col 2 1\nn 1 9\ne 02 1\n", "DIMACS", "1 2", "+ 2 1")]
    [InlineData("% note\n4 2\n2 4\n1\n\n% note\n1\n", "METIS", "1 2 3 4", "+ 1 2|+ 1 4")]
    [InlineData("2 1 1\n2 7\n1 7\n", "METIS", "1 2", "+ 1 2 7")]
    [InlineData("2 1 010 2\n8 9 2\n8 9 1\n", "METIS", "1 2", "+ 1 2")]
    [InlineData("2 1 111\n5 6 2 7\n5 6 1 7\n", "METIS", "1 2", "+ 1 2 7")]
    [InlineData("%%MatrixMarket matrix coordinate real symmetric\n%\n2 2 1\n\n2 1 -.5\n", "Matrix Market", "1 2", "+ 2 1 -0.5")]
    [InlineData("%MatrixMarket Matrix Coordinate Pattern General\n1 2 1\n1 1\n", "bipartite", "L1 R1 R2", "+ L1 R1")]
    [InlineData("1,2,-10,1400000000\n", "weight = column 3", "", "+ 1 2 -10")]
    [InlineData("TARGET,Source,Type,id,weight\nb,a,Undirected,0,3\n", "weight = column 5", "", "+ a b 3")]
    [InlineData("id,time,hero,Weight,comic\n0,5,a,2,b\n", "source = column 3 'hero'", "", "+ a b 2")]
    [InlineData(",from,to\n0,NULL,NAN\n", "CSV", "", "+ NULL NAN")]
    [InlineData("sent_at,a,b\n5,x,y\n", "source = column 2", "", "+ x y")]
    [InlineData("v,w,cost\n1,2,3\n", "weight = column 3", "", "+ 1 2 3")]
    [InlineData("Person A\tPerson B\nNew York\tOslo\n", "TSV", "", "+ New York Oslo")]
    [InlineData("# time source target\n5 a b\n", "source = column 2", "", "+ a b")]
    [InlineData("#,Source,Target\n1,a,b\n", "source = column 2", "", "+ a b")]
    [InlineData("source a 5\na target 3\n", "edge list", "", "+ source a 5|+ a target 3")]
    [InlineData("parent,child\na,b\n", "header on line 1", "", "+ a b")]
    [InlineData("u v\n1 2\n", "header on line 1", "", "+ 1 2")]
    [InlineData("1\t\t2\t\t5\n", "edge list", "", "+ 1 2 5")]
    [InlineData("", "empty", "", "")]
    [InlineData("# nothing\n\n", "empty", "", "")]
    [InlineData("source,target\n", "CSV", "", "")]
    public void ACleanFileIsReadWithoutWarnings(string text, string note, string declared, string records)
    {
        var parsed = Parsed.Of(text);

        Assert.Equal((declared, records), (parsed.Declared, parsed.Records));
        Assert.Contains(note, parsed.Note, StringComparison.Ordinal);
        Assert.Empty(parsed.Warnings);
    }

    [Theory]
    [InlineData("p edge 2 9\ne 1 2\n", "declares 9 edges", "+ 1 2")]
    [InlineData("c no problem line\ne 1 2\ne 2 3\n", "no 'p' line", "+ 1 2|+ 2 3")]
    [InlineData("# 2 9\n1 0 1\n", "declares 9 updates", "+ 0 1")]
    [InlineData("# Nodes: 2 Edges: 9\n1 2\n", "declares 9 edges", "+ 1 2")]
    [InlineData("% sym unweighted\n% 9 2 2\n1 2\n", "declares 9 edges", "+ 1 2")]
    [InlineData("% asym dynamic\n1 2 +1\n2 1 +1\n1 2 -1\n", "in:4: the graph is undirected", "+ 1 2|+ 2 1|- 1 2")]
    [InlineData("2 9\n2\n1\n", "declares 9 edges", "+ 1 2")]
    [InlineData("3 1\n2\n1\n", "the rest have no edges", "+ 1 2")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n2 2 9\n1 2\n", "declares 9 entries", "+ 1 2")]
    [InlineData("from,to,km\na,b,3\n", "--weight 3", "+ a b")]
    [InlineData("1\t2\t\t5\n", "--weight 4", "+ 1 2")]
    [InlineData("hero,comic\na,b\n", "--header yes", "+ hero comic|+ a b")]
    [InlineData("left right\n1 2\n", "--header no", "+ 1 2")]
    [InlineData("Roads of the north,,\n1,2,3\n", "taken as a title", "+ 1 2 3")]
    [InlineData("a,b\nsource,target\nc,d\n", "taken as a title", "+ c d")]
    [InlineData("source,target\n#a,#b\n", "taken as edges", "+ #a #b")]
    [InlineData("#a #b\n", "taken as comments", "")]
    [InlineData("source,target\na,b\nsource,target\nb,c\n", "repeated", "+ a b|+ b c")]
    [InlineData("4 3\n1 2\n2 3\n3 4\n", "--format edges", "+ 1 2|+ 2 3|+ 3 4")]
    [InlineData("a,b,start_time,end_time\nx,y,1,2\n", "--end-time none", "+ x y|- x y")]
    [InlineData("a b {'km': 3}\n", "--weight km", "+ a b")]
    [InlineData("graph [ node [ id 1 label \"a\" ] node [ id 2 label \"a\" ] edge [ source 1 target 2 ] ]", "share a label", "+ 1 2")]
    [InlineData("<gexf><graph><edges><edge source='a' target='b' end='3'/></edges></graph></gexf>", "times are not read", "+ a b")]
    [InlineData("time,op,u,v\n2,del,a,b\n1,add,a,b\n", "order of their times", "+ a b|- a b")]
    [InlineData("1 7 8\n2 8 9\n3 9 7\n4 7 6\n5 6 8\n6 6 9\n7 9 5\n8 5 7\n", "looks like row ids", "+ 1 7 8|+ 2 8 9|+ 3 9 7|+ 4 7 6|+ 5 6 8|+ 6 6 9|+ 7 9 5|+ 8 5 7")]
    public void ADoubtfulFileIsReadWithAWarning(string text, string warning, string records)
    {
        var parsed = Parsed.Of(text);

        Assert.Equal(records, parsed.Records);
        Assert.Contains(warning, Assert.Single(parsed.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void ContentGoesBeforeTheExtensionWhichOnlySettlesADoubt()
    {
        const string Triangle = "3 3\n2 3\n1 3\n1 2\n";

        Assert.Equal("+ 1 2|+ 1 3|+ 2 3", Parsed.Of(Triangle, name: "a.GRAPH.gz").Records);
        Assert.Equal("+ 1 2|+ 2 3|+ 7 8", Parsed.Of("1 2\n2 3\n7 8\n", name: "a.graph").Records);
        Assert.Equal("+ 1 2", Parsed.Of("p edge 2 1\ne 1 2\n", name: "a.csv").Records);
    }

    [Fact]
    public void ALongMetisCycleIsNotTakenForAnEdgeList()
    {
        const int Length = 3000;
        var text = $"{Length} {Length}\n" + string.Concat(Enumerable.Range(0, Length).Select(v => $"{((v + Length - 1) % Length) + 1} {((v + 1) % Length) + 1}\n"));

        Assert.Contains("--format metis", Assert.Throws<InputException>(() => Parsed.Of(text)).Message, StringComparison.Ordinal);
        Assert.Equal(2 * Length, Parsed.Of(text, new() { Format = "metis" }).Updates.Count);
    }

    [Theory]
    [InlineData("? a b\n")]
    [InlineData("# a comment\r+ a\r")]
    public void APipesUpdateIsDeliveredBeforeAnotherByteIsAskedFor(string opening)
    {
        var pipe = new Trickle(Encoding.UTF8.GetBytes(opening + "+ x y\n"), step: 1);
        using var source = new GraphSource("pipe", pipe, new());

        Assert.Equal(("a", opening.Length), (source.Read(Assert.Fail).First().First, pipe.Given));
    }
}
