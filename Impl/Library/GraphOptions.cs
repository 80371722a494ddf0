using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>How a <see cref="DynamicGraph{TVertex}"/> runs its algorithm.</summary>
public sealed class GraphOptions
{
    /// <summary>The source of all random choices, 1 unless set. The same calls under the same seed give the same results and costs.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The ε of an algorithm that has one. Null is its default: 0, which is exact, for <c>msf</c>, and 0.1 for <c>two-plus-eps</c>.</summary>
    public double? Epsilon { get; init; }

    /// <summary>
    /// A fixed machine size S, in 64-bit words. Null lets S grow with the graph, as the algorithm's minimum.
    /// With a fixed size, an update is refused if it grows the graph so far that the algorithm needs larger machines.
    /// </summary>
    public int? MachineWords { get; init; }

    /// <summary>Settings that only some algorithms have, by the name of the tool's option without its dashes, such as <c>["memory"] = "local"</c>.</summary>
    public IDictionary<string, string> Settings { get; } = new Dictionary<string, string>();

    /// <summary>Receives a transcript of every call: its rounds, messages and costs. The graph does not close it.</summary>
    public TextWriter? Trace { get; init; }

    /// <summary>Those who follow the graph, such as a <c>Checker</c> and a <c>RunReport</c>. Each serves one graph.</summary>
    public IList<RunListener> Listeners { get; } = [];

    /// <summary>Where the algorithm's name is looked up. Unless set, the built-in ones.</summary>
    public Catalogue Catalogue { get; init; } = Catalogue.BuiltIn;

    /// <exception cref="ArgumentException">There is no such algorithm, or an option does not suit it.</exception>
    internal static RunPlan PlanFor(string algorithm, bool matching, GraphOptions? options)
    {
        ArgumentNullException.ThrowIfNull(algorithm);
        options ??= new();
        var choices = options.Catalogue.Where(entry => entry.Specify(new()).Problem == Problem.Matching == matching).ToList();
        var chosen = choices.Find(entry => entry.Name == algorithm)
            ?? throw new ArgumentException(
                $"There is no {(matching ? "matching" : "forest")} algorithm '{algorithm}'."
                + $"{Spelling.Suggest(algorithm, choices.Select(entry => entry.Name))} Choose from {string.Join(", ", choices)}.",
                nameof(algorithm));
        if (options.Listeners.Any(listener => listener is not { IsAttached: false }) || options.Listeners.Distinct().Count() < options.Listeners.Count)
        {
            throw new ArgumentException("A listener is null, is listed twice, or has followed another graph. Give each graph new ones.", nameof(options));
        }

        var parameters = new Parameters
        {
            Seed = options.Seed,
            Epsilon = options.Epsilon,
            MachineWords = options.MachineWords,
            Settings = new Dictionary<string, string>(options.Settings),
        };
        Blamed(() => chosen.Validate(parameters));
        return new RunPlan(chosen) { Parameters = parameters, Trace = options.Trace, ForLibrary = true };
    }

    /// <summary>Makes a refusal of the parameters one of the argument that they came in.</summary>
    internal static T Blamed<T>(Func<T> work, string parameter = "options")
    {
        try
        {
            return work();
        }
        catch (ParameterException refusal)
        {
            throw new ArgumentException(refusal.Message, parameter);
        }
    }
}
