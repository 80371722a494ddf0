using System.Text.RegularExpressions;

namespace Dmpc.Formats.Tables;

internal enum ColumnRole
{
    Unknown,
    Source,
    Target,
    Weight,
    Time,
    Id,

    /// <summary>Something that describes an edge and is no vertex, such as Gephi's Type and Label.</summary>
    Attribute,
}

/// <summary>What a header's names mean. Case, spaces, punctuation and a unit in brackets do not count.</summary>
internal static partial class ColumnNames
{
    public static ColumnRole RoleOf(string name) => Plain(name) switch
    {
        var plain when SourceName().IsMatch(plain) => ColumnRole.Source,
        var plain when TargetName().IsMatch(plain) => ColumnRole.Target,
        "weight" or "weights" or "edgeweight" or "w" or "wt" or "cost" or "length" or "distance" or "dist" or "rating" or "value" => ColumnRole.Weight,
        "time" or "t" or "ts" or "timestamp" or "date" or "datetime" or "unixts" or "unixtime" or "epoch" or "createdat" or "year" or "day" or "when" => ColumnRole.Time,
        "id" or "edgeid" or "edge" or "index" or "idx" or "key" or "row" or "rowid" or "rownum" or "seq" or "no" or "unnamed0" or "" => ColumnRole.Id,
        "type" or "label" => ColumnRole.Attribute,
        _ when WeightWord().IsMatch(name) => ColumnRole.Weight,
        _ when TimeWord().IsMatch(name) => ColumnRole.Time,
        _ => ColumnRole.Unknown,
    };

    /// <summary>Whether it is the very name of its role, which goes before a synonym.</summary>
    public static bool IsExact(string name, ColumnRole role) => Plain(name).Equals(role.ToString(), StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether it is a word that people use for a column of vertices, and hardly for a vertex.</summary>
    public static bool IsVertexWord(string name) => VertexWord().IsMatch(Plain(name));

    public static bool EndsInId(string name) => IdWord().IsMatch(name);

    public static bool HasBothEnds(string[] names) =>
        (names.Any(name => RoleOf(name) == ColumnRole.Source) && names.Any(name => RoleOf(name) == ColumnRole.Target))
        || ColumnPairs.In(names).Exists(pair => pair.Stem != "" && pair.Marker is "from" or "source" or "src" or "start" && ColumnPairs.IsOfVertices(pair.Stem));

    /// <summary>Without a unit in brackets, and without the type in a name such as weight:float. Neo4j's types for the two ends are their names.</summary>
    public static string Untyped(string name) => name.Replace("(s)", "", StringComparison.Ordinal).Split('(', '[')[0].Split(':') switch
    {
        [_, var type] when type.ToUpperInvariant() is "START_ID" or "END_ID" => type,
        [not "" and var bare, var type] when type.ToLowerInvariant() is "int" or "integer" or "long" or "short" or "float" or "double" or "number" or "string" or "str" or "date" or "datetime" or "id" => bare,
        var parts => string.Join(':', parts),
    };

    /// <summary>The common part of a pair such as node1 and node2, or "Person A" and "Person B".</summary>
    public static string? StemOf(string first, string second) =>
        first.Length >= 3 && first.Length == second.Length && first[..^1] == second[..^1]
        && (char.ToLowerInvariant(first[^1]), char.ToLowerInvariant(second[^1])) is ('1', '2') or ('2', '1') or ('a', 'b') or ('b', 'a') ? first[..^1] : null;

    private static string Plain(string name) => name.Length > 64 ? name : string.Concat(Untyped(name).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex("^(source|src|from|origin|sender)(node|vertex)?(id|name)?$")]
    private static partial Regex SourceName();

    [GeneratedRegex("^(target|tgt|trg|dst|dest|destination|to|receiver|recipient)(node|vertex)?(id|name)?$")]
    private static partial Regex TargetName();

    [GeneratedRegex("(^|[ _.-])(?i:weight)($|[ _.-])|[a-z]Weight$")]
    private static partial Regex WeightWord();

    [GeneratedRegex("(^|[ _.-])(?i:time|timestamp|date|datetime)($|[ _.-])|[ _](?i:at)$|[a-z](Time|Timestamp|Date|At)$")]
    private static partial Regex TimeWord();

    [GeneratedRegex("[ _.-](?i:id)$|[a-z]I[dD]$")]
    private static partial Regex IdWord();

    [GeneratedRegex("^(node|vertex|name|person|user|item|friend|author|character|parent|child|head|tail|calle[re]|followe[red]|neighbou?r)(id|name)?$")]
    private static partial Regex VertexWord();
}
