using Dmpc.Formats.Lines;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Tables;

/// <summary>Which column holds what, counted from 0. The user's choices go first, then a header's names, then positions.</summary>
internal sealed class Columns
{
    private readonly string[]? _names;
    private readonly Row _first;
    private readonly List<Row> _rows;
    private readonly HashSet<int> _taken = [];

    /// <param name="first">The header or the first edge, for messages.</param>
    /// <param name="rows">The opening rows of data.</param>
    /// <param name="reserved">The columns that a stream uses for its actions or intervals.</param>
    /// <param name="timed">Whether times are of use without a window.</param>
    public Columns(Reading input, string[]? names, int width, Row first, List<Row> rows, int[]? reserved = null, bool timed = false)
    {
        _taken.UnionWith(reserved ?? []);
        string? doubt = null;
        (_names, Width, _first, _rows) = (names, width, first, rows);
        var options = input.Options;
        var weighted = options.Weight != ReadOptions.NoColumn;
        var (source, target) = (Chosen(options.Source, "--source"), Chosen(options.Target, "--target"));
        if (source is not null && source == target)
        {
            throw first.Error("--source and --target are the same column");
        }

        (Weight, Time) = (weighted ? Chosen(options.Weight, "--weight") : null, Chosen(options.Time, "--time"));
        if (names is not null)
        {
            (source, target) = (source ?? Named(ColumnRole.Source), target ?? Named(ColumnRole.Target));
            if ((source is null || target is null) && (options.Source ?? options.Target) is null && (Paired(source ?? target, ref doubt) ?? BesideLoneEnd(source ?? target, ref doubt)) is { } pair)
            {
                (source, target) = (pair.First, pair.Second);
                _taken.UnionWith([pair.First, pair.Second]);
            }

            Weight ??= weighted ? Named(ColumnRole.Weight) : null;
            Time ??= options.Window is null && !timed ? null : Named(ColumnRole.Time) ?? Take(column => Holds(column, cell => TimeReader.IsDate(cell)));
            if ((source is null) != (target is null) && (options.Source ?? options.Target) is null && Enumerable.Range(0, width).Count(MayBeVertex) > 1)
            {
                throw first.Error($"only one end of an edge has a name that says so; give {(source is null ? "--source" : "--target")}");
            }
        }

        if (source is null && target is null && Enumerable.Range(0, width).Where(MayBeVertex).ToList() is [0, var next, _, ..])
        {
            if (Time is null && FirstColumn.HoldsTimes(rows))
            {
                throw first.Error("column 1 looks like a time; give --time 1 --source 2 --target 3, or --source 1 if it holds vertices");
            }

            if (names is not null && ColumnNames.EndsInId(names[0]) && !ColumnNames.EndsInId(names[next]))
            {
                throw first.Error($"{Label(0)} could name the row or a vertex; give --source and --target");
            }
        }

        const string Missing = "a column is missing: an edge needs two vertices (--source and --target pick them, --separator says what parts them, and --skip passes over a title)";
        Source = source ?? Take(MayBeVertex) ?? throw first.Error(Missing);
        Target = target ?? Take(MayBeVertex) ?? throw first.Error(Missing);
        if (names is null)
        {
            var lone = options.Window is not null && Time is null && width == 3;
            var dates = Holds(2, cell => TimeReader.IsDate(cell));
            Weight ??= weighted && !lone && (Math.Max(Source, Target) == 1 || width <= 4) ? Take(column => column == (dates ? 3 : 2) && !Holds(column, cell => cell == "")) : null;
            Time ??= options.Window is null ? null : Take(column => column == (dates || lone || Weight == 3 ? 2 : 3));
        }

        Time = options.Window is null ? (timed ? Time : null) : Time ?? throw first.Error("--window needs a column of times; name it with --time");
        var spare = weighted && Weight is null ? Take(column => RoleOf(column) == ColumnRole.Unknown && (column > 0 || !FirstColumn.HoldsRowIds(rows, 0)) && Holds(column, cell => NumberReader.LooksNumeric(cell))) : null;
        var action = reserved is null && options.Action is null ? Take(column => names?[column].ToLowerInvariant() is "action" or "op" or "operation") : null;
        Remark = doubt is not null ? doubt
            : action is not null ? $"every row is taken as an insertion, as {Label(action.Value)} has no known actions; --insert-words and --delete-words name them, and --action none says that there are none"
            : source is null && target is null && FirstColumn.HidesEnds(rows, Source, Target)
                ? $"{Label(Source)} is taken as the source, but looks like row ids; if so, give --source {Text.Of(Target + 1)} --target {Text.Of(Target + 2)}, and otherwise --source {Text.Of(Source + 1)}"
            : source is null && target is null && names is not null && BetterEnds() is { } better
                ? $"{Label(Source)} and {Label(Target)} are taken as the ends, but share no name, as {Label(better)} and {Label(better + 1)} do; --source and --target settle it"
            : spare is not null ? $"every weight is 1, though {Label(spare.Value)} holds numbers; --weight {Text.Of(spare.Value + 1)} takes them, and --weight none says not to"
            : names is null && width > 4 && options.Source is null ? $"only the first 4 of the {Text.Of(width)} columns are used; --source, --target, --weight and --time pick others"
            : names is null && options.Source is null && FirstColumn.HoldsOpcodes(rows) ? "column 1 has only 0 and 1, or 1 and 2, and is taken as vertices; if they insert and delete, give --action 1 --insert-words N --delete-words N"
            : null;
    }

    public int Width { get; }

    public int Source { get; }

    public int Target { get; }

    public int? Weight { get; }

    /// <summary>Null where times are of no use.</summary>
    public int? Time { get; }

    /// <summary>A warning about columns that were left unused.</summary>
    public string? Remark { get; }

    public override string ToString() =>
        $"source = {Label(Source)}, target = {Label(Target)}, {(Weight is { } weight ? $"weight = {Label(weight)}" : "no weights")}{(Time is { } time ? $", time = {Label(time)}" : "")}";

    public static string Label(int column, string[]? names) => $"column {Text.Of(column + 1)}{(names is null ? "" : $" '{InputException.Excerpt(names[column])}'")}";

    /// <summary>The column that an option names.</summary>
    public static int? Find(string? choice, string option, string[]? header, int width, Row first)
    {
        if (choice is null)
        {
            return null;
        }

        var names = header ?? [];
        var matches = Enumerable.Range(0, names.Length).Where(column => names[column].Equals(choice.Trim(), StringComparison.OrdinalIgnoreCase)).ToList();
        matches = matches.Count > 1 ? matches.FindAll(column => names[column] == choice) : matches;
        return NumberReader.TryWhole(choice, out var number) && number >= 1 && number <= width ? (int)number - 1
            : matches is [var only] ? only
            : throw first.Error($"{option} '{choice}' is missing or not unique.{Spelling.Suggest(choice, names)} Give a column from 1 to {Text.Of(width)}{(header is null ? ", as there is no header" : " or its name")}");
    }

    private string Label(int column) => Label(column, _names);

    /// <summary>The ends by their paired names. Numbers such as score1 and score2 do not displace two columns that could be the ends.</summary>
    /// <param name="named">The one end whose name says so by itself.</param>
    private ColumnPair? Paired(int? named, ref string? doubt)
    {
        bool IsFree(int column) => (column == named || !_taken.Contains(column)) && !Holds(column, cell => TimeReader.IsDate(cell)) && !_rows.Exists(row => row[column].IsEmpty && _rows[0][column].IsEmpty);
        var pairs = ColumnPairs.In(_names!).FindAll(pair => IsFree(pair.First) && IsFree(pair.Second) && (named is null || named == pair.First || named == pair.Second));
        var usual = Enumerable.Range(0, Width).Where(MayBeVertex).Take(2).ToList();
        var best = pairs.Find(pair => usual.Contains(pair.First) && usual.Contains(pair.Second) && (ColumnPairs.NamesVertices(pair) || !Holds(pair.First, cell => cell.Contains('.'))))
            ?? pairs.Find(ColumnPairs.NamesVertices) ?? pairs.Find(pair => !_rows.Exists(row => row[pair.First].Contains('.') && NumberReader.LooksNumeric(row[pair.First])))
            ?? (named is null && usual is [var ids, _] && ColumnPairs.AfterRowIds(_names!, _rows, ids) is { } weak && IsFree(weak.First) && IsFree(weak.Second) ? weak : null);
        if (best is null || usual is not [var one, var other] || usual.Contains(best.First) || usual.Contains(best.Second)
            || (best.Stem != "" && (ColumnPairs.IsOfVertices(best.Stem) || best.Marker is "from" or "source" or "src" or "origin")))
        {
            return best;
        }

        var linked = FirstColumn.Values(_rows, one).Overlaps(FirstColumn.Values(_rows, other)) && !(FirstColumn.HoldsRowIds(_rows, one) && Holds(one, cell => NumberReader.LooksNumeric(cell)));
        if (linked || (best.Stem != "" && Holds(best.First, cell => NumberReader.LooksNumeric(cell)) && !FirstColumn.HoldsRowIds(_rows, one)))
        {
            doubt = $"{Label(one)} and {Label(other)} are taken as the ends, though {Label(best.First)} and {Label(best.Second)} make a pair; --source and --target settle it";
            return null;
        }

        return best;
    }

    /// <summary>In "gene1,gene2,source" the source is where the row comes from.</summary>
    private ColumnPair? BesideLoneEnd(int? named, ref string? doubt) => named is not null && Paired(null, ref doubt) is { } pair && ColumnPairs.IsOfVertices(pair.Stem) ? pair : null;

    /// <summary>The first of two later columns that share their names, where the supposed ends share none.</summary>
    private int? BetterEnds() => _rows.Count < 8 || FirstColumn.Values(_rows, Source).Overlaps(FirstColumn.Values(_rows, Target)) ? null
        : Enumerable.Range(Target, Math.Clamp(Width - Target - 1, 0, 30)).Cast<int?>().FirstOrDefault(column => FirstColumn.LookLikeEnds(_rows, column!.Value)
            && RoleOf(column.Value) == ColumnRole.Unknown && RoleOf(column.Value + 1) == ColumnRole.Unknown && (FirstColumn.HoldsRowIds(_rows, Source) || !TableHeader.IsValue(_rows[0][column.Value])));

    /// <summary>In "v,w" and "s,t" the second letter is a vertex.</summary>
    private ColumnRole RoleOf(int column) => _names is null || (column == 1 && _names[1].Length == 1) ? ColumnRole.Unknown : ColumnNames.RoleOf(_names[column]);

    private bool Holds(int column, Func<string, bool> kind) => _rows.Count > 0 && _rows.TrueForAll(row => kind(row[column].ToString()));

    private bool MayBeVertex(int column) =>
        !_taken.Contains(column) && (_names is null || (RoleOf(column) == ColumnRole.Unknown && !Holds(column, cell => TimeReader.IsDate(cell))));

    private int? Take(Func<int, bool> fits)
    {
        var column = Enumerable.Range(0, Width).Where(column => !_taken.Contains(column)).FirstOrDefault(fits, -1);
        return column >= 0 && _taken.Add(column) ? column : null;
    }

    private int? Chosen(string? choice, string option)
    {
        var column = Find(choice, option, _names, Width, _first);
        _taken.UnionWith(column is null ? [] : [column.Value]);
        return column;
    }

    private int? Named(ColumnRole role)
    {
        var found = Enumerable.Range(0, Width).Where(column => !_taken.Contains(column) && RoleOf(column) == role).ToList();
        if (found.Exists(column => ColumnNames.IsExact(_names![column], role)) && role != ColumnRole.Time)
        {
            found = found.FindAll(column => ColumnNames.IsExact(_names![column], role));
        }
        else if (role == ColumnRole.Weight)
        {
            // A synonym is only a guess, so it has to hold numbers.
            found = found.FindAll(column => _rows.Count == 0 || _rows.Exists(row => NumberReader.LooksNumeric(row[column])));
        }

        var option = role.ToString().ToLowerInvariant();
        return found.Count > 1 ? throw _first.Error($"both {Label(found[0])} and {Label(found[1])} could be the {option}; give --{option}") : Take(found.Contains);
    }
}
