using System.Globalization;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>How many records make a batch.</summary>
/// <param name="Records">Null takes the best number for the machines.</param>
internal sealed record BatchSize(int? Records)
{
    private const string Best = "auto";

    /// <summary>Null for a text that is neither "auto" nor a number from 1.</summary>
    public static BatchSize? Parse(string text) => text == Best ? new(Records: null)
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var records) && records > 0 ? new(records)
        : null;

    public override string ToString() => Records is { } records ? Text.Of(records) : Best;
}
