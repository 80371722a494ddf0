using System.Text;
using System.Text.Json;

namespace Dmpc.Formats.Documents;

/// <summary>Feeds the framework's JSON reader a block at a time.</summary>
internal sealed class JsonTokens(Reading input) : IDisposable
{
    private readonly DocumentText _text = new(input);
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();
    private readonly char[] _chars = new char[4096];
    private JsonReaderState _state = new(new() { MaxDepth = InputLimits.Nesting + 1, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
    private byte[] _bytes = new byte[1 << 16];
    private int _start;
    private int _end;
    private bool _ended;

    public JsonTokenType Type { get; private set; }

    /// <summary>A name, a string, or a number as it is written. Null for anything else.</summary>
    public string? Value { get; private set; }

    public long Line { get; private set; } = 1;

    /// <summary>None at the end.</summary>
    public JsonTokenType Next()
    {
        try
        {
            while (true)
            {
                var reader = new Utf8JsonReader(_bytes.AsSpan(_start, _end - _start), _ended, _state);
                var found = reader.Read();
                Line += _bytes.AsSpan(_start, (int)reader.BytesConsumed).Count((byte)'\n');
                (_start, _state, Type) = (_start + (int)reader.BytesConsumed, reader.CurrentState, found ? reader.TokenType : JsonTokenType.None);
                if (found || _ended)
                {
                    _text.SawToken();
                    Value = Type is JsonTokenType.String or JsonTokenType.PropertyName ? reader.GetString() : Type == JsonTokenType.Number ? Encoding.UTF8.GetString(reader.ValueSpan) : null;
                    return reader.CurrentDepth < InputLimits.Nesting ? Type : throw input.Error(Line, InputLimits.TooDeep);
                }

                Fill();
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw input.Error(((error as JsonException)?.LineNumber + 1) ?? Line, $"this is not valid JSON: {InputException.Excerpt(error.Message.Split(" LineNumber")[0], length: 200)}");
        }
    }

    public void Dispose() => _text.Dispose();

    /// <summary>It at least doubles what is pending, so that a long token is not scanned over and over.</summary>
    private void Fill()
    {
        var rest = _bytes.AsSpan(_start, _end - _start);
        _bytes = 4 * rest.Length > _bytes.Length ? new byte[4 * rest.Length] : _bytes;
        rest.CopyTo(_bytes);
        (_start, _end) = (0, rest.Length);
        while (!_ended && _bytes.Length - _end > 4 * _chars.Length)
        {
            var read = _text.Read(_chars);
            _ended = read == 0;
            _end += _encoder.GetBytes(_chars.AsSpan(0, read), _bytes.AsSpan(_end), flush: _ended);
        }
    }
}
