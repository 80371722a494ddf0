using System.Globalization;
using System.Text;

namespace Dmpc.Formats.Lines;

/// <summary>Turns a stream's bytes into characters: opens it at the first read, and finds the encoding.</summary>
internal sealed class TextDecoder(Func<Stream> open, string? encodingName)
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
    private Stream? _stream;
    private Decoder? _decoder;
    private bool _ended;

    public string EncodingName { get; private set; } = "";

    /// <summary>Whether some bytes so far were no UTF-8, and were taken for Windows-1252.</summary>
    public bool SawCodePage => _codePage.WasUsed;

    /// <returns>0 at the end.</returns>
    /// <exception cref="Packing.PackingException">The bytes hold no text.</exception>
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

    private int Begin()
    {
        var count = ReadBytes(SignatureLength);
        var start = _bytes.AsSpan(0, count);
        var known = Marked(start) ?? _stated ?? Unmarked(start);
        var encoding = (Encoding)(known ?? Encoding.UTF8).Clone();
        encoding.DecoderFallback = known is null ? _codePage : new DecoderReplacementFallback(Undecodable.ToString());
        (_decoder, EncodingName) = (encoding.GetDecoder(), encoding.WebName);
        return count;
    }

    private int ReadBytes(int least) => (_stream ??= open()).ReadAtLeast(_bytes, least, throwOnEndOfStream: false);
}
