using System.Globalization;
using Dmpc.Formats.Lines;
using Dmpc.Formats.Packing;

namespace Dmpc.Formats.Documents;

/// <summary>The characters of XML or JSON, which may all be on one line. So the limit on length is on what lies between two tokens.</summary>
internal sealed class DocumentText(Reading input, string? encoding = null) : TextReader
{
    private readonly TextDecoder _text = input.OpenText(encoding);
    private readonly char[] _buffer = new char[2 * TextDecoder.Block];
    private int _start;
    private int _end;
    private long _sinceToken;
    private bool _begun;
    private bool _warned;

    public void SawToken() => _sinceToken = 0;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        while (_start == _end)
        {
            if (!Fill())
            {
                return 0;
            }
        }

        var count = Math.Min(buffer.Length, _end - _start);
        _buffer.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        return count;
    }

    private bool Fill()
    {
        try
        {
            (_start, _end) = (0, _text.Read(_buffer));
        }
        catch (PackingException error)
        {
            throw input.Error(error.Message);
        }

        var chars = _buffer.AsSpan(0, _end);
        if ((_sinceToken += _end) > InputLimits.LineLength)
        {
            throw input.Error(string.Create(CultureInfo.InvariantCulture, $"a tag or a value is longer than the limit of {InputLimits.LineLength:N0} characters"));
        }

        if (chars.Contains(TextDecoder.Undecodable))
        {
            throw input.Error($"the text is not valid {_text.EncodingName}; --encoding names another encoding");
        }

        if (_text.SawCodePage && !_warned)
        {
            _warned = true;
            input.Warn("not all of the text is UTF-8, and the rest is read as Windows-1252; --encoding names another code page");
        }

        _start = _begun ? 0 : _end - chars.TrimStart("\ufeff \t\r\n").Length;
        _begun |= _start < _end;
        return _end > 0;
    }
}
