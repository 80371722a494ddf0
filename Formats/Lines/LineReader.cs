using System.Buffers;
using System.Globalization;
using System.Text;
using Dmpc.Spec;

namespace Dmpc.Formats.Lines;

/// <summary>Cuts text into lines at LF, CRLF or CR. It can look ahead, and never waits for more than the line that is asked for.</summary>
internal sealed class LineReader(string source, TextDecoder text, int skip, Action<string> warn)
{
    /// <summary>How many lines of data the detection of formats and columns goes by.</summary>
    public const int SampleRows = 1000;

    private const int MostLinesAhead = 100_000;
    private const int MostCharsAhead = 4_000_000;

    private static readonly SearchValues<char> Binary = SearchValues.Create([.. Enumerable.Range(1, 31).Select(code => (char)code).Except("\t\f\e")]);

    private readonly Row _row = new(source);
    private readonly List<Row> _ahead = [];
    private int _taken;
    private long _charsAhead;
    private char[] _buffer = new char[4 * TextDecoder.Block];
    private int _start;
    private int _end;
    private long _number;
    private List<Row>? _sample;
    private bool _afterReturn;
    private bool _warnedOfCodePage;

    public string Source => source;

    /// <summary>Whether the lines looked at are all that there are.</summary>
    public bool Ended { get; private set; }

    /// <summary>Whether looking ahead met a fault, which no other reading of the lines gets past.</summary>
    public bool Failed { get; private set; }

    /// <summary>The opening characters if they start with a bracket, as XML and JSON do, and otherwise nothing. It is asked for before any line.</summary>
    public string Head => field ??= ReadHead();

    /// <summary>The lines that <see cref="Next"/> would give.</summary>
    public IEnumerable<Row> Rest()
    {
        while (Next() is { } row)
        {
            yield return row;
        }
    }

    /// <summary>The next line, not yet split. It is valid until the next call.</summary>
    public Row? Next() => _taken < _ahead.Count ? _ahead[_taken++] : Read();

    /// <summary>The opening lines, split at blanks and read only as far as they are enumerated.</summary>
    public IEnumerable<Row> Opening()
    {
        for (var index = 0; index < _ahead.Count || LookAhead(); index++)
        {
            yield return _ahead[index];
        }
    }

    /// <summary>The opening lines, up to <see cref="SampleRows"/> that cannot be comments.</summary>
    public List<Row> Sample()
    {
        var rows = 0;
        return _sample ??= [.. Opening().TakeWhile(row => row.IsBlankOrMarked || row[0] is "c" || ++rows <= SampleRows)];
    }

    private string ReadHead()
    {
        ReadOnlySpan<char> Start() => _buffer.AsSpan(_start, _end - _start).TrimStart("\ufeff \t\r\n");
        while (_end < 8 * TextDecoder.Block && Start() is [] or ['<' or '{' or '[', ..] && Fill())
        {
        }

        return Start() is ['<' or '{' or '[', ..] ? Start().ToString() : "";
    }

    private bool LookAhead()
    {
        Failed = true;
        var row = _ahead.Count == MostLinesAhead || _charsAhead > MostCharsAhead ? null : Read();
        Failed = false;
        if (row is null)
        {
            return false;
        }

        _ahead.Add(row.Copy().SplitAtBlanks());
        _charsAhead += row.Line.Length;
        return true;
    }

    private Row? Read()
    {
        while (Cut(out var line))
        {
            // Files that were joined keep their byte-order marks.
            _row.Load(++_number, line.TrimStart('\ufeff'));
            if (line.ContainsAny('\0', TextDecoder.Undecodable) || (text.SawCodePage && line.ContainsAny(Binary)))
            {
                throw _row.Error(line.Contains(TextDecoder.Undecodable)
                    ? $"the text is not valid {text.EncodingName}; --encoding names another encoding"
                    : "this is binary data, not text");
            }

            if (text.SawCodePage && !_warnedOfCodePage && !_row.IsComment && !Ascii.IsValid(line))
            {
                _warnedOfCodePage = true;
                warn($"{source}: not all of the text is UTF-8, and the rest is read as Windows-1252 (line {Text.Of(_number)} as \"{InputException.Excerpt(line)}\"); --encoding names another code page");
            }

            // A code fence comes along when a sample is copied from a README.
            if (_number > skip && !(line.StartsWith("```") && !line.TrimEnd().TrimStart('`').ContainsAnyExceptInRange('a', 'z')))
            {
                return _row;
            }
        }

        Ended = true;
        return null;
    }

    private bool Cut(out ReadOnlySpan<char> line)
    {
        var searched = 0;
        while (true)
        {
            if (_afterReturn && _start < _end)
            {
                _start += _buffer[_start] == '\n' ? 1 : 0;
                _afterReturn = false;
            }

            var rest = _buffer.AsSpan(_start, _end - _start);
            var found = rest[searched..].IndexOfAny('\n', '\r');
            line = found < 0 ? rest : rest[..(searched + found)];
            if (line.Length > InputLimits.LineLength)
            {
                _row.Load(_number + 1, line[..100]);
                throw _row.Error(line.Contains('\0') ? "this is binary data, not text"
                    : string.Create(CultureInfo.InvariantCulture, $"the line is longer than the limit of {InputLimits.LineLength:N0} characters"));
            }

            if (found >= 0)
            {
                _afterReturn = rest[line.Length] == '\r';
                _start += line.Length + 1;
                return true;
            }

            searched = rest.Length;
            if (!Fill())
            {
                line = _buffer.AsSpan(_start, _end - _start);
                _start = _end;
                return !line.IsEmpty;
            }
        }
    }

    private bool Fill()
    {
        if (_buffer.Length - _end < 2 * TextDecoder.Block)
        {
            var rest = _buffer.AsSpan(_start, _end - _start);
            _buffer = rest.Length > _buffer.Length / 2 ? new char[2 * _buffer.Length] : _buffer;
            rest.CopyTo(_buffer);
            (_start, _end) = (0, rest.Length);
        }

        try
        {
            var read = text.Read(_buffer.AsSpan(_end));
            _end += read;
            return read > 0;
        }
        catch (Packing.PackingException error)
        {
            throw InputException.At(source, _number + 1, error.Message);
        }
    }
}
