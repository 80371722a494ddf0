using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Dmpc.Spec;

namespace Dmpc.Formats.Documents;

/// <summary>Graphviz's DOT. An edge to a subgraph is an edge to each of its nodes.</summary>
internal sealed partial class DotFormat : IGraphFormat
{
    public string Name => "dot";

    public bool TakesWeight => true;

    public Evidence? Weigh(Reading input) => Evidence.Certain(Opening().IsMatch(Words.Opening(input)), "it opens with 'graph {' or 'digraph {'");

    public IEnumerable<Update<string>> Read(Reading input) => new Parser(new Words(input, isDot: true), new Drawing(input)).Graph();

    [GeneratedRegex("""^(?>\s|//[^\n]*|/\*.*?\*/)*(strict\s+)?(di)?graph\b\s*("(\\.|[^"\\])*"|[\w.]+)?(?>\s|//[^\n]*|/\*.*?\*/)*\{(?!\}\n|['"]\w+['"]:)""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline)]
    private static partial Regex Opening();

    private sealed class Parser(Words words, Drawing drawing)
    {
        private readonly Dictionary<string, HashSet<string>> _subgraphs = [];
        private long _implied;

        public IEnumerable<Update<string>> Graph()
        {
            words.Next();
            _ = words.Is("strict") && words.Skip(Words.Bare);
            _ = words.Is("graph") || words.Is("digraph") ? words.Skip(Words.Bare) : throw words.Expected("'graph' or 'digraph'");
            _ = words.IsText ? Id() : null;
            Block([], usual: null, depth: 0);
            words.Skip(';');
            return words.Kind == Words.End ? drawing.Updates("DOT") : throw words.Expected("the end after one graph");
        }

        /// <param name="usual">The weight that an 'edge' statement has set.</param>
        private void Block(HashSet<string> members, double? usual, int depth)
        {
            _ = depth == InputLimits.Nesting ? throw words.Error(InputLimits.TooDeep) : words.Skip('{') ? 0 : throw words.Expected("'{'");
            while (!words.Skip('}'))
            {
                if (words.Is("graph") || words.Is("node") || words.Is("edge"))
                {
                    var ofEdges = words.Is("edge");
                    words.Next();
                    usual = Attributes(ofEdges) ?? usual;
                }
                else if (!words.Skip(';'))
                {
                    Statement(members, usual, depth);
                }
            }
        }

        private void Statement(HashSet<string> members, double? usual, int depth)
        {
            var line = words.Line;
            List<List<string>> ends = [];
            do
            {
                ends.Add(End(usual, depth));
                members.UnionWith(depth == 0 ? [] : ends[^1]);
            }
            while (words.Skip(Words.Arrow));

            var weight = Attributes(ofEdges: ends.Count > 1) ?? usual;
            foreach (var (tails, heads) in ends.Zip(ends.Skip(1)))
            {
                Imply(((long)tails.Count * heads.Count) - 1);
                tails.ForEach(tail => heads.ForEach(head => drawing.Edge(tail, head, weight, line)));
            }
        }

        private List<string> End(double? usual, int depth)
        {
            if (words.Kind == '{' || words.Is("subgraph"))
            {
                var name = words.Skip(Words.Bare) && words.IsText ? Id() : null;
                var members = name is null ? [] : _subgraphs.TryGetValue(name, out var known) ? known : _subgraphs[name] = [];
                Imply(members.Count);
                if (words.Kind == '{' || name is null)
                {
                    Block(members, usual, depth + 1);
                }

                return [.. members];
            }

            List<string> nodes = [];
            do
            {
                var (line, id) = (words.Line, Id());
                if (words.Skip('='))
                {
                    Id();
                    break;
                }

                // A port says where on the node the line is drawn to.
                while (words.Skip(':'))
                {
                    Id();
                }

                drawing.Node(id, line);
                nodes.Add(id);
            }
            while (words.Skip(','));
            return nodes;
        }

        private void Imply(long count) => _implied += _implied + count <= InputLimits.ImpliedEdges ? Math.Max(0, count)
            : throw words.Error(string.Create(CultureInfo.InvariantCulture, $"subgraphs stand for more edges than the limit of {InputLimits.ImpliedEdges:N0}"));

        private double? Attributes(bool ofEdges)
        {
            double? weight = null;
            while (words.Skip('['))
            {
                while (!words.Skip(']'))
                {
                    var (line, name, value) = (words.Line, Id(), words.Skip('=') ? Id() : "true");
                    weight = (ofEdges && value != "" ? drawing.Attributes.Weight(name, value, line) : null) ?? weight;
                    _ = words.Skip(',') || words.Skip(';');
                }
            }

            return weight;
        }

        private string Id()
        {
            var first = words.Take("a name");
            StringBuilder? joined = null;
            while (words.Skip('+'))
            {
                (joined ??= new(first)).Append(words.Take("a string"));
            }

            return joined?.ToString() ?? first;
        }
    }
}
