using System.CommandLine;
using Dmpc.Formats;
using Dmpc.Spec;

namespace Dmpc.Cli.Running;

/// <summary>The options that say how an input is read.</summary>
internal sealed class InputOptions
{
    private static readonly Dictionary<string, bool> Answers = new() { ["yes"] = true, ["no"] = false };
    private static readonly Dictionary<string, char> Separators = new() { ["comma"] = ',', ["semicolon"] = ';', ["tab"] = '\t', ["space"] = ' ' };
    private static readonly Dictionary<string, char> Marks = new() { ["point"] = '.', ["comma"] = ',' };
    private static readonly Dictionary<string, bool> Orders = new() { ["day-first"] = true, ["month-first"] = false };

    private readonly Option<string> _format = new("--format") { Description = $"Overrides detection: {string.Join(", ", GraphSource.FormatNames)}.", HelpName = "NAME" };
    private readonly Option<string> _source = Column("--source", "an edge's first vertex");
    private readonly Option<string> _target = Column("--target", "an edge's second vertex");
    private readonly Option<string> _weight = Column("--weight", "weights", $" In GraphML and the like, an attribute. '{ReadOptions.NoColumn}' makes every weight 1.");
    private readonly Option<string> _time = Column("--time", "times or dates");
    private readonly Option<string> _action = Column("--action", "verbs or signs that make the rows updates", $" '{ReadOptions.NoColumn}' makes every row an edge.");
    private readonly Option<string> _insertWords = Words("--insert-words", "insert an edge");
    private readonly Option<string> _deleteWords = Words("--delete-words", "delete an edge");
    private readonly Option<string> _queryWords = Words("--query-words", "ask about two vertices");
    private readonly Option<string> _startTime = Column("--start-time", "the times at which edges are inserted");
    private readonly Option<string> _endTime = Column("--end-time", "the times at which edges are deleted", $" '{ReadOptions.NoColumn}' keeps every edge.");
    private readonly Option<string> _member = new("--member") { Description = "The file to read in a zip or tar archive.", HelpName = "NAME" };
    private readonly Option<string> _window = new("--window") { Description = "Sort the records by time, and delete each edge T after it was last seen: 3600, 12h, 7d.", HelpName = "T" };
    private readonly Option<string> _header = Choice("--header", "Whether a table has a header.", Answers.Keys);
    private readonly Option<string> _separator = new("--separator") { Description = $"What parts the columns: {string.Join(", ", Separators.Keys)}, or one character.", HelpName = "S" };
    private readonly Option<string> _decimal = Choice("--decimal", "The decimal mark. The other one may group thousands.", Marks.Keys);
    private readonly Option<string> _dates = Choice("--dates", "How to read 01/02/2024.", Orders.Keys);
    private readonly Option<string> _encoding = new("--encoding") { Description = "For text that is not Unicode, such as windows-1251.", HelpName = "NAME" };
    private readonly Option<int> _skip = new("--skip") { Description = "Pass over the first K lines.", HelpName = "K" };

    public InputOptions(Command command)
    {
        foreach (var option in (Option[])[_format, _source, _target, _weight, _time, _action, _insertWords, _deleteWords, _queryWords, _startTime, _endTime, _window, _header, _separator, _decimal, _dates, _encoding, _skip, _member])
        {
            command.Add(option);
        }
    }

    public ReadOptions Read(ParseResult parsed) => new()
    {
        Format = parsed.GetValue(_format),
        Source = parsed.GetValue(_source),
        Target = parsed.GetValue(_target),
        Weight = parsed.GetValue(_weight),
        Time = parsed.GetValue(_time),
        Action = parsed.GetValue(_action),
        InsertWords = parsed.GetValue(_insertWords),
        DeleteWords = parsed.GetValue(_deleteWords),
        QueryWords = parsed.GetValue(_queryWords),
        StartTime = parsed.GetValue(_startTime),
        EndTime = parsed.GetValue(_endTime),
        Member = parsed.GetValue(_member),
        Window = parsed.GetValue(_window),
        Header = Chosen(parsed, _header, Answers),
        Separator = parsed.GetValue(_separator) switch
        {
            @"\t" => '\t',
            [var letter and ('\t' or (>= ' ' and <= '~' and not '"'))] => letter,
            _ => Chosen(parsed, _separator, Separators),
        },
        DecimalMark = Chosen(parsed, _decimal, Marks),
        DayFirst = Chosen(parsed, _dates, Orders),
        Encoding = parsed.GetValue(_encoding),
        Skip = parsed.GetValue(_skip) is >= 0 and var skip ? skip : throw new InputException("--skip takes a number of lines, from 0"),
    };

    private static Option<string> Column(string name, string content, string more = "") =>
        new(name) { Description = $"The column of {content}, by name or by number from 1.{more}", HelpName = "COLUMN" };

    private static Option<string> Words(string name, string meaning) => new(name) { Description = $"The actions that {meaning}, parted by commas.", HelpName = "WORDS" };

    private static Option<string> Choice(string name, string description, IEnumerable<string> values) => new(name) { Description = description, HelpName = string.Join('|', values) };

    private static T? Chosen<T>(ParseResult parsed, Option<string> option, Dictionary<string, T> values)
        where T : struct =>
        parsed.GetValue(option) is not { } typed ? null
        : values.TryGetValue(typed, out var value) ? value
        : throw new InputException($"{option.Name} takes {string.Join(" or ", values.Keys)}, not '{typed}'.{Spelling.Suggest(typed, values.Keys)}");
}
