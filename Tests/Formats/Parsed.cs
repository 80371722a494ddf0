using System.IO.Compression;
using System.Text;
using Dmpc.Formats;
using Dmpc.Spec;

namespace Dmpc.Tests.Formats;

/// <summary>What the readers make of some bytes.</summary>
internal sealed record Parsed(List<Update<string>> Updates, List<string> Warnings, string Note)
{
    /// <summary>The records as in "+ a b 2|- a b", without the vertices that a header declares.</summary>
    public string Records => string.Join('|', Updates.Where(update => update.Kind != UpdateKind.DeclareVertex));

    public string Declared => string.Join(' ', Updates.Where(update => update.Kind == UpdateKind.DeclareVertex).Select(update => update.First));

    public static Parsed Of(string text, ReadOptions? options = null, string name = "in") => Of(Encoding.UTF8.GetBytes(text), options, name);

    public static Parsed Of(byte[] bytes, ReadOptions? options = null, string name = "in") => Of(new MemoryStream(bytes), options, name);

    public static Parsed Of(Stream stream, ReadOptions? options = null, string name = "in")
    {
        using var source = new GraphSource(name, stream, options ?? new());
        List<string> warnings = [], notes = [];
        return new([.. source.Read(warnings.Add, notes.Add)], warnings, string.Concat(notes));
    }

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
