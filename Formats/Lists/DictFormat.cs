using System.Text.RegularExpressions;
using Dmpc.Formats.Lines;
using Dmpc.Formats.Values;
using Dmpc.Spec;

namespace Dmpc.Formats.Lists;

/// <summary>NetworkX's default edge list: two names and a Python dict.</summary>
internal sealed partial class DictFormat : IGraphFormat
{
    public string Name => "networkx";

    public bool TakesWeight => true;

    public Evidence? Weigh(Reading input) => Evidence.Certain(
        (input.Options with { Weight = null }).ColumnOption is null && input.Lines.Sample().Find(row => !row.IsBlankOrMarked) is { } first && Ends(first) is not null,
        "a Python dict follows the two names");

    public IEnumerable<Update<string>> Read(Reading input)
    {
        input.ReadAs("NetworkX's edge list");
        var attributes = new EdgeAttributes(input);
        while (input.Lines.Next() is { } row)
        {
            if (!row.IsBlankOrMarked)
            {
                var (u, v, dict) = Ends(row) ?? throw row.Error("expected two names and a dict, as in \"a b {'weight': 2}\"; names with spaces need a comma or a tab between them");
                yield return new Update<string>(UpdateKind.InsertEdge, input.Names.Of(u), input.Names.Of(v), Weight(row, dict, attributes), row.Number);
            }
        }

        attributes.Finish();
    }

    /// <summary>The character before the dict is the one that parts the names.</summary>
    private static (string U, string V, int Dict)? Ends(Row row)
    {
        var dict = row.Line.IndexOf('{');
        if (dict < 4 || row.Line[(dict + 1)..].TrimStart() is not ['}' or '\'' or '"' or (>= '0' and <= '9'), ..])
        {
            return null;
        }

        var names = row.Line[..dict].TrimEnd('"').TrimEnd(' ').ToString();
        var parts = names is [.., ',' or ';' or '|' or '\t'] ? names[..^1].Split(names[^1], StringSplitOptions.TrimEntries)
            : row.Line[dict - 1] != ' ' ? [] : Tuples().Match(names) is { Success: true } tuples ? [tuples.Groups[1].Value, tuples.Groups[2].Value] : names.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        static string Bare(string name) => name is ['"', _, .., '"'] ? name[1..^1] : name;
        return parts is [not "" and var u, not "" and var v] ? (Bare(u), Bare(v), dict) : null;
    }

    private static double Weight(Row row, int start, EdgeAttributes attributes)
    {
        var line = row.Line;
        var (depth, colon, entry, quote, weight) = (0, -1, start + 1, '\0', 1.0);
        for (var at = start; at < line.Length; at++)
        {
            var letter = line[at];
            if (quote != '\0' || letter is '\'' or '"')
            {
                at += letter == '\\' ? 1 : 0;
                quote = quote == '\0' ? letter : letter == quote ? '\0' : quote;
                continue;
            }

            depth += letter is '{' or '[' or '(' ? 1 : letter is '}' or ']' or ')' ? -1 : 0;
            colon = depth == 1 && letter == ':' ? at : colon;
            if ((depth == 0 || (depth == 1 && letter == ',')) && colon >= entry)
            {
                // NumPy writes np.float64(2.5).
                var value = line[(colon + 1)..at].Trim();
                value = value.StartsWith("np.") && value is [.., ')'] && value.IndexOf('(') is > 0 and var open ? value[(open + 1)..^1] : value;
                weight = attributes.Weight(line[entry..colon].Trim(" '\""), value.Trim("'\""), row.Number) ?? weight;
                entry = at + 1;
            }

            if (depth == 0)
            {
                return line[(at + 1)..].TrimStart("\" \t,;") is [] or ['#', ..] ? weight : throw row.Error("something follows the dict");
            }
        }

        throw row.Error("the dict is never closed");
    }

    [GeneratedRegex(@"^(\([^()]*\)) (\([^()]*\))$")]
    private static partial Regex Tuples();
}
