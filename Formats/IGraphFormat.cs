using Dmpc.Spec;

namespace Dmpc.Formats;

internal interface IGraphFormat
{
    /// <summary>The value of --format.</summary>
    string Name { get; }

    /// <summary>Whether lines have columns that the user may choose, a time among them.</summary>
    bool HasColumns => false;

    /// <summary>Judges by the opening lines, and consumes none.</summary>
    /// <exception cref="InputException">The lines fit this format and another one.</exception>
    bool Recognises(Reading input);

    IEnumerable<Update<string>> Read(Reading input);
}
