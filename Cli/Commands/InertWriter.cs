using System.Text;
using Dmpc.Spec;

namespace Dmpc.Cli;

/// <summary>Writes text that a terminal shows and does not obey. The writer underneath stays open.</summary>
internal sealed class InertWriter(TextWriter raw) : TextWriter
{
    /// <summary>For the tool's own escape codes.</summary>
    public TextWriter Raw => raw;

    public override Encoding Encoding => raw.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(string? value) => raw.Write(Inert(value));

    public override void WriteLine(string? value) => raw.WriteLine(Inert(value));

    public override void WriteLine() => raw.WriteLine();

    public override void Flush() => raw.Flush();

    private static string Inert(string? text) => Text.Inert(text?.Replace("\r\n", "\n") ?? "");
}
