using System.Globalization;
using System.Text;

namespace Dmpc.Formats.Lines;

/// <summary>Turns a stream's bytes into characters: unpacks gzip, and finds the encoding. The stream stays open.</summary>
internal sealed class TextDecoder(Stream stream, string? encodingName) : IDisposable
{
    /// <summary>The bytes read at a time. A read needs room for twice as many characters.</summary>
    public const int Block = 8192;

    /// <summary>Stands for bytes that the encoding does not allow. Unicode sets it aside for such use.</summary>
    public const char Undecodable = '\uffff';

    /// <summary>Enough for any byte-order mark, and no longer than the shortest update with its line end.</summary>
    private const int SignatureLength = 4;

    private readonly Encoding? _stated = encodingName is null ? null : Named(encodingName);
    private readonly byte[] _bytes = new byte[Block];
    private readonly CodePageFallback _codePage = new();
    private Unzipper? _unpacked;
    private Decoder? _decoder;
    private bool _ended;

    public string EncodingName { get; private set; } = "";

    /// <summary>Whether some bytes so far were no UTF-8, and were taken for Windows-1252.</summary>
    public bool SawCodePage => _codePage.WasUsed;

    /// <returns>0 at the end.</returns>
    /// <exception cref="InvalidDataException">The bytes hold no text.</exception>
    public int Read(Span<char> into)
    {
        var written = 0;
        while (written == 0 && !_ended)
        {
            var count = _decoder is null ? Begin() : ReadBytes(least: 1);
            _ended = count == 0;
            written = _decoder!.GetChars(_bytes.AsSpan(0, count), into, flush: _ended);
        }

        return written;
    }

    public void Dispose() => _unpacked?.Dispose();

    private static Encoding Named(string name)
    {
        var bare = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            return int.TryParse(bare, NumberStyles.None, CultureInfo.InvariantCulture, out var page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name.Replace("utf8", "utf-8", StringComparison.OrdinalIgnoreCase));
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException($"--encoding takes a name such as utf-8, windows-1251 or shift_jis, not '{name}'");
        }
    }

    private static Encoding? Marked(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => null,
    };

    private static Encoding? Unmarked(ReadOnlySpan<byte> start) => start switch
    {
        [>= 9 and < 127, 0, >= 9 and < 127, 0, ..] => Encoding.Unicode,
        [0, >= 9 and < 127, 0, >= 9 and < 127, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static string? Container(ReadOnlySpan<byte> start) => start switch
    {
        [0x50, 0x4B, 3, 4, ..] => "a zip archive or a spreadsheet; unpack it, or save it as CSV",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "a spreadsheet; save it as CSV",
        [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, ..] => "packed with bzip2; unpack it first",
        [0xFD, 0x37, 0x7A, 0x58, ..] => "packed with xz; unpack it first",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "packed with zstd; unpack it first",
        [0x1F, 0x8B, ..] => "gzipped twice; unpack it once",
        _ when start.StartsWith("%PDF-"u8) => "a PDF document",
        _ when start.Length > 262 && start[256..].StartsWith("\0ustar"u8) => "a tar archive; unpack it first",
        _ => null,
    };

    private int Begin()
    {
        var count = ReadBytes(SignatureLength);
        if (_bytes.AsSpan(0, count) is [0x1F, 0x8B, ..])
        {
            _unpacked = new Unzipper(new PrefixedStream(_bytes[..count], stream));
            count = ReadBytes(SignatureLength);
        }

        var start = _bytes.AsSpan(0, count);
        if (Container(start) is { } container)
        {
            throw new InvalidDataException($"this is binary data, not text: it is {container}");
        }

        var known = Marked(start) ?? _stated ?? Unmarked(start);
        var encoding = (Encoding)(known ?? Encoding.UTF8).Clone();
        encoding.DecoderFallback = known is null ? _codePage : new DecoderReplacementFallback(Undecodable.ToString());
        (_decoder, EncodingName) = (encoding.GetDecoder(), encoding.WebName);
        return count;
    }

    private int ReadBytes(int least)
    {
        try
        {
            return (_unpacked ?? stream).ReadAtLeast(_bytes, least, throwOnEndOfStream: false);
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException("the gzip data is cut off or damaged", error);
        }
    }
}
