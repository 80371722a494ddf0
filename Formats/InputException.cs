using Dmpc.Spec;

namespace Dmpc.Formats;

/// <summary>Input that cannot be read. The message says where and why.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message)
        : base(message)
    {
    }

    internal static InputException At(string source, long line, string cause) => new($"{source}:{Text.Of(line)}: {cause}");

    internal static InputException Unreadable(string path, Exception error) =>
        new($"cannot read '{path}': {(Directory.Exists(path) ? "it is a directory" : File.Exists(path) ? error.Message : "there is no such file")}");

    /// <summary>Text from an input as a message shows it: short, on one line, and without control characters.</summary>
    internal static string Excerpt(ReadOnlySpan<char> text, int length = 60)
    {
        text = text.Trim();
        length = text.Length <= length ? text.Length : char.IsHighSurrogate(text[length - 1]) ? length - 1 : length;
        return Text.Inert(text[..length].ToString().Replace('\t', ' ').Replace("\n", @"\n")) + (length < text.Length ? "..." : "");
    }
}
