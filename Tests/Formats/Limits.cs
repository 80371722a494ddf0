using System.Diagnostics;
using System.Text;
using Dmpc.Formats;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Formats;

/// <summary>Past a limit, the tool refuses with 512 MB of heap and before a watchdog ends it. Below the limits, cost is linear.</summary>
[Trait("Suite", "Deep")]
public sealed class Limits
{
    [Theory]
    [InlineData("<graphml>", "<a>", 1_000_000, "", "nesting")]
    [InlineData("{\"a\":", "[", 1_000_000, "", "nesting")]
    [InlineData("graph [\n", "a [\n", 1_000_000, "", "nesting")]
    [InlineData("graph {\n", "{\n", 1_000_000, "", "nesting")]
    [InlineData("<graphml a='", "xxxxxxxxxx", 2_000_000, "'/>", "longer than the limit")]
    [InlineData("{\"a\": \"", "xxxxxxxxxx", 2_000_000, "\"}", "longer than the limit")]
    [InlineData("graph { \"", "xxxxxxxxx\n", 2_000_000, "\" }", "longer than the limit")]
    [InlineData("<!DOCTYPE graphml [<!ENTITY a 'aaaa'><!ENTITY b '&a;&a;&a;&a;'>]><graphml>", "&b;", 1000, "</graphml>", "entities")]
    [InlineData("<!DOCTYPE graphml [<!ENTITY a SYSTEM 'other.txt'>]><graphml>", "&a;", 1, "</graphml>", "entities")]
    [InlineData("p sp 90000000 1\n", "a 1 2 3\n", 1, "", "declares 90000000 vertices")]
    [InlineData("*Vertices 90000000\n", "", 0, "", "declares 90000000 vertices")]
    public void TextPastALimitIsRefused(string start, string part, int times, string end, string cause) => AssertRefused(Encoding.UTF8.GetBytes(start + string.Concat(Enumerable.Repeat(part, times)) + end), cause);

    [Fact]
    public void SubgraphsThatStandForTooManyEdgesAreRefused()
    {
        var names = string.Join(' ', Enumerable.Range(0, 4000));
        AssertRefused(Encoding.UTF8.GetBytes($"graph {{ {{ {names} }} -- {{ {names} }} }}"), "subgraphs stand for more edges");
    }

    [Fact]
    public void PackingPastALimitIsRefused()
    {
        var block = Parsed.Gzip(Encoding.UTF8.GetBytes("+ a b\n#" + new string(' ', 1 << 20) + "\n"));

        AssertRefused(Parsed.Gzip([.. Enumerable.Repeat(block, 1000).SelectMany(bytes => bytes)]), "500 times its size");
        AssertRefused(Enumerable.Range(0, InputLimits.Layers).Aggregate(block, (bytes, _) => Parsed.Gzip(bytes)), "packed more often");
        AssertRefused(Archives.Zip([.. Enumerable.Range(0, InputLimits.Members + 1).Select(index => ($"{index}.md", ""))]), "more members");
    }

    [Theory]
    [InlineData("", "add {0} {1} {0}\nremove {0} {1} {0}\n", "")]
    [InlineData("source,target,start,end\n", "a,b,{0},9{1}\n", "")]
    [InlineData("", "{0} {1} {{'weight': 2}}\n", "")]
    [InlineData("", "{0}: {1}\n", "")]
    [InlineData("<graphml><graph>", "<edge source='{0}' target='{1}'/>", "</graph></graphml>")]
    [InlineData("[", "[{0}, {1}],", "[0, 1]]")]
    [InlineData("graph {", "{0} -- {1};", "}")]
    [InlineData("graph [", "edge [ source {0} target {1} ]", "]")]
    public void TenTimesTheInputAllocatesAboutTenTimesAsMuch(string start, string part, string end)
    {
        long Allocated(int parts)
        {
            var bytes = Encoding.UTF8.GetBytes(start + string.Concat(Enumerable.Range(0, parts).Select(v => string.Format(null, part, v, v + 1))) + end);
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.InRange(Parsed.Of(bytes).Updates.Count, parts, int.MaxValue);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // A list that doubles as it grows may be anywhere between full and half full.
        Assert.InRange(Allocated(100_000), 0, 20 * Allocated(10_000));
    }

    internal static ToolRun Capped(params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [ToolRun.Program.Location, .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["DOTNET_GCHeapHardLimit"] = "0x20000000";
        using var process = Process.Start(start)!;
        using var watchdog = new Timer(_ => process.Kill(), null, TimeSpan.FromMinutes(1), Timeout.InfiniteTimeSpan);
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEnd());
        process.WaitForExit();
        return new(process.ExitCode, output.Result, error);
    }

    private static void AssertRefused(byte[] bytes, string cause)
    {
        using var files = new Sandbox();
        File.WriteAllBytes(files.PathOf("in"), bytes);

        var run = Capped("inspect", files.PathOf("in"));

        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
        Assert.Equal(2, run.ExitCode);
    }
}
