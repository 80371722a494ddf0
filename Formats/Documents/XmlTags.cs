using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Dmpc.Formats.Documents;

/// <summary>Walks through XML with the framework's reader. No entity is expanded, and nothing outside the file is opened.</summary>
internal sealed partial class XmlTags : IDisposable
{
    private readonly Reading _input;
    private readonly DocumentText _text;
    private readonly XmlReader _xml;
    private readonly StringBuilder _content = new();

    public XmlTags(Reading input, string root)
    {
        _input = input;
        if (input.Lines.Head.Contains("<!ENTITY", StringComparison.Ordinal))
        {
            throw input.Error("the XML declares entities, which are not expanded or fetched; write their values in place");
        }

        _text = new DocumentText(input, LegacyEncoding().Match(input.Lines.Head) is { Success: true } declared ? declared.Groups[1].Value : null);
        _xml = XmlReader.Create(_text, new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreComments = true, IgnoreProcessingInstructions = true });
        if (!Next() || Name != root)
        {
            throw Error($"expected the element <{root}>");
        }
    }

    /// <summary>The element that opens or closes here, without its prefix.</summary>
    public string Name => _xml.LocalName;

    public bool Opens => _xml.NodeType == XmlNodeType.Element;

    public bool Closes => !Opens || _xml.IsEmptyElement;

    public int Depth => _xml.Depth;

    public long Line => Math.Max(1, ((IXmlLineInfo)_xml).LineNumber);

    /// <summary>The text between the tag before and this one.</summary>
    public string Content => Opens ? "" : _content.ToString();

    public string? this[string attribute] => _xml.GetAttribute(attribute);

    public static Evidence? Weigh(Reading input, string root) =>
        Evidence.Certain(Root().Match(input.Lines.Head).Groups[1].Value.Equals(root, StringComparison.OrdinalIgnoreCase), $"its root element is <{root}>");

    /// <summary>Moves to the next tag.</summary>
    public bool Next()
    {
        _content.Clear();
        try
        {
            while (_xml.Read())
            {
                if (_xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
                {
                    _text.SawToken();
                    return Depth < InputLimits.Nesting ? true : throw Error(InputLimits.TooDeep);
                }

                _content.Append(_xml.Value);
            }

            return false;
        }
        catch (XmlException error)
        {
            throw _input.Error(Math.Max(1, error.LineNumber), $"this is not well-formed XML: {InputException.Excerpt(error.Message, length: 200)}");
        }
    }

    public InputException Error(string cause) => _input.Error(Line, cause);

    public void Dispose()
    {
        _xml.Dispose();
        _text.Dispose();
    }

    [GeneratedRegex(@"^(?:\s|<\?(?>.*?\?>)|<!--(?>.*?-->)|<!DOCTYPE(?>[^\[>]*)(?>\[.*?\]\s*>|>))*<(?:\w+:)?(\w+)[\s>/]", RegexOptions.Singleline)]
    private static partial Regex Root();

    [GeneratedRegex("""^<\?xml[^>]*encoding\s*=\s*["']((?i:iso-8859-[1-9]|windows-125[0-8]|shift_jis|euc-jp|euc-kr|gbk|gb2312|big5|koi8-r))["']""")]
    private static partial Regex LegacyEncoding();
}
