using Dmpc.Spec;

namespace Dmpc.Formats;

internal interface IGraphFormat
{
    /// <summary>The value of --format.</summary>
    string Name { get; }

    /// <summary>Whether lines have columns that the user may choose, a time among them.</summary>
    bool HasColumns => false;

    /// <summary>Whether --weight applies, though there are no other columns to choose.</summary>
    bool TakesWeight => false;

    /// <summary>Null if the input does not fit. It consumes no lines.</summary>
    Evidence? Weigh(Reading input);

    IEnumerable<Update<string>> Read(Reading input);
}
