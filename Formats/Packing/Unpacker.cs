using System.Formats.Tar;
using System.IO.Compression;
using Dmpc.Formats.Lines;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.ZStandard;

namespace Dmpc.Formats.Packing;

/// <summary>Takes off an input's layers of compression and archives, which their first bytes give away. Nothing is written to disk.</summary>
internal sealed class Unpacker(Tape tape, string? wanted)
{
    private const int TarBlock = 512;

    /// <summary>The position of the graph in the archive at each depth.</summary>
    private readonly Dictionary<int, int> _chosen = [];

    /// <summary>The name of the file that is read, if it is in an archive.</summary>
    public string? Member { get; private set; }

    /// <summary>The innermost bytes, from their start.</summary>
    /// <param name="owned">Gets what has to be disposed afterwards.</param>
    /// <exception cref="PackingException">They cannot be reached.</exception>
    public Stream Open(List<IDisposable> owned)
    {
        var stream = Open(owned, layers: int.MaxValue);
        return wanted is not null && Member is null ? throw new PackingException("--member applies to zip and tar archives, and this is neither") : stream;
    }

    private static string? KindOf(ReadOnlySpan<byte> start) => start switch
    {
        [0x1F, 0x8B, ..] => "gzip",
        [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..] => "zip",
        [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, ..] or [0x42, 0x5A, 0x68, _, 0x17, 0x72, ..] => "bzip2",
        [0xFD, 0x37, 0x7A, 0x58, ..] => "xz",
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => "zstd",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new PackingException("this is a spreadsheet, which cannot be read; save the sheet as CSV"),
        [0x50, 0x41, 0x52, 0x31, < 0x20 and not (9 or 10 or 13), ..] => throw new PackingException("this is Parquet, which cannot be read; convert it with pandas.read_parquet(FILE).to_csv(OUT, index=False)"),
        [0x37, 0x7A, 0xBC, 0xAF, ..] or [0x52, 0x61, 0x72, 0x21, 0x1A, ..] => throw new PackingException("this is a 7z or RAR archive, which cannot be read; unpack it first"),
        _ when start.StartsWith("%PDF-"u8) => throw new PackingException("this is binary data, not text: it is a PDF document"),
        _ when start.Length > 262 && start[257..].StartsWith("ustar"u8) && start[..257].Contains((byte)0) => "tar",
        _ => null,
    };

    /// <summary>Enough for any signature. It waits for nothing past a line end, since a pipe's first update may need an answer.</summary>
    private static byte[] StartOf(Stream stream)
    {
        var (start, count) = (new byte[TarBlock], 0);
        while (count < start.Length && (count < 4 || !start.AsSpan(0, count).ContainsAny((byte)'\n', (byte)'\r')) && stream.Read(start, count, start.Length - count) is > 0 and var read)
        {
            count += read;
        }

        return start[..count];
    }

    private static Stream Bytes(ZipArchiveEntry entry)
    {
        try
        {
            return entry.IsEncrypted ? throw new PackingException("the zip archive needs a password; unpack it first") : entry.Open();
        }
        catch (InvalidDataException)
        {
            throw new PackingException("the zip data is damaged, or packed by a method other than Deflate; unpack it first");
        }
    }

    private static IEnumerable<TarEntry> FilesOf(TarReader tar)
    {
        while (tar.GetNextEntry() is { } entry)
        {
            if (entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile or TarEntryType.ContiguousFile)
            {
                yield return entry;
            }
        }
    }

    private Stream Open(List<IDisposable> owned, int layers)
    {
        var stream = tape.Open();
        for (var depth = 0; depth < layers; depth++)
        {
            var start = StartOf(stream);
            var whole = new PrefixedStream(start, stream);
            if (KindOf(start) is not { } kind)
            {
                return whole;
            }

            if (depth == InputLimits.Layers)
            {
                throw new PackingException($"it is packed more often than the limit of {InputLimits.Layers} times");
            }

            owned.Add(stream = Unpacked.Guarded(kind, () => kind switch
            {
                "zip" => FromZip(stream.CanSeek ? tape.Open() : InMemory(whole), depth),
                "tar" => FromTar(whole, depth, owned),
                "gzip" => new Unpacked(kind, new Unzipper(whole), tape),
                "bzip2" => new Unpacked(kind, BZip2Stream.Create(new BufferedStream(whole), SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: true), tape),
                "xz" => new Unpacked(kind, new XzStreams(new BufferedStream(whole)), tape),
                _ => new Unpacked(kind, new DecompressionStream(whole), tape),
            }));
        }

        return stream;
    }

    /// <summary>A zip archive's directory is at its end.</summary>
    private static MemoryStream InMemory(Stream stream)
    {
        var copy = new MemoryStream();
        stream.CopyTo(copy);
        return copy;
    }

    private Unpacked FromZip(Stream stream, int depth)
    {
        var entries = new ZipArchive(stream).Entries;
        if (!_chosen.TryGetValue(depth, out var index))
        {
            _chosen[depth] = index = Members.Choose(entries.Select(entry => (entry.FullName, (Func<Stream>)(() => Bytes(entry)))), Member is null ? wanted : null);
        }

        Member = entries[index].FullName;
        return new("zip", Bytes(entries[index]), tape, entries[index].Crc32);
    }

    private Unpacked FromTar(Stream stream, int depth, List<IDisposable> owned)
    {
        if (!_chosen.TryGetValue(depth, out var index))
        {
            // Only its end shows that there is no second graph, and that the layers around it are whole.
            var again = new PrefixedStream([], Open(owned, layers: depth));
            using var listing = new TarReader(again, leaveOpen: true);
            _chosen[depth] = index = Members.Choose(FilesOf(listing).Select(entry => (entry.Name, (Func<Stream>)(() => new PrefixedStream([], entry.DataStream ?? Stream.Null)))), Member is null ? wanted : null);
            again.CopyTo(Stream.Null);
        }

        var file = FilesOf(new TarReader(stream)).ElementAt(index);
        Member = file.Name;
        return new("tar", file.DataStream ?? Stream.Null, tape);
    }
}
