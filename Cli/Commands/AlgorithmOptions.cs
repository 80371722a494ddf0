using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Dmpc.Model;

namespace Dmpc.Cli;

/// <summary>The argument and the options that choose an algorithm and its parameters, for any command that runs one.</summary>
internal sealed class AlgorithmOptions
{
    private readonly Catalogue _catalogue;
    private readonly Argument<string> _algorithm;
    private readonly Option<long> _seed = new("--seed") { Description = "The same input and seed give the same outputs.", HelpName = "K", DefaultValueFactory = _ => 1 };
    private readonly Option<double?> _epsilon = new("--epsilon") { Description = "The approximation, for algorithms that take one. For msf, 0 is exact and the default.", HelpName = "E", CustomParser = ParseNumber };
    private readonly Option<int?> _machineWords = new("--machine-words") { Description = "Larger machines than the algorithm's minimum.", HelpName = "S" };
    private readonly Option<string>[] _settings;

    public AlgorithmOptions(Command command, Catalogue catalogue)
    {
        (_catalogue, _algorithm) = (catalogue, new("ALGORITHM") { Description = $"One of {string.Join(", ", catalogue)}." });
        _settings =
        [
            .. catalogue.SelectMany(algorithm => algorithm.Settings).DistinctBy(setting => setting.Name)
                .Select(setting => new Option<string>("--" + setting.Name) { Description = setting.Description }),
        ];
        command.Add(_algorithm);
        foreach (var option in (Option[])[_seed, _epsilon, _machineWords, .. _settings])
        {
            command.Add(option);
        }
    }

    /// <exception cref="ParameterException">The algorithm is unknown, or cannot take these parameters.</exception>
    public (Algorithm Algorithm, Parameters Parameters) Read(ParseResult parsed)
    {
        var algorithm = _catalogue.Named(parsed.GetRequiredValue(_algorithm));
        var parameters = new Parameters
        {
            Seed = parsed.GetValue(_seed),
            Epsilon = parsed.GetValue(_epsilon),
            MachineWords = parsed.GetValue(_machineWords),
            Settings = _settings.Where(option => parsed.GetValue(option) is not null).ToDictionary(option => option.Name[2..], parsed.GetRequiredValue),
        };
        algorithm.Validate(parameters);
        return (algorithm, parameters);
    }

    /// <summary>The stock parser skips commas, and would take 0,1 for 1.</summary>
    public static double? ParseNumber(ArgumentResult result)
    {
        var text = result.Tokens[0].Value;
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return number;
        }

        result.AddError($"--epsilon takes a number such as 0.1, not '{text}'.");
        return null;
    }
}
