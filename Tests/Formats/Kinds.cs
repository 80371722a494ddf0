using System.Text;
using Dmpc.Formats;

namespace Dmpc.Tests.Formats;

/// <summary>Each kind of file in several writers' words and orders, recognised with no options and no name.</summary>
public sealed class Kinds
{
    [Theory]
    [InlineData("add a b\nadd b #c\nremove a b # gone\nconn a b\n", "", "+ a b|+ b #c|- a b|? a b")]
    [InlineData("I 1 2\nI 2 3\nD 2 1\nQ 1 3\n", "", "+ 1 2|+ 2 3|- 2 1|? 1 3")]
    [InlineData("a 1 2 5\na 2 3 4\nd 1 2\n", "", "+ 1 2 5|+ 2 3 4|- 1 2")]
    [InlineData("ins,x,y,2\nins,y,z,1\ndel,x,y\n", "", "+ x y 2|+ y z|- x y")]
    [InlineData("x y add\ny z add\nx y delete\n", "", "+ x y|+ y z|- x y")]
    [InlineData("10 link x y\n20 link y z\n30 cut x y\n", "", "+ x y|+ y z|- x y")]
    [InlineData("add x y 7 10\nadd y z 3 20\ndel x y 30\n", "", "+ x y 7|+ y z 3|- x y")]
    [InlineData("add x y 10 7\nadd y z 20 3\ndel x y 30\n", "", "+ x y 7|+ y z 3|- x y")]
    [InlineData("add x y 7\nadd y z 3\ndel x y 7\n", "", "+ x y 7|+ y z 3|- x y")]
    [InlineData("add_node q\nadd_edge x y\nremove_edge x y\nremove_node q\n", "", "+ q|+ x y|- x y|- q")]
    [InlineData("+ x y 5\n+ y z 6\n- x y 9\n", "", "+ x y|+ y z|- x y")]
    [InlineData("+ x y 2024-01-01 10:00\n+ y z 2024-01-02 10:00\n", "", "+ x y|+ y z")]
    [InlineData("+,1,2\n-,1,2\n", "", "+ 1 2|- 1 2")]
    [InlineData("4 3\nlink 0 1\nlink 1 2\ncut 0 1\n", "0 1 2 3", "+ 0 1|+ 1 2|- 0 1")]
    [InlineData("1 2 1\n2 3 1\n2 1 -1\n", "", "+ 1 2|+ 2 3|- 2 1")]
    [InlineData("1 5 6\n1 6 7\n0 5 6\n0 6 7\n", "", "+ 5 6|+ 6 7|- 5 6|- 6 7")]
    [InlineData("src;dst;delta\nx;y;+1\ny;z;+1\nx;y;-1\n", "", "+ x y|+ y z|- x y")]
    [InlineData("node1,node2,type,cost,date\nx,y,added,2,2024-01-01\nx,y,removed,,2024-01-02\n", "", "+ x y 2|- x y")]
    [InlineData("+1 5 6\n+1 6 7\n-1 5 6\n", "", "+ 5 6|+ 6 7|- 5 6")]
    [InlineData("L 1 2\nL 2 3\nC 1 2\n", "", "+ 1 2|+ 2 3|- 1 2")]
    [InlineData("a a b\na b d\nd a b\n", "", "+ a b|+ b d|- a b")]
    [InlineData("10 5 6 1\n10 6 7 1\n12 5 6 -1\n", "", "+ 5 6|+ 6 7|- 5 6")]
    [InlineData("add edge 1 2\nadd edge 2 3\nremove edge 1 2\n", "", "+ 1 2|+ 2 3|- 1 2")]
    [InlineData("10 CONN 1 2 up\n11 CONN 2 3 up\n12 CONN 1 2 down\n", "", "+ 1 2|+ 2 3|- 1 2")]
    [InlineData("a,b,begin,end\n0,5,1,3\n1,5,2,\n", "", "+ 0 5|+ 1 5|- 0 5")]
    [InlineData("person,friend,from,to\nx,y,2024-01-01,2024-03-01\ny,z,2024-02-01,\n", "", "+ x y|+ y z|- x y")]
    [InlineData("pipe,Upstream Node,Downstream Node\np1,x,y\np2,y,z\n", "", "+ x y|+ y z")]
    [InlineData("route,dep_airport,arr_airport\nr1,x,y\nr2,y,z\n", "", "+ x y|+ y z")]
    [InlineData("step,action,person,friend\n0,add,x,y\n0,add,y,z\n1,add,z,x\n2,del,x,y\n3,del,y,z\n3,del,z,x\n", "", "+ x y|+ y z|+ z x|- x y|- y z|- z x")]
    [InlineData("I 10 1 2\nI 11 2 3\nI 12 3 1\nD 13 1 2\nD 14 2 3\nD 15 3 1\n", "", "+ 1 2|+ 2 3|+ 3 1|- 1 2|- 2 3|- 3 1")]
    [InlineData("add x -> y\nadd y -> z\ndel x -> y\n", "", "+ x y|+ y z|- x y")]
    [InlineData("a,b,status\n1,2,join\n2,3,join\n1,2,leave\n", "", "+ 1 2|+ 2 3|- 1 2")]
    [InlineData("gene1,gene2,source\nx,y,db\ny,z,db\n", "", "+ x y|+ y z")]
    [InlineData("u,v,from,to,length\n1,2,1,2,5\n2,3,2,3,6\n", "", "+ 1 2 5|+ 2 3 6")]
    [InlineData("pair\tID(s) interactor A\tID(s) interactor B\np1\tx\ty\n", "", "+ x y")]
    [InlineData("0,1,2\n0,2,0\n2,0,3\n0,3,0\n", "0 1 2", "+ 0 1 2|+ 1 2 3")]
    [InlineData("x -> y -> z -> NULL\ny -> x -> NULL\nz -> x -> NULL\n", "x y z", "+ x y|+ x z")]
    [InlineData("1: 2 3 -1\n2: -1\n3: -1\n", "1 2 3", "+ 1 2|+ 1 3")]
    [InlineData("1:2 3\n2:1\n3:1\n", "1 2 3", "+ 1 2|+ 1 3")]
    [InlineData("x -> y z\ny -> x\nz -> x\n", "x y z", "+ x y|+ x z")]
    [InlineData("1\t2,3\n2\t1\n3\t1\n", "1 2 3", "+ 1 2|+ 1 3")]
    [InlineData("source,target\nx,y # one\n", "", "+ x y")]
    [InlineData("1;2;3\t#one\n2;3;4\t# two\n", "", "+ 1 2 3|+ 2 3 4")]
    [InlineData("<NUMBER OF NODES> 2\n~\tfrom\tto\tLength\tCapacity\t;\n1 2 4 900;\n", "1 2", "+ 1 2 4")]
    [InlineData("op u v\nA 1 2\nA 2 3\nR 1 2\n", "", "+ 1 2|+ 2 3|- 1 2")]
    [InlineData("onset,terminus,tail,head\n1,3,x,y\n2,NA,y,z\n", "", "+ x y|+ y z|- x y")]
    [InlineData("valid_from,valid_to,from,to\n2024-01-01,2024-03-01,x,y\n2024-02-01,,y,z\n", "", "+ x y|+ y z|- x y")]
    [InlineData("source,target,weight,start,end\nx,y,1,1,3\nx,y,5,2,\ny,z,1,4,4\n", "", "+ x y|+ x y 5|- x y|+ x y 5|+ y z|- y z")]
    [InlineData("id,ToNode,FromNode,length\n1,y,x,2\n", "", "+ x y 2")]
    [InlineData("line,fbus,tbus,cost\n1,7,8,2\n2,8,9,3\n", "", "+ 7 8 2|+ 8 9 3")]
    [InlineData("road,start,end,length\nr1,1,2,5\nr2,2,3,6\n", "", "+ 1 2 5|+ 2 3 6")]
    [InlineData("match,Team A,Team B\nm1,x,y\nm2,y,z\n", "", "+ x y|+ y z")]
    [InlineData("trip,start_station_id,end_station_id\nt1,7,8\nt2,8,9\n", "", "+ 7 8|+ 8 9")]
    [InlineData("weight:float,who:START_ID(P),whom:END_ID(P)\n2,x,y\n", "", "+ x y 2")]
    [InlineData("#pair\tgene1\tgene2\np1\tx\ty\n", "", "+ x y")]
    [InlineData("x y {}\ny z {'note': {'weight': 9}, 'weight': np.float64(2.5)}\n", "", "+ x y|+ y z 2.5")]
    [InlineData("New York\tOslo\t{\"weight\": 2}\n", "", "+ New York Oslo 2")]
    [InlineData("5 4\n0 1\n1 2\n2 3\n0 3\n", "0 1 2 3 4", "+ 0 1|+ 1 2|+ 2 3|+ 0 3")]
    [InlineData("3,1\n1,2,5\n", "1 2 3", "+ 1 2 5")]
    [InlineData("c note\np cep 3 1\n1 2\n", "1 2 3", "+ 1 2")]
    [InlineData("x y z\ny z\nz\nq\n", "x y z q", "+ x y|+ x z|+ y z")]
    [InlineData("1 : [2, 3]\n2 : [1]\n3 : []\n", "1 2 3", "+ 1 2|+ 1 3")]
    [InlineData("1 2 3\n2 1 3\n3 1 2\n", "1 2 3", "+ 1 2|+ 1 3|+ 2 3")]
    [InlineData("x y\tbinds\tz\nz\tbinds\tp q\tr\nlone one\n", "x y z lone one", "+ x y z|+ z p q|+ z r")]
    [InlineData("name;x;y\nx;0;2,5\ny;2,5;0\n", "x y", "+ x y 2.5")]
    [InlineData("x y z\nx 0 2 0\ny 2 0 0\nz 0 0 0\n", "x y z", "+ x y 2")]
    [InlineData("x,y,z\n0,2,0\n2,0,0\n0,0,0\n", "x y z", "+ x y 2")]
    [InlineData("0.0e+00 2.0e+00 0.0e+00\n2.0e+00 0.0e+00 0.0e+00\n0.0e+00 0.0e+00 0.0e+00\n", "1 2 3", "+ 1 2 2")]
    [InlineData("x y 1 # one, two\ny z#1 2\t#three\n", "", "+ x y|+ y z#1 2")]
    [InlineData("1\t2\t3 # one\n2\t3\t4\n", "", "+ 1 2 3|+ 2 3 4")]
    [InlineData("source,target,weight\nx,Apt #3,2 # one, two\n", "", "+ x Apt #3 2")]
    [InlineData("+ x #y\n+ x z 2 # one\n+ q # two\n", "", "+ x #y|+ x z 2|+ q")]
    [InlineData("1\u20032\u30003\n", "", "+ 1 2 3")]
    [InlineData("<!-- a --><!DOCTYPE graphml SYSTEM 'graphml.dtd'><graphml><key id='k' for='edge' attr.name='Weight'><default>4</default></key><graph><edge source='x' target='y'/>"
        + "<node id='x'><graph><node id='y'/></graph></node><node id='z'/><edge source='y' target='z'><data key='k'><![CDATA[2]]></data></edge></graph></graphml>", "x y z", "+ x y 4|+ y z 2")]
    [InlineData("<gexf><graph><attributes class='edge'><attribute id='0' title='weight'/></attributes><edges><edge source='x' target='y'><attvalues><attvalue for='0' value='3'/></attvalues></edge></edges></graph></gexf>", "x y", "+ x y 3")]
    [InlineData("""{"links": [{"source": 1, "target": 0}], "nodes": [{"name": "x"}, {"name": "y"}, {"name": "z"}]}""", "x y z", "+ y x")]
    [InlineData("""{"nodes": [{"id": 1}, {"id": 0}], "edges": [{"source": 1, "target": 0, "weight": 2}]}""", "1 0", "+ 1 0 2")]
    [InlineData("""{"elements": {"nodes": [{"data": {"id": "x"}}, {"data": {"id": "y"}}], "edges": [{"data": {"source": "x", "target": "y", "weight": 2}}]}}""", "x y", "+ x y 2")]
    [InlineData("[[1, 2], [2, 3, 4]]", "1 2 3", "+ 1 2|+ 2 3 4")]
    [InlineData("Creator \"me\"\ngraph\n[\nedge [ source 1 target 2 graphics [ weight 9 ] ]\nnode [ id 1 label \"x &#38; y\" ] node [ id 2 label \"z\" ]\n]", "x & y z", "+ x & y z")]
    [InlineData("/* a\nb */ strict digraph \"g\" {\nrankdir=LR; node [shape=box]\n{ edge [weight=3] x:n -> \"y\\\"\" -> {p q} } // c\nq->z\n}", "x y\" p q z", "+ x y\" 3|+ y\" p 3|+ y\" q 3|+ q z")]
    [InlineData("*Network n\n*Vertices 3\n1 \"x y\" 0.1 0.2\n*Arcs\n1 2 4 c Blue\n*Edgeslist\n3 1 2\n", "x y 2 3", "+ x y 2 4|+ 3 x y|+ 3 2")]
    [InlineData("*Vertices 2\n*Matrix\n0 5\n0 0\n", "1 2", "+ 1 2 5")]
    [InlineData("33D32945 STP File\nSection Graph\nNodes 3\nArcs 1\nA 1 2 4\nEnd\nSection Terminals\nT 1\nEnd\n", "1 2 3", "+ 1 2 4")]
    [InlineData("<NUMBER OF NODES> 3\n~ from to\n1 2 900 4;\n", "1 2 3", "+ 1 2 4")]
    [InlineData("DQc\n", "0 1 2 3 4", "+ 0 2|+ 1 3|+ 0 4|+ 3 4")]
    public void AKindIsReadWithoutWarningsInAnyEncodingAndWithAnyLineEnds(string text, string declared, string records) =>
        Assert.All([Parsed.Of(text), Parsed.Of([.. Encoding.BigEndianUnicode.GetPreamble(), .. Encoding.BigEndianUnicode.GetBytes(text.Replace('\n', '\r'))])], parsed =>
            Assert.Equal((declared, records, ""), (parsed.Declared, parsed.Records, string.Concat(parsed.Warnings))));

    [Theory]
    [InlineData("add 1 2\nadd 2 3\nremove 1 2\n")]
    [InlineData("id,action,from bus,to bus\n1,insert,1,2\n2,insert,2,3\n3,delete,1,2\n")]
    [InlineData("source,target,start,end\n1,2,1,3\n2,3,2,\n")]
    [InlineData("c note\np tw 3 1\n1 2\n")]
    [InlineData("1 2 {'weight': 3}\n")]
    [InlineData("strict graph { edge [weight=2] subgraph { 1 } -- 2 }")]
    [InlineData("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight 3 ] ]")]
    [InlineData("*vertices 2\n*edges\n1 2 3\n")]
    [InlineData("section graph\nnodes 2\nedges 1\ne 1 2 3\nend\n")]
    [InlineData("<number of nodes> 2\n1 2 9 3 ;\n")]
    [InlineData("""{"edges": [{"source": 1, "target": 2, "weight": 3}]}""")]
    public void LetterCaseMakesNoDifference(string text)
    {
        Assert.Contains("+ 1 2", Parsed.Of(text).Records, StringComparison.Ordinal);
        Assert.Equal(Parsed.Of(text).Updates, Parsed.Of(text.ToUpperInvariant()).Updates);
    }

    [Theory]
    [InlineData("1 2 1\n2 3 -1\n1 3 1\n")]
    [InlineData("a b 1\na c 2\nd c 3\n")]
    [InlineData("4 3\n0 1\n1 4\n2 3\n")]
    [InlineData("9 3\n1 2\n2 3\n")]
    [InlineData("1 2 3\n2 3 1\n3 1 7\n")]
    [InlineData("0 1 5\n1 2 6\n0 2 7\n")]
    [InlineData("ann film1 5\nbob film1 3\nann film2 4\ncy film2 1\n")]
    [InlineData("source,target,type\na,b,link\nb,c,link\n")]
    [InlineData("source,target,sign\na,b,+\nb,c,-\n")]
    [InlineData("hero,comic,score1,score2,weight\na,b,1,2,1\na,c,2,1,1\nd,c,1,2,1\n")]
    [InlineData("source target colour\na b #ff0000\n")]
    [InlineData("1 2 1\n2 3 0\n3 4 0\n4 5 0\n1 5 1\n")]
    [InlineData("link cut\ncut add\nadd link\n")]
    [InlineData("a x 1\nc x 1\n")]
    [InlineData("source,target,effect\na,b,up\nb,c,down\n")]
    [InlineData("branch,from,to,from kV,to kV\n1,1,2,110,110\n2,2,3,110,220\n")]
    [InlineData("from,to,from switching time,to switching time\n1,2,1,1\n")]
    [InlineData("12:30 a\n13:30 b\n")]
    [InlineData("GO:1 GO:2\nGO:2 GO:3\n")]
    [InlineData("<http://a> <http://b>\n")]
    public void AnEdgeListThatResemblesAnotherKindStaysOne(string text) => Assert.Equal(Parsed.Of(text, new() { Format = "edges" }).Updates, Parsed.Of(text).Updates);

    [Theory]
    [InlineData("", "{0} {1} 1\n", "7 8 -1\n", "- 7 8")]
    [InlineData("", "{0} {1} 1\n", "7 9 -1\n", "+ 7 9 -1")]
    [InlineData("", "+ {0} {1} 170000{0:0000}\n", "- 7 8 1800000000\n", "- 7 8")]
    [InlineData("", "ins {0} {1} {0}\n", "del 7 8 9000\n", "- 7 8")]
    public void EvidenceFarIntoAFileOrAPipeCounts(string header, string line, string last, string record)
    {
        var bytes = Encoding.UTF8.GetBytes(header + string.Concat(Enumerable.Range(1, 3000).Select(v => string.Format(null, line, v, v + 1))) + last);

        Assert.All([Parsed.Of(bytes), Parsed.Of(new Trickle(Parsed.Gzip(bytes), step: 500))], parsed => Assert.EndsWith($"|+ 3000 3001|{record}", parsed.Records, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(3000, "counted")]
    [InlineData(2999, "edges")]
    public void CountsAreHeldToTheWholeFile(int edges, string format) =>
        Assert.Equal(format, Read($"4000 {edges}\n" + string.Concat(Enumerable.Range(1, 3000).Select(v => $"{v} {v + 1}\n"))).Format);

    [Fact]
    public void TheLibraryTakesTheOptionsOfStreams()
    {
        var actions = Read("x,y,does\na,b,auf\nb,c,auf\na,b,zu\na,c,wie\n", new() { Action = "does", InsertWords = "auf", DeleteWords = "zu", QueryWords = "wie" });
        var spans = Read("a b 1 5\nb c 2 3\n", new() { StartTime = "3", EndTime = "4" });

        Assert.Equal("+ a b|+ b c|- a b|? a c", string.Join('|', actions.Updates));
        Assert.Equal("+ a b|+ b c|- b c|- a b", string.Join('|', spans.Updates));
        Assert.Equal(2, Read("source,target,op\na,b,add\nb,c,add\na,b,del\n", new() { Action = ReadOptions.NoColumn }).Edges.Count);
        Assert.Single(Read("source,target,start,end\na,b,1,2\n", new() { EndTime = ReadOptions.NoColumn }).Edges);
    }

    [Theory]
    [InlineData("ann bob\nbob NA\n", 1, "'NA' is taken as a vertex")]
    [InlineData("a\nb c\nd e f\ng h i j\n", 1, "some neighbours have no row")]
    [InlineData("hero,comic,start_page,end_page\na,x,1,2\na,y,3,4\nb,x,5,6\n", 1, "'end_page' make a pair")]
    [InlineData("gene\ttype\tpartner\na\tbinds\tb\nb\tbinds\tc\nc\tbinds\td\n", 1, "if it is a header")]
    [InlineData("source,target,action\na,b,meets\nb,c,greets\na,b,leaves\n", 1, "has no known actions")]
    [InlineData("name,friend,a,b\nx,y,1,2\ny,z,2,3\nz,w,3,4\n", 1, "'b' make a pair")]
    [InlineData("1 2\n", 30, "they repeat an edge")]
    [InlineData("- 1 2\n", 30, "a starting graph may be missing")]
    public void AReadingThatLooksWrongNamesItsLikelyCause(string line, int times, string cause)
    {
        var text = string.Concat(Enumerable.Repeat(line, times));

        Assert.Contains(cause, Assert.Single(Read(text).Warnings), StringComparison.Ordinal);
        Assert.Contains(cause, Support.ToolRun.Piped(text, "run", "components", "-").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void EndsThatShareNoNameAreDoubtedWhereLaterColumnsDo() => Assert.Contains(
        Read("id,layer,person,friend\n1,k,a,b\n2,k,b,c\n3,k,c,d\n4,k,d,a\n5,m,a,c\n6,m,b,d\n7,m,c,e\n8,m,e,a\n").Warnings,
        warning => warning.Contains("share no name, as column 3 'person' and column 4 'friend' do", StringComparison.Ordinal));

    private static GraphFile Read(string text, ReadOptions? options = null) => GraphFile.ReadStream(new MemoryStream(Encoding.UTF8.GetBytes(text)), "in", options);
}
