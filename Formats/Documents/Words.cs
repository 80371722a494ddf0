using System.Globalization;
using System.Text;

namespace Dmpc.Formats.Documents;

/// <summary>Cuts DOT or GML into words, quoted strings and marks. Both are free in their layout.</summary>
/// <param name="isDot">DOT has C's comments, backslashes in strings, and strings in angle brackets.</param>
internal sealed class Words(Reading input, bool isDot)
{
    public const char Bare = 'w';
    public const char Quoted = '"';
    public const char Arrow = '>';
    public const char End = '\0';

    private string _line = "";
    private int _at;

    /// <summary>One of the constants, or the mark itself.</summary>
    public char Kind { get; private set; }

    public string Text { get; private set; } = "";

    public long Line { get; private set; } = 1;

    public bool IsText => Kind is Bare or Quoted;

    /// <summary>The opening lines as one text, for a signature.</summary>
    public static string Opening(Reading input) =>
        string.Join('\n', input.Lines.Sample().Where(row => !row.IsBlankOrMarked).Take(100).Select(row => row.Line[..Math.Min(500, row.Line.Length)].ToString()));

    public bool Is(string keyword) => Kind == Bare && Text.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    /// <summary>Moves on if this is the mark.</summary>
    public bool Skip(char mark)
    {
        var found = Kind == mark;
        if (found)
        {
            Next();
        }

        return found;
    }

    public string Take(string expected)
    {
        var text = IsText ? Text : throw Expected(expected);
        Next();
        return text;
    }

    public InputException Expected(string what) => Error($"expected {what}, {(Kind == End ? "and the input ends" : $"not '{InputException.Excerpt(Text)}'")}");

    public InputException Error(string cause) => input.Error(Line, cause);

    public void Next()
    {
        if (!SkipSpace())
        {
            (Kind, Text) = (End, "");
            return;
        }

        var start = _at++;
        var first = _line[start];
        if (first == '"' || (isDot && first == '<'))
        {
            (Kind, Text) = (Quoted, Enclosed(first));
            return;
        }

        Kind = isDot && _line.AsSpan(start) is ['-', '-' or '>', ..] ? Arrow : InWord(first) || first == '-' ? Bare : first == Arrow ? '?' : first;
        _at += Kind == Arrow ? 1 : 0;
        while (Kind == Bare && _at < _line.Length && (InWord(_line[_at]) || (_line.AsSpan(_at - 1) is ['e' or 'E', '-' or '+', >= '0' and <= '9', ..] && !char.IsLetter(first))))
        {
            _at++;
        }

        Text = _line[start.._at];
    }

    private bool InWord(char letter) => !char.IsWhiteSpace(letter) && (isDot ? char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.' or > '\u007f' : letter is not ('[' or ']' or '"'));

    private bool NextLine()
    {
        var row = input.Lines.Next();
        (_line, _at, Line) = (row?.Line.ToString() ?? "", 0, row?.Number ?? Line);
        return row is not null;
    }

    private bool SkipSpace()
    {
        while (true)
        {
            var rest = _line.AsSpan(_at).TrimStart();
            _at = _line.Length - rest.Length;
            if (isDot && rest is ['/', '*', ..])
            {
                var opened = Line;
                for (_at += 2; (_at = _line.IndexOf("*/", _at, StringComparison.Ordinal)) < 0;)
                {
                    _ = NextLine() ? 0 : throw input.Error(opened, "a comment is never closed");
                }

                _at += 2;
            }
            else if (!(rest is [] or ['#', ..] || (isDot && rest is ['/', '/', ..])))
            {
                return true;
            }
            else if (!NextLine())
            {
                return false;
            }
        }
    }

    private string Enclosed(char opening)
    {
        var (text, opened, depth) = (new StringBuilder(), Line, 1);
        while (text.Length <= InputLimits.LineLength)
        {
            var rest = _line.AsSpan(_at++);
            if (rest is [] || (isDot && rest is ['\\']))
            {
                text.Append(rest is [] ? "\n" : "");
                _ = NextLine() ? 0 : throw input.Error(opened, "a quote is never closed");
            }
            else if (isDot && opening == '"' && rest is ['\\', '"' or '\\', ..])
            {
                text.Append(rest[1] == '"' ? "\"" : @"\\");
                _at++;
            }
            else if (opening == '"' ? rest[0] == '"' : (depth += rest[0] == '<' ? 1 : rest[0] == '>' ? -1 : 0) == 0)
            {
                return text.ToString();
            }
            else
            {
                text.Append(rest[0]);
            }
        }

        throw input.Error(opened, string.Create(CultureInfo.InvariantCulture, $"a string is longer than the limit of {InputLimits.LineLength:N0} characters"));
    }
}
