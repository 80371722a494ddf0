using Dmpc.Formats.Documents;
using Dmpc.Formats.Lists;
using Dmpc.Formats.Streams;
using Dmpc.Formats.Tables;
using Dmpc.Spec;

namespace Dmpc.Formats;

/// <summary>The format that an input is read in, and the evidence for it. Two plausible formats are an error.</summary>
internal sealed record FormatChoice(IGraphFormat Format, Evidence Evidence)
{
    /// <summary>The first that is certain ends the search, so that a pipe of updates is not waited for.</summary>
    private static readonly IGraphFormat[] Candidates =
    [
        new GraphMlFormat(), new GexfFormat(), new NodeLinkFormat(), new UpdateFormat(), new MatrixMarketFormat(), new KonectFormat(), new SequenceFormat(),
        new DotFormat(), new GmlFormat(), new PajekFormat(), new SteinLibFormat(), new TntpFormat(), new Graph6Format(), new PaceFormat(), new DimacsFormat(),
        new DictFormat(), new MetisFormat(), new StreamFormat(), new CountedFormat(), new MatrixFormat(), new SifFormat(), new AdjacencyFormat(), new TableFormat("edges"),
    ];

    private static readonly IGraphFormat[] Formats = [.. Candidates, new TableFormat("csv"), new TableFormat("tsv")];

    private static readonly Dictionary<string, string> Aliases = new(StringComparer.OrdinalIgnoreCase)
    {
        ["snap"] = "edges",
        ["edgelist"] = "edges",
        ["gr"] = "dimacs",
        ["col"] = "dimacs",
        ["matrix-market"] = "mtx",
        ["matrixmarket"] = "mtx",
        ["adjlist"] = "adjacency",
        ["stp"] = "steinlib",
        ["g6"] = "graph6",
    };

    public static IEnumerable<string> Names => Formats.Select(format => format.Name);

    public static FormatChoice Named(string name) => new(
        Array.Find(Formats, format => format.Name.Equals(Aliases.GetValueOrDefault(name, name), StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"There is no format '{name}'.{Spelling.Suggest(name, Names)} Choose from {string.Join(", ", Names)}."),
        new(Sureness.Certain, "--format names it"));

    public static FormatChoice Of(Reading input)
    {
        if (Contenders(input) is var rivals && rivals is [var only])
        {
            return only;
        }

        var readings = rivals.Select(rival => $"with {rival.Evidence.Option ?? $"--format {rival.Format.Name}"}, as {rival.Evidence.Why}");
        throw input.Lines.Sample().First(row => !row.IsBlankOrMarked).Error($"this can be read as different graphs: {string.Join("; or ", readings)}");
    }

    /// <summary>The best reading, or all that are in doubt.</summary>
    public static List<FormatChoice> Contenders(Reading input)
    {
        List<FormatChoice> found = [];
        foreach (var format in Candidates)
        {
            if (format.Weigh(input) is not { } evidence)
            {
                continue;
            }

            if (evidence.Sureness == Sureness.Certain)
            {
                return [new(format, evidence)];
            }

            found.Add(new(format, evidence));
        }

        ForeignFormats.Refuse(input);
        var rivals = found.FindAll(choice => choice.Evidence.Sureness >= Sureness.Plausible);
        return rivals switch
        {
            [] => [found[0]],
            [{ Evidence.Sureness: Sureness.Likely } likely, { Format: TableFormat }] => [likely],
            [{ Format: TableFormat } table] when found.Find(choice => choice.Format is CountedFormat) is { } missed =>
                [table with { Evidence = table.Evidence with { Doubt = missed.Evidence.Doubt } }],
            _ => rivals,
        };
    }
}
