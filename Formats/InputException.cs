using Dmpc.Spec;

namespace Dmpc.Formats;

/// <summary>Input that cannot be read. The message says where and why.</summary>
public sealed class InputException : Exception
{
    private const int QuotedLength = 60;

    internal InputException(string message)
        : base(message)
    {
    }

    internal static InputException At(string source, long line, string cause) => new($"{source}:{Text.Of(line)}: {cause}");

    internal static InputException Unreadable(string path, Exception error) =>
        new($"cannot read '{path}': {(Directory.Exists(path) ? "it is a directory" : File.Exists(path) ? error.Message : "there is no such file")}");

    /// <summary>Text from an input as a message shows it: short, on one line, and without control characters.</summary>
    internal static string Excerpt(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        var length = text.Length <= QuotedLength ? text.Length : char.IsHighSurrogate(text[QuotedLength - 1]) ? QuotedLength - 1 : QuotedLength;
        return Text.Inert(text[..length].ToString().Replace('\t', ' ').Replace("\n", @"\n")) + (length < text.Length ? "..." : "");
    }
}
