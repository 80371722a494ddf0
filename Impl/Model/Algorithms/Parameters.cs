namespace Dmpc.Model;

/// <summary>What a user chooses about an algorithm. With the input, it determines the run.</summary>
public sealed record Parameters
{
    /// <summary>The source of all random choices.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The approximation. Null is the algorithm's default.</summary>
    public double? Epsilon { get; init; }

    /// <summary>S. Null is the algorithm's minimum.</summary>
    public int? MachineWords { get; init; }

    /// <summary>Settings that only some algorithms have, by the name of their <see cref="Setting"/>.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();
}

/// <summary>A setting of an algorithm's own. The tool offers it as the option --<paramref name="Name"/>.</summary>
/// <param name="Name">Lower-case words, joined by dashes.</param>
/// <param name="Description">For the tool's help.</param>
public sealed record Setting(string Name, string Description);

/// <summary>A parameter that the algorithm cannot work with. The message tells the user what to choose.</summary>
public sealed class ParameterException(string message) : ArgumentException(message);
