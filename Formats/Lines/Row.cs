using System.Globalization;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Lines;

/// <summary>A line and its fields. Readers refill one instance, so that a line allocates nothing: keep a <see cref="Copy"/>, never the row.</summary>
internal sealed class Row(string source)
{
    /// <summary>The line, and after it the fields that differ from their spelling in it.</summary>
    private char[] _chars = [];
    private (int Start, int Length)[] _fields = [];
    private int _length;
    private int _used;

    public long Number { get; private set; }

    public int Count { get; private set; }

    public ReadOnlySpan<char> Line => _chars.AsSpan(0, _length);

    /// <summary>The first character that is no space, or NUL in a blank line.</summary>
    public char Lead { get; private set; }

    public bool IsBlank => Lead == '\0';

    /// <summary>Whether it starts as comments do, in one format or another.</summary>
    public bool IsMarked => Lead is '#' or '%';

    public bool IsBlankOrMarked => IsBlank || IsMarked;

    /// <summary>Whether it is a comment beyond doubt. A name such as #tag starts the same way.</summary>
    public bool IsComment => IsMarked && (Line.TrimStart() is not [_, var next, ..] || char.IsWhiteSpace(next) || next is '#' or '%' or '-' or '=' or '*' or '!');

    /// <summary>The number of fields, without the empty ones at the end.</summary>
    public int Width
    {
        get
        {
            var width = Count;
            while (width > 0 && _fields[width - 1].Length == 0)
            {
                width--;
            }

            return width;
        }
    }

    /// <summary>The fields as strings, for the few lines that are looked at closely.</summary>
    public string[] Cells => [.. Enumerable.Range(0, Count).Select(index => this[index].ToString())];

    /// <summary>The words of a comment, without its mark.</summary>
    public string[] CommentWords => Line.Trim().TrimStart("#%").ToString().Split([' ', '\t', '\u00a0'], count: 64, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Empty past the last field.</summary>
    public ReadOnlySpan<char> this[int field] => field < Count ? _chars.AsSpan(_fields[field].Start, _fields[field].Length) : [];

    /// <summary>Takes a new line, as yet without fields.</summary>
    public void Load(long number, ReadOnlySpan<char> line)
    {
        if (_chars.Length < line.Length)
        {
            _chars = new char[Math.Max(line.Length, 2 * _chars.Length)];
        }

        line.CopyTo(_chars);
        (Number, Count, _length, _used) = (number, 0, line.Length, line.Length);
        Lead = line.TrimStart() is [var first, ..] ? first : '\0';
    }

    /// <summary>Splits at runs of tabs and spaces of any width. Double quotes hold a name with spaces together.</summary>
    public Row SplitAtBlanks()
    {
        Count = 0;
        _used = _length;
        var line = Line;
        for (var at = 0; at < line.Length; at++)
        {
            if (IsSpace(line[at]))
            {
                continue;
            }

            var start = at;
            if (line[at] == '"' && QuotedLength(line[at..]) is > 2 and var length && (at + length == line.Length || IsSpace(line[at + length])))
            {
                AddQuoted(start, length);
                at += length;
                continue;
            }

            do
            {
                at++;
            }
            while (at < line.Length && (line[at] is > ' ' and < '\u00a0' || !IsSpace(line[at])));

            Add(start, at - start);
        }

        return this;
    }

    /// <summary>Drops the end of the line, from the first # that follows a space and at least <paramref name="complete"/> fields.</summary>
    public Row CutComment(int complete)
    {
        for (var field = complete; field < Count; field++)
        {
            if (_fields[field].Start is > 0 and var start && start < _length && _chars[start] == '#' && IsSpace(_chars[start - 1]))
            {
                (Count, _length) = (field, start - 1);
            }
        }

        return this;
    }

    /// <summary>In a CSV row, drops a comment that shares the last cell with a number, or with the second of two names. "Apt #3" is a name.</summary>
    public void CutCommentInCell(int complete)
    {
        for (var field = 1; field < Count; field++)
        {
            var cell = this[field];
            if (cell.IndexOf('#') is > 1 and var mark && IsSpace(cell[mark - 1]) && _fields[field].Start < _length && _chars[_fields[field].Start - 1] != '"'
                && (NumberReader.LooksNumeric(cell[..mark].TrimEnd()) ? cell[mark..] is not [_, >= '0' and <= '9', ..] : Count == 2 && complete == 2 && cell[mark..] is [_, ' ', not (>= '0' and <= '9'), ..]))
            {
                (_fields[field].Length, Count) = (cell[..mark].TrimEnd().Length, field + 1);
            }
        }
    }

    /// <summary>Drops the end of a line that is yet to be split.</summary>
    public void Shorten(int length) => _length = length;

    /// <summary>Makes one field of a date and the time of day after it.</summary>
    public void JoinClocks()
    {
        for (var field = 1; field < Count; field++)
        {
            if (this[field] is [_, ':', _, _, ..] or [_, _, ':', _, _, ..] or "AM" or "PM" && TimeReader.IsDate(this[field - 1])
                && _fields[field - 1].Start < _length && _fields[field].Start < _length)
            {
                _fields[field - 1].Length = _fields[field].Start + _fields[field].Length - _fields[field - 1].Start;
                Array.Copy(_fields, field + 1, _fields, field, --Count - field);
                field--;
            }
        }
    }

    /// <summary>Adds a CSV cell, given as a part of the line, without its padding and its quotes.</summary>
    public void AddCell(int start, int length, char separator)
    {
        var padded = _chars.AsSpan(start, length);
        var cell = padded.Trim();
        start += length - padded.TrimStart().Length;
        if (cell is ['"', ..] && QuotedLength(cell) == cell.Length)
        {
            AddQuoted(start, cell.Length);
            var inner = this[Count - 1];
            _fields[Count - 1] = (_fields[Count - 1].Start + inner.Length - inner.TrimStart().Length, inner.Trim().Length);
        }
        else if (cell.ContainsAny(separator, '\n'))
        {
            throw Error("a stray quote runs into the next cell; put the whole cell in quotes, and double the quotes inside it");
        }
        else
        {
            Add(start, cell.Length);
        }
    }

    public Row Copy() => new(source) { _chars = _chars[.._used], _fields = _fields[..Count], _length = _length, _used = _used, Number = Number, Count = Count, Lead = Lead };

    public InputException Error(string cause) => InputException.At(source, Number, $"{cause}, in \"{InputException.Excerpt(Line)}\"");

    /// <param name="role">What the field is, such as "weight".</param>
    public InputException Error(int field, string role, string fault) =>
        Error(this[field].IsEmpty ? $"the {role} is missing" : $"the {role} '{InputException.Excerpt(this[field])}' {fault}");

    public bool IsWhole(int field) => NumberReader.IsDigits(this[field]);

    public long Whole(int field, string role, long least, long most) =>
        NumberReader.TryWhole(this[field], out var number) && number >= least && number <= most ? number
        : throw Error(field, role, IsWhole(field) ? $"is outside the declared range, {Text.Of(least)} to {Text.Of(most)}" : "is not a whole number");

    /// <summary>A header's count of things, which must be within a limit.</summary>
    public long Declared(ReadOnlySpan<char> count, string things, long limit = long.MaxValue) =>
        NumberReader.TryWhole(count, out var number) && number <= limit ? number
        : throw Error(NumberReader.IsDigits(count)
            ? string.Create(CultureInfo.InvariantCulture, $"the header declares more {things} than the limit of {limit:N0}")
            : $"the number of {things} '{InputException.Excerpt(count)}' is not a whole number");

    /// <summary>A weight in a format that fixes how numbers are written.</summary>
    public double Weight(int field) => NumberReader.TryPlain(this[field], out var weight) ? weight : throw Error(field, "weight", "is not a finite number");

    private static bool IsSpace(char letter) => letter is ' ' or '\t' || (letter >= '\u00a0' && char.IsWhiteSpace(letter));

    /// <summary>The length up to and with the closing quote, or 0 if there is none.</summary>
    private static int QuotedLength(ReadOnlySpan<char> text)
    {
        for (var at = 1; at < text.Length; at++)
        {
            if (text[at] == '"' && (++at == text.Length || text[at] != '"'))
            {
                return at;
            }
        }

        return 0;
    }

    private void AddQuoted(int start, int length)
    {
        var inner = _chars.AsSpan(start + 1, length - 2);
        if (!inner.Contains('"'))
        {
            Add(start + 1, inner.Length);
            return;
        }

        var plain = inner.ToString().Replace("\"\"", "\"");
        if (_chars.Length < 2 * _length)
        {
            Array.Resize(ref _chars, 2 * _length);
        }

        plain.CopyTo(_chars.AsSpan(_used));
        Add(_used, plain.Length);
        _used += plain.Length;
    }

    private void Add(int start, int length)
    {
        if (Count == _fields.Length)
        {
            Array.Resize(ref _fields, Math.Max(4, 2 * Count));
        }

        _fields[Count++] = (start, length);
    }
}
