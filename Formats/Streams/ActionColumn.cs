using Dmpc.Formats.Lines;
using Dmpc.Formats.Tables;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Streams;

/// <summary>Judges whether a column says what to do with each row's edge. The best sign is that its deletions undo its insertions.</summary>
internal static class ActionColumn
{
    /// <summary>After this many deletions the picture is clear.</summary>
    private const int Enough = 1000;

    /// <summary>Whether the opening rows' cells look like actions at all. It is cheap, and what follows is not.</summary>
    public static bool MayBe(List<Row> rows, int column, string? name, Verbs verbs)
    {
        var known = 0;
        foreach (var row in rows)
        {
            known += verbs.Of(row[column]) is null ? 0 : 1;
        }

        return rows.Exists(row => row.Count > 2) && (rows.Exists(row => NumberReader.LooksNumeric(row[column]))
            ? (known == rows.Count && (column != 1 || IsNamed(name) || !rows.Exists(row => row[column] is "0"))) || (IsNamed(name) && HasTwoWords())
            : 3 * known > 2 * rows.Count || HasTwoWords());

        bool HasTwoWords() => rows.Count > 5 && !rows.Exists(row => row[column].IsEmpty) && rows.DistinctBy(row => row[column].ToString()).Take(3).Count() == 2;
    }

    public static Evidence? Weigh(Reading input, StreamLayout layout, List<Row> rows, string? name, Verbs verbs)
    {
        var column = layout.Action!.Value;
        var (label, option) = ($"column {Text.Of(column + 1)}", $"--action {Text.Of(column + 1)}");
        var words = rows.Select(row => row[column].ToString()).Distinct().ToList();
        if (words.Count == 2 && words.Exists(word => verbs.Of(word) is null))
        {
            var (undone, missed, _) = Follow(rows, layout, word => word == words[0] ? UpdateKind.InsertEdge : UpdateKind.DeleteEdge);
            var (insert, delete) = (InputException.Excerpt(words[0]), InputException.Excerpt(words[1]));
            if (undone >= 3 && missed == 0)
            {
                return new(Sureness.Plausible, $"each '{delete}' in {label} undoes an earlier '{insert}'", $"{option} --insert-words {insert} --delete-words {delete}");
            }

            if (3 * rows.Count(row => verbs.Of(row[column]) is not null) <= 2 * rows.Count || words.Exists(word => NumberReader.LooksNumeric(word)))
            {
                return null;
            }
        }

        var signs = words.TrueForAll(word => NumberReader.LooksNumeric(word)) || (column >= 2 && words.TrueForAll(word => word is "+" or "-"));
        if (signs && column > 0 && !IsNamed(name) && words.Contains("0"))
        {
            // 1 and 0 are opcodes at the start of a row, and more often weights elsewhere.
            return Follow(rows, layout, word => verbs.Of(word)) is ( >= 3, 0, _) ? new(Sureness.Plausible, $"each 0 in {label} undoes an earlier 1", option) : null;
        }

        if (signs && column > 0 && !IsNamed(name) && words.TrueForAll(word => verbs.Of(word) == UpdateKind.InsertEdge) && !input.Survey().Any(row => row.Line.Contains('-')))
        {
            return null;
        }

        var (undoing, idle, early) = Follow(input.Grid.Survey().Where(row => row.Number >= rows[0].Number), layout, word => verbs.Of(word), strict: signs);
        if (signs)
        {
            // A 1 and a 0 that start a row may be vertices, which a few rows cannot rule out.
            var sure = idle == 0 && (name is null || ColumnNames.RoleOf(name) != ColumnRole.Weight);
            return undoing + early <= 0 || (column == 0 && name is null && undoing < 2 && words.TrueForAll(word => word is "0" or "1")) ? null
                : sure || IsNamed(name) ? new(Sureness.Likely, $"each deletion in {label} undoes an earlier insertion")
                : idle == 0 || (undoing + early >= 4 * (idle - early) && undoing + early >= 3) ? new(Sureness.Plausible, $"the signs in {label} mostly undo each other, like updates", option) : null;
        }

        var alsoVertices = rows.Exists(row => words.Contains(row[layout.Source].ToString()) || words.Contains(row[layout.Target].ToString()));
        var spelled = words.Exists(word => Verbs.IsWord(word) || word is "+");
        var numbered = rows.TrueForAll(row => row.IsWhole(layout.Source) && (row.IsWhole(layout.Target) || row[layout.Target].IsEmpty));
        var weighted = rows.TrueForAll(row => NumberReader.LooksNumeric(row[layout.Target]) && !NumberReader.LooksNumeric(row[layout.Source]));
        var likely = (undoing > 0 && undoing >= idle && (spelled || numbered || (!weighted && (!alsoVertices || idle == 0)))) || (IsNamed(name) && undoing + idle > 0)
            || (name is null && !alsoVertices && (spelled || (numbered && rows.DistinctBy(row => (row[column].ToString(), row[layout.Source].ToString())).Count() < rows.Count)));
        return likely ? new(Sureness.Likely, $"{label} holds verbs such as '{InputException.Excerpt(words[0])}'")
            : (name is null ? numbered && rows.Count > 3 : spelled && idle > 0) ? new(Sureness.Plausible, $"{label} may hold verbs such as '{InputException.Excerpt(words[0])}'", option) : null;
    }

    /// <summary>How many of the opening deletions find their edge, if the columns are laid out so.</summary>
    public static int Undoing(List<Row> rows, StreamLayout layout, Verbs verbs) => Follow(rows, layout, word => verbs.Of(word)).Undoing;

    /// <summary>Where no name says which columns are the ends, and most deletions miss, two later columns in which all find their edge are the ends.</summary>
    public static StreamLayout WithFittingEnds(StreamLayout layout, List<Row> rows, Verbs verbs)
    {
        bool IsFree(int column) => column != layout.Action && column != layout.Weight && column != layout.Time;
        return Follow(rows, layout, word => verbs.Of(word)) is var (undoing, idle, _) && undoing >= idle ? layout
            : Enumerable.Range(layout.Target, Math.Clamp(layout.Width - layout.Target - 1, 0, 30)).Where(column => IsFree(column) && IsFree(column + 1) && FirstColumn.LookLikeEnds(rows, column))
                .Select(column => layout with { Source = column, Target = column + 1, Remark = null })
                .FirstOrDefault(other => Follow(rows, other, word => verbs.Of(word)) is ( >= 3, 0, _), layout);
    }

    public static bool IsNamed(string? name) => name?.ToLowerInvariant() is "action" or "op" or "operation" or "event" or "change" or "update" or "verb" or "command" or "cmd" or "opcode";

    /// <summary>Counts the deletions that find their edge, those that do not, and how many of those come before its insertion.</summary>
    /// <param name="strict">Whether a cell that is no action rules the column out, and so every row counts.</param>
    private static (int Undoing, int Idle, int Early) Follow(IEnumerable<Row> rows, StreamLayout layout, Func<string, UpdateKind?> kindOf, bool strict = false)
    {
        Dictionary<(string, string), int> present = [];
        List<(string, string)> idle = [];
        var undoing = 0;
        foreach (var row in rows)
        {
            var (kind, pair) = (kindOf(row[layout.Action!.Value].ToString()), Timeline.PairOf(row[layout.Source].ToString(), row[layout.Target].ToString()));
            if (kind == UpdateKind.InsertEdge)
            {
                present[pair] = present.GetValueOrDefault(pair) + 1;
            }
            else if (kind == UpdateKind.DeleteEdge && present.GetValueOrDefault(pair) > 0)
            {
                present[pair]--;
                undoing++;
            }
            else if (kind == UpdateKind.DeleteEdge)
            {
                idle.Add(pair);
            }
            else if (strict)
            {
                return default;
            }

            if (idle.Count >= Enough || (!strict && undoing >= Enough))
            {
                break;
            }
        }

        return (undoing, idle.Count, idle.Count(pair => present.GetValueOrDefault(pair) > 0));
    }
}
