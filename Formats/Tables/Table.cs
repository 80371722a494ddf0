using System.Text.RegularExpressions;
using Dmpc.Formats.Lines;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Tables;

/// <summary>A table whose header and columns are settled. It turns rows into edges.</summary>
internal sealed partial class Table
{
    private readonly Reading _input;
    private readonly char _separator;
    private readonly Row? _header;
    private readonly Columns _columns;
    private readonly NumberReader _weights;
    private readonly Row? _firstEdge;
    private readonly Match? _snapCounts;
    private readonly long _namesLine;
    private long _edges;
    private bool _warnedOfMark;
    private bool _expectsNumbers;

    private Table(Reading input, char separator, List<Row> opening, Row? header, List<Row> data)
    {
        (_input, _separator, _header, _firstEdge) = (input, separator, header, data.FirstOrDefault());
        var first = header ?? data[0];
        var width = header?.Width ?? Math.Min(first.Count, data.Max(row => row.Width));
        var names = header?.Cells[..width] ?? (input.Options.Header is null ? TableHeader.InComment(opening, separator, width, data) : null);
        _namesLine = header is null && names is not null ? opening.TakeWhile(row => row.IsBlankOrMarked).Last(row => row.IsMarked).Number : 0;
        _columns = new Columns(input, names, width, first, data);
        _expectsNumbers = data.Count(row => row.IsWhole(_columns.Source) && row.IsWhole(_columns.Target)) is var numbered and >= 2 && 2 * numbered >= data.Count;
        _snapCounts = opening.TakeWhile(row => row.IsBlankOrMarked).Select(row => SnapCounts().Match(row.Line.ToString())).FirstOrDefault(match => match.Success);

        // Spreadsheets write semicolons where the comma is the decimal mark.
        var usualMark = separator == ';' ? ',' : '.';
        (_weights, Times) = (new NumberReader("weight", input.Options.DecimalMark, usualMark), new TimeReader(input.Options, usualMark));
        _weights.Study(_columns.Weight is null ? [] : data, _columns.Weight ?? 0);
        Times.Study(_columns.Time is null ? [] : data, _columns.Time ?? 0);
        input.ReadAs($"{Separators.Describe(separator)}{(header is null ? "" : $", with a header on line {Text.Of(header.Number)}")}: {_columns}");
        if (_columns.Remark is { } remark)
        {
            input.Warn(remark);
        }
    }

    public TimeReader Times { get; }

    /// <summary>Null if there are no rows.</summary>
    /// <param name="opening">The opening lines.</param>
    /// <param name="sample">The opening rows, split into cells.</param>
    public static Table? Of(Reading input, char separator, List<Row> opening, List<Row> sample)
    {
        var rows = sample.FindAll(row => !row.IsMarked);
        if (rows.Count == 0)
        {
            if (sample.Find(row => !row.IsComment && row.Width > 1) is { } doubtful)
            {
                WarnOfMark(input, doubtful);
            }

            input.ReadAs("an empty graph");
            return null;
        }

        if (input.Options is { Format: null, Source: null })
        {
            OddTables.Refuse(rows);
        }

        return TableHeader.Find(input, rows, separator) is { } header
            ? new Table(input, separator, opening, rows[header], rows[(header + 1)..])
            : new Table(input, separator, opening, header: null, rows[TableHeader.TitlesAboveNumbers(input, rows)..]);
    }

    /// <summary>False for titles, the header, blank rows and comments.</summary>
    public bool HoldsEdge(Row row)
    {
        if (row.Width == 0 || row.Number <= _namesLine || row.Number <= _header?.Number || (_header is null && !row.IsMarked && row.Number < _firstEdge!.Number))
        {
            return false;
        }

        if (row.IsMarked)
        {
            // CSV has no comments, so under a header a full row that starts with #tag is an edge.
            var mayBeEdge = !row.IsComment && row.Count >= _columns.Width && row.Width <= _columns.Width;
            if (mayBeEdge && !_warnedOfMark && !ColumnNames.HasBothEnds(row.Cells))
            {
                _warnedOfMark = true;
                WarnOfMark(_input, row, asEdges: _header is not null && _separator != Separators.Blanks);
            }

            return mayBeEdge && _header is not null && _separator != Separators.Blanks;
        }

        if (_header is not null && row.Line.SequenceEqual(_header.Line))
        {
            _input.Warn(row.Number, "the header is repeated, and skipped");
            return false;
        }

        return true;
    }

    public Update<string> Edge(Row row)
    {
        if (row.Count < _columns.Width || row.Width > _columns.Width)
        {
            var first = (_header ?? _firstEdge)!;
            var hint = _edges == 1 && _header is null ? $" (if line {Text.Of(first.Number)} is no edge, give --skip {Text.Of(first.Number)} or --format)" : _header is null ? " (--format adjacency reads lists of neighbours)" : "";
            throw row.Error($"{(row.Count < _columns.Width ? "a column is missing" : "there are too many columns")}: line {Text.Of(first.Number)} has {Text.Of(_columns.Width)} and this one has {Text.Of(row.Count)}{hint}");
        }

        if (_expectsNumbers && !(row.IsWhole(_columns.Source) && row.IsWhole(_columns.Target)))
        {
            WarnOfWords(row);
        }

        _edges++;
        return new Update<string>(UpdateKind.InsertEdge, Vertex(row, _columns.Source, "source"), Vertex(row, _columns.Target, "target"), _columns.Weight is { } weight ? _weights.Read(row, weight) : 1, row.Number);
    }

    public decimal Time(Row row) => Times.Read(row, _columns.Time!.Value);

    /// <summary>Gives the warnings that need the number of rows.</summary>
    public void Finish()
    {
        if (_snapCounts is not null && NumberReader.TryWhole(_snapCounts.Groups[1].ValueSpan, out var declared))
        {
            _input.CompareCount("edges", declared, _edges);
        }

        if (_header is null && _input.Options.Header is null && _edges > 3 && _firstEdge is { } first && first.IsWhole(0)
            && (first.Count == 2 || (first.Count == 3 && first[0].SequenceEqual(first[1]))) && NumberReader.TryWhole(first[first.Count - 1], out var count) && count == _edges - 1)
        {
            _input.Warn(first.Number, $"\"{InputException.Excerpt(first.Line)}\" is taken as an edge; if it counts the vertices and edges, give --skip {Text.Of(first.Number)}");
        }
    }

    private static void WarnOfMark(Reading input, Row row, bool asEdges = false) =>
        input.Warn(row.Number, $"lines such as \"{InputException.Excerpt(row.Line)}\" are taken as "
            + (asEdges ? $"edges; a comment needs a space after its {row.Lead}" : $"comments; a name that starts with {row.Lead} needs double quotes"));

    [GeneratedRegex(@"^#\s*Nodes:\s*[0-9]+\s+Edges:\s*([0-9]+)")]
    private static partial Regex SnapCounts();

    /// <summary>Among numbered vertices, a word is more often a total, a missing value or a foreign comment. A first row has its own warning.</summary>
    private void WarnOfWords(Row row)
    {
        static bool IsWord(ReadOnlySpan<char> cell) => !cell.IsEmpty && !NumberReader.LooksNumeric(cell);

        if ((_edges > 0 || _header is not null) && (IsWord(row[_columns.Source]) || IsWord(row[_columns.Target])))
        {
            _expectsNumbers = false;
            _input.Warn(row.Number, $"\"{InputException.Excerpt(row.Line)}\" is taken as an edge, though most vertices are numbers; a comment starts with # or %");
        }
    }

    private string Vertex(Row row, int column, string role) =>
        row[column].IsEmpty ? throw row.Error($"the {role} is missing: column {Text.Of(column + 1)} is empty{(_edges == 1 ? $" (--{role} picks another)" : "")}") : _input.Names.Of(row[column]);
}
