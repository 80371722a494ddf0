using System.Text.RegularExpressions;
using Dmpc.Formats.Lines;
using Dmpc.Formats.Values;

namespace Dmpc.Formats.Tables;

/// <summary>Two columns whose names differ in one word, as "From Bus" and "To Bus" or bus0 and bus1 do.</summary>
/// <param name="Stem">What the names share.</param>
/// <param name="Marker">The word that only the first one has.</param>
internal sealed record ColumnPair(int First, int Second, string Stem, string Marker)
{
    /// <summary>Whether the names are words that no row of data would have.</summary>
    public bool IsWorded => Marker.Length > 2;
}

/// <summary>Finds the columns that belong together: an edge's two ends, and the start and the end of its life.</summary>
internal static partial class ColumnPairs
{
    private const int MostColumns = 200;

    private static readonly ILookup<string, string> Ends = Parse("from:to source:target source:destination source:dest source:sink src:dst src:dest src:tgt src:trg origin:destination origin:dest orig:dest start:end begin:end "
        + "init:term tail:head parent:child left:right first:second home:away sender:receiver sender:recipient caller:callee follower:followee citing:cited bait:prey subject:object ego:alter "
        + "upstream:downstream payer:payee buyer:seller lender:borrower winner:loser von:nach origen:destino "
        + "0:1 1:2 a:b u:v i:j f:t s:t");

    /// <summary>These name measurements as often as vertices.</summary>
    private static readonly ILookup<string, string> WeakEnds = Parse("x:y in:out up:down pre:post dep:arr departure:arrival a:z p:q");

    private static readonly ILookup<string, string> Spans = Parse("start:end start:stop start:finish begin:end onset:terminus onset:offset first:last since:until from:to from:until "
        + "started:ended created:deleted created:removed added:removed added:deleted inserted:deleted insert:delete opened:closed birth:death");

    /// <summary>The pairs that could be an edge's ends, from left to right.</summary>
    public static List<ColumnPair> In(string[] names) =>
        [.. Find(names, Ends).Concat(Find(names, WeakEnds).Where(pair => IsOfVertices(pair.Stem))).Where(pair => !Measure().IsMatch(pair.Stem)).OrderBy(pair => Math.Min(pair.First, pair.Second))];

    /// <summary>A pair such as pre and post, where it follows a column of row ids and its values recur on both sides.</summary>
    public static ColumnPair? AfterRowIds(string[] names, List<Row> rows, int ids) =>
        Find(names, WeakEnds).Find(pair => pair.First > ids && pair.Second == pair.First + 1 && !Measure().IsMatch(pair.Stem) && FirstColumn.HidesEnds(rows, ids, pair.First));

    /// <summary>The start and the end of an interval: times in most rows, so that a bad cell is an error. The second may be missing. "From Switching Time" belongs to an end of the edge.</summary>
    public static ColumnPair? Span(string[] names, List<Row> rows) => Find(names, Spans).Find(pair =>
        2 * rows.Count(row => TableHeader.IsValue(row[pair.First]) && (IsOpen(row[pair.Second]) || TableHeader.IsValue(row[pair.Second]))) > rows.Count
        && (pair.Stem == "" ? AreNoEnds(pair, names, rows) : Moment().IsMatch(pair.Stem) && (pair.Marker != "from" || pair.Stem.Length <= "timestamp".Length)));

    /// <summary>Whether an end says that there is none yet.</summary>
    public static bool IsOpen(ReadOnlySpan<char> end) => end.Length < 9 && end.ToString().ToLowerInvariant() is "" or "na" or "n/a" or "nan" or "nat" or "null" or "none" or "inf" or "infinity" or "-" or @"\n";

    /// <summary>Whether the names alone show that the columns hold vertices.</summary>
    public static bool NamesVertices(ColumnPair pair) => pair.IsWorded || pair.Stem == "" || IsOfVertices(pair.Stem);

    public static bool IsOfVertices(string stem) => Vertex().IsMatch(stem);

    /// <summary>Names such as start and end, or from and to, are times only if they hold dates or other columns are the edge's ends.</summary>
    private static bool AreNoEnds(ColumnPair pair, string[] names, List<Row> rows)
    {
        var others = In(names).FindAll(other => other.First != pair.First);
        if (others.Exists(other => rows.TrueForAll(row => Timeline.PairOf(row[other.First].ToString(), row[other.Second].ToString()) == Timeline.PairOf(row[pair.First].ToString(), row[pair.Second].ToString()))))
        {
            // OSMnx gives the ends twice, as u and v and as from and to.
            return false;
        }

        return rows.TrueForAll(row => TimeReader.IsDate(row[pair.First])) || (pair.Marker == "from"
            ? others.Exists(other => other.Stem == "" ? other.Marker is "source" or "src" || other.First < pair.First : other.Marker != "from" && other.First < pair.First && IsOfVertices(other.Stem))
            : others.Exists(other => (other.IsWorded && (other.Stem == "" || other.Marker != pair.Marker)) || other.First < pair.First)
                || (names.Take(pair.First).Count(name => ColumnNames.RoleOf(name) == ColumnRole.Unknown) >= 2 && !FirstColumn.HoldsRowIds(rows, 0)
                    && !rows.Exists(row => NumberReader.TryPlain(row[pair.First], out var start) && NumberReader.TryPlain(row[pair.Second], out var end) && end < start)));
    }

    private static ILookup<string, string> Parse(string pairs) => pairs.Split(' ').Select(pair => pair.Split(':')).ToLookup(pair => pair[0], pair => pair[1]);

    private static List<ColumnPair> Find(string[] names, ILookup<string, string> markers)
    {
        var words = names.Take(MostColumns).Select(name => name.Length > 64 ? [] : Word().Matches(ColumnNames.Untyped(name)).Select(word => word.Value.ToLowerInvariant()).ToArray()).ToList();
        var plain = words.ConvertAll(parts => string.Concat(parts));
        List<ColumnPair> pairs = [];
        foreach (var (column, parts) in words.Index())
        {
            // Without spaces or capitals, as in fromnode or nodea, only a word for a vertex shows where the marker is.
            var joined = parts is [var one] && Joined().Match(one) is { Success: true } match ? match.Groups.Values.Skip(1).Select(group => group.Value).ToArray() : parts;
            for (var at = 0; at < joined.Length; at++)
            {
                var (before, after) = (string.Concat(joined[..at]), string.Concat(joined[(at + 1)..]));
                if (markers[joined[at]].Select(other => plain.IndexOf(before + other + after)).FirstOrDefault(other => other >= 0, -1) is >= 0 and var second
                    && (before + after != "" || !char.IsDigit(joined[at][0])))
                {
                    pairs.Add(new(column, second, before + after, joined[at]));
                }
            }
        }

        return [.. pairs.OrderBy(pair => Math.Min(pair.First, pair.Second))];
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex("^(from|source|src|start|begin|origin|init|f|a|u|i)?(node|bus|vertex|gene|protein|station|id|time|date|t(?=start|begin))(id)?(a|u|i|from|start|begin)?$")]
    private static partial Regex Joined();

    [GeneratedRegex("node|vertex|bus|gene|protein|station|stop|user|person|interactor|junction|airport|neuron|site|account|^(id|v|n)$")]
    private static partial Regex Vertex();

    [GeneratedRegex("time|date|^(t|ts|at|on|year|day|valid|active|step|frame|epoch|seen)$")]
    private static partial Regex Moment();

    [GeneratedRegex("time|date|^(t|ts|at|year|day|valid|x|y|z|lat|lon|lng|latitude|longitude|port|score|weight|type|class|age)$")]
    private static partial Regex Measure();
}
