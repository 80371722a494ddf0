using System.CommandLine;
using System.Text.RegularExpressions;
using System.Xml;
using Dmpc.Formats;
using Dmpc.Spec;

namespace Dmpc.Cli.Solutions;

/// <summary>Writes a solution's edges for other tools, so that every name stays text.</summary>
internal static partial class SolutionWriters
{
    public static Option<string> AddOption(Command command, Option<string> solution)
    {
        var option = new Option<string>("--solution-format") { Description = "How --solution is written. The default is tsv." }.AcceptOnlyFromAmong("tsv", "csv", "graphml", "dot");
        command.Add(option);
        command.Validators.Add(result =>
        {
            if (result.GetResult(option) is not null && result.GetResult(solution) is null)
            {
                result.AddError("--solution-format needs --solution FILE.");
            }
        });
        return option;
    }

    public static void Write(string? format, TextWriter output, List<GraphEdge<string>> edges, bool weighted, Action<string> warn)
    {
        var names = edges.SelectMany(edge => (string[])[edge.U, edge.V]).Distinct();
        void Lines(Func<string, string> name, string between, Func<string, string> weight, string end = "") =>
            edges.ForEach(edge => output.WriteLine($"{name(edge.U)}{between}{name(edge.V)}{(weighted ? weight(Text.Of(edge.Weight)) : "")}{end}"));
        var formula = format is "graphml" or "dot" ? null : names.FirstOrDefault(IsFormula);
        switch (format)
        {
            case "graphml":
                WriteGraphMl(output, names, edges, weighted);
                break;
            case "dot":
                output.WriteLine("graph solution {");
                Lines(DotName, " -- ", weight => $" [weight=\"{weight}\"]", ";");
                output.WriteLine("}");
                break;
            case "csv":
                output.WriteLine(weighted ? "source,target,weight" : "source,target");
                Lines(name => $"\"{(IsFormula(name) ? "'" : "")}{name.Replace("\"", "\"\"")}\"", ",", weight => "," + weight);
                break;
            default:
                Lines(Text.Escape, "\t", weight => "\t" + weight);
                break;
        }

        if (formula is not null)
        {
            warn($"a spreadsheet would evaluate names such as '{InputException.Excerpt(formula)}' in the solution"
                + (format == "csv" ? ", so they are written with a ' in front" : "; --solution-format csv keeps them text"));
        }
    }

    private static bool IsFormula(string name) => name.AsSpan().TrimStart().TrimStart('"') is ['=' or '+' or '-' or '@', _, ..] && !SignedNumber().IsMatch(name);

    /// <summary>In quotes, DOT cannot end a run of backslashes of odd length before a quote or a line end. Angle brackets can.</summary>
    private static string DotName(string name) =>
        !LoneBackslash().IsMatch(name) ? $"\"{name.Replace("\"", "\\\"")}\""
        : !name.AsSpan().ContainsAny('<', '>') && !name.Contains("\\\n", StringComparison.Ordinal) ? $"<{name}>"
        : throw Unwritable(name, "DOT");

    private static InputException Unwritable(string name, string format) => new($"{format} cannot hold the name '{InputException.Excerpt(name)}'; --solution-format csv can");

    private static void WriteGraphMl(TextWriter output, IEnumerable<string> names, List<GraphEdge<string>> edges, bool weighted)
    {
        const string Space = "http://graphml.graphdrawing.org/xmlns";
        if (names.FirstOrDefault(name => name.Any(letter => !XmlConvert.IsXmlChar(letter) && !char.IsSurrogate(letter))) is { } bad)
        {
            throw Unwritable(bad, "XML");
        }

        output.WriteLine("""<?xml version="1.0" encoding="utf-8"?>""");
        using (var xml = XmlWriter.Create(output, new() { Indent = true, OmitXmlDeclaration = true, NewLineChars = "\n" }))
        {
            void Open(string element, params (string Name, string Value)[] attributes)
            {
                xml.WriteStartElement(element, Space);
                Array.ForEach(attributes, attribute => xml.WriteAttributeString(attribute.Name, attribute.Value));
            }

            Open("graphml");
            if (weighted)
            {
                Open("key", ("id", "weight"), ("for", "edge"), ("attr.name", "weight"), ("attr.type", "double"));
                xml.WriteEndElement();
            }

            Open("graph", ("edgedefault", "undirected"));
            foreach (var name in names)
            {
                Open("node", ("id", name));
                xml.WriteEndElement();
            }

            foreach (var edge in edges)
            {
                Open("edge", ("source", edge.U), ("target", edge.V));
                if (weighted)
                {
                    Open("data", ("key", "weight"));
                    xml.WriteString(Text.Of(edge.Weight));
                    xml.WriteEndElement();
                }

                xml.WriteEndElement();
            }
        }

        output.WriteLine();
    }

    [GeneratedRegex(@"^-[0-9]+(\.[0-9]+)?\z")]
    private static partial Regex SignedNumber();

    [GeneratedRegex("""(?<!\\)(\\\\)*\\("|\n|\z)""")]
    private static partial Regex LoneBackslash();
}
