using System.Globalization;
using Dmpc.Formats.Lines;
using Dmpc.Formats.Values;

namespace Dmpc.Formats.Tables;

/// <summary>An input cut into cells, for every format that has no syntax of its own. What the cells mean is left to them.</summary>
internal sealed class Grid
{
    private readonly Reading _input;

    /// <summary>How many cells a row has before a # can start a comment.</summary>
    private readonly int _complete = 2;

    public Grid(Reading input)
    {
        _input = input;
        var options = input.Options;
        Opening = input.Lines.Sample();
        Opening.ForEach(RequireShort);
        Separator = options.Separator ?? (Is("tsv") ? '\t' : Separators.Detect(Opening, Is("csv") || input.HasExtension(".csv", ".tsv")));

        // A column may hold #tags or colours, if a header or the user says that it is one.
        _complete = int.MaxValue;
        var top = Split(input.Lines.Opening()).FirstOrDefault(row => row.Width > 0 && !row.IsMarked)?.Cells ?? [];
        var asked = new[] { options.Source, options.Target, options.Time }.Max(choice => NumberReader.TryWhole(choice, out var column) ? (int)Math.Min(column, top.Length) : 0);
        _complete = Math.Max(Math.Max(2, asked), top.Any(cell => TableHeader.IsValue(cell)) ? 0 : top.TakeWhile(cell => !cell.StartsWith('#')).Count());

        // Of the marked rows above the table, which are never edges, one is enough for a warning.
        var (begun, chars) = (false, 0L);
        foreach (var row in Split(input.Lines.Opening()))
        {
            if (row.Width > 0 && !row.IsComment && ((begun |= !row.IsMarked) || Sample.Count == 0))
            {
                Sample.Add(row.Copy());
                chars += row.Line.Length;
            }

            if (begun && (Sample.Count >= LineReader.SampleRows || (chars >= InputLimits.RowLength && Sample.Count > 2)))
            {
                break;
            }
        }

        Rows = Sample.FindAll(row => !row.IsMarked);

        bool Is(string format) => format.Equals(options.Format, StringComparison.OrdinalIgnoreCase);
    }

    public char Separator { get; }

    /// <summary>The opening lines, comments too.</summary>
    public List<Row> Opening { get; }

    /// <summary>The opening rows, with those that start as comments do and may be none.</summary>
    public List<Row> Sample { get; } = [];

    /// <summary>The opening rows that are no comments.</summary>
    public List<Row> Rows { get; }

    /// <summary>Spreadsheets write semicolons where the comma is the decimal mark.</summary>
    public char UsualMark => Separator == ';' ? ',' : '.';

    /// <summary>Null if the user's options say that the rows are edges, or if they cannot be cut.</summary>
    public static Grid? ForGuessing(Reading input) => (input.Options with { Weight = null, Separator = null, DecimalMark = null }).ColumnOption is null ? input.GridOrNull : null;

    public NumberReader Numbers(string role) => new(role, _input.Options.DecimalMark, UsualMark);

    /// <summary>Consumes the input. Each row is valid until the next.</summary>
    public IEnumerable<Row> Read() => Split(_input.Lines.Rest());

    /// <summary>As <see cref="Read"/>, without blank rows and comments.</summary>
    public IEnumerable<Row> Records() => Read().Where(IsRecord);

    /// <summary>The same rows as <see cref="Records"/>, from a pass of their own.</summary>
    public IEnumerable<Row> Survey() => Split(_input.Survey()).Where(IsRecord);

    private static bool IsRecord(Row row) => row.Width > 0 && !row.IsMarked;

    private static void RequireShort(Row row)
    {
        if (row.Line.Length > InputLimits.RowLength && !row.IsComment)
        {
            throw row.Error(string.Create(CultureInfo.InvariantCulture, $"the row is longer than the limit of {InputLimits.RowLength:N0} characters"));
        }
    }

    private IEnumerable<Row> Split(IEnumerable<Row> lines) => Separator == Separators.Blanks ? SplitAtBlanks(lines) : CsvRows.Of(lines, _input.Lines.Source, Separator, _complete);

    private IEnumerable<Row> SplitAtBlanks(IEnumerable<Row> lines)
    {
        foreach (var line in lines)
        {
            RequireShort(line);
            var row = line.SplitAtBlanks();
            if (row.Line.ContainsAny(':', '#'))
            {
                // The opening lines are shared with the other formats.
                row = row.Copy();
                row.JoinClocks();
                row.CutComment(Math.Max(_complete, row[2] is not "#" && Streams.Verbs.IsWord(row[0]) ? 3 : 0));
            }

            yield return row;
        }
    }
}
