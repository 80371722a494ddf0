using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Tests.Properties;

/// <summary>An algorithm with its parameters, as a user of the library would open it.</summary>
internal sealed record Variant(Algorithm Algorithm, Parameters Parameters)
{
    public Problem Problem => Algorithm.Specify(Parameters).Problem;

    /// <summary>Local memory has no machines, and so no costs.</summary>
    public bool Metered => Parameters.Settings.GetValueOrDefault("memory") != "local";

    public static Variant Of(string name, params (string Name, string Value)[] settings) => new(Catalogue.BuiltIn.Named(name), new() { Settings = settings.ToDictionary() });

    public Variant Seeded(int seed) => this with { Parameters = Parameters with { Seed = seed } };

    public GraphOptions Options()
    {
        var options = new GraphOptions
        {
            Seed = Parameters.Seed,
            Epsilon = Parameters.Epsilon,
            MachineWords = Parameters.MachineWords,
            Catalogue = Catalogue.BuiltIn.Contains(Algorithm) ? Catalogue.BuiltIn : Catalogue.BuiltIn.With(Algorithm),
        };
        foreach (var setting in Parameters.Settings)
        {
            options.Settings.Add(setting);
        }

        return options;
    }

    public DynamicGraph<int> Create(GraphOptions options) =>
        Problem == Problem.Matching ? new DynamicMatching<int>(Algorithm.Name, options) : new DynamicForest<int>(Algorithm.Name, options);

    public override string ToString() => $"{Algorithm}, seed {Parameters.Seed}, epsilon {Parameters.Epsilon?.ToString(null, null) ?? "unset"}, settings [{string.Join(", ", Parameters.Settings)}]";
}
