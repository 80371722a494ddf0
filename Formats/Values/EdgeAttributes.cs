namespace Dmpc.Formats.Values;

/// <summary>Picks the weight among the named attributes of edges: the one called weight, or the one that the user names.</summary>
internal sealed class EdgeAttributes(Reading input)
{
    private readonly string _wanted = input.Options.Weight ?? "weight";
    private bool _found;
    private string? _spare;

    /// <summary>Null if this attribute is not the weight.</summary>
    public double? Weight(ReadOnlySpan<char> name, ReadOnlySpan<char> value, long line)
    {
        if (_wanted == ReadOptions.NoColumn)
        {
            return null;
        }

        if (!name.Equals(_wanted, StringComparison.OrdinalIgnoreCase))
        {
            _spare ??= name is not ("id" or "key" or "source" or "target" or "from" or "to") && NumberReader.TryPlain(value.Trim(), out _) ? InputException.Excerpt(name) : null;
            return null;
        }

        _found = true;
        return NumberReader.TryPlain(value.Trim(), out var weight) ? weight
            : throw input.Error(line, $"the weight '{InputException.Excerpt(value)}' is not a finite number (--weight none reads no weights)");
    }

    /// <summary>Says where the weights came from, and warns of numbers that were left unused.</summary>
    public string Finish()
    {
        if (!_found && input.Options.Weight is not (null or ReadOptions.NoColumn))
        {
            throw input.Error($"no edge has the attribute '{InputException.Excerpt(_wanted)}' that --weight names{(_spare is null ? "" : $"; '{_spare}' holds numbers")}");
        }

        if (!_found && _spare is not null)
        {
            input.Warn($"every weight is 1, though the attribute '{_spare}' holds numbers; --weight {_spare} takes them, and --weight none says not to");
        }

        return _found ? $"weight = attribute '{_wanted}'" : "no weights";
    }
}
