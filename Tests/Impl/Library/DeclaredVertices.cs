using System.Text;
using Dmpc.Cli;
using Dmpc.Model;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Impl.Library;

public sealed class DeclaredVertices
{
    [Fact]
    public void NumberedNamesActLikeAnyOthers()
    {
        var random = SeededRandom.For(Depth.Seed, 14);
        string[] names = ["L1", "L2", "L3", "1", "2", "3", "4", "R1", "0", "01", "L", "L0", "1.0", "-1", "", "L1x", "4294967297", "\u0661"];
        for (var turn = 0; turn < 200; turn++)
        {
            var (numbered, plain) = (new NameTable<string>(), new NameTable<string>());
            foreach (var name in names[random.Next(4)..(4 + random.Next(7))])
            {
                numbered.Declare(name);
                plain.Add(name);
            }

            for (var step = 0; step < 8; step++)
            {
                Assert.Equal(names.Select(name => plain.TryFind(name, out var id) ? id : -1), names.Select(name => numbered.TryFind(name, out var id) ? id : -1));
                Assert.Equal(plain.Ids.Select(id => plain[id]), numbered.Ids.Select(id => numbered[id]));
                var (chosen, kind) = (names[random.Next(names.Length)], random.Next(8));
                NameTable<string> Change(NameTable<string> table)
                {
                    (kind < 3 ? table.Remove : (Action<string>)(name => table.Add(name)))(chosen);
                    return kind == 0 ? table.Compacted().Names : table.Copy();
                }

                (numbered, plain) = (Change(numbered), Change(plain));
            }
        }
    }

    [Fact]
    public void ADeclaredNameTakesNoRoom()
    {
        var (table, names) = (new NameTable<string>(), Enumerable.Range(1, 10_000).Select(number => $"{number}").ToArray());
        var before = GC.GetAllocatedBytesForCurrentThread();

        Array.ForEach(names, table.Declare);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, names.Length);
    }

    [Fact]
    public void TheRefusalComesBeforeAnyVertexIsMade()
    {
        using var input = new MemoryStream("p sp 90000000 1\na 1 2 3\n"u8.ToArray());
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Equal(3, Tool.Execute(["run", "msf", "--start", "-"], new Terminal(input, TextWriter.Null, TextWriter.Null) { Memory = 1 << 30 }));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000_000);
    }

    [Theory]
    [InlineData("-", "standard input declares 200000 vertices")]
    [InlineData("--start -", "standard input declares 200000 vertices")]
    [InlineData("- --capacity 300000,1", "--capacity declares 300000 vertices")]
    public void MoreVerticesThanFitAreRefusedWithBothFigures(string arguments, string message)
    {
        using var error = new StringWriter();
        using var input = new MemoryStream(Encoding.UTF8.GetBytes("p sp 200000 1\na 1 2 3\n"));

        var exitCode = Tool.Execute(["run", "msf", .. arguments.Split(' ')], new Terminal(input, TextWriter.Null, error) { Memory = 2_000_000 });

        Assert.Equal(3, exitCode);
        Assert.Matches($@"{message}, which need at least \d+ MB of memory, and this process may use 2 MB", error.ToString());
    }
}
