using System.Collections;
using Dmpc.BatchMatching;
using Dmpc.Forest;
using Dmpc.Levels;
using Dmpc.Matching;
using Dmpc.Model;
using Dmpc.Reduction;
using Dmpc.Reduction.Sequential;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>The algorithms that the tool, the library and the test suites know by name. It is immutable.</summary>
public sealed class Catalogue : IReadOnlyList<Algorithm>
{
    private readonly IReadOnlyList<Algorithm> _algorithms;

    private Catalogue(IReadOnlyList<Algorithm> algorithms) => _algorithms = algorithms;

    /// <summary>The paper's eight, and two matchings that take batches.</summary>
    public static Catalogue BuiltIn { get; } = new Catalogue([])
        .With(new ForestAlgorithm(minimum: false))
        .With(new ForestAlgorithm(minimum: true))
        .With(new MatchingAlgorithm(augments: false))
        .With(new MatchingAlgorithm(augments: true))
        .With(new LevelsAlgorithm())
        .With(new ReductionAlgorithm(SequentialKind.Components))
        .With(new ReductionAlgorithm(SequentialKind.MinimumForest))
        .With(new ReductionAlgorithm(SequentialKind.Matching))
        .With(new BatchMatchingAlgorithm(augments: false))
        .With(new BatchMatchingAlgorithm(augments: true));

    /// <inheritdoc/>
    public int Count => _algorithms.Count;

    /// <inheritdoc/>
    public Algorithm this[int index] => _algorithms[index];

    /// <summary>This catalogue, and one more algorithm.</summary>
    /// <exception cref="ArgumentException">Its name is taken, or that or a setting's is not lower-case words joined by dashes.</exception>
    public Catalogue With(Algorithm algorithm)
    {
        ArgumentNullException.ThrowIfNull(algorithm);
        if (!algorithm.Settings.Select(setting => setting.Name).Append(algorithm.Name).All(IsPlain))
        {
            throw new ArgumentException($"The names of '{algorithm.Name}' and of its settings must be lower-case letters and digits, with dashes between words.", nameof(algorithm));
        }

        return this.Any(known => known.Name == algorithm.Name)
            ? throw new ArgumentException($"The catalogue has an algorithm '{algorithm.Name}' already.", nameof(algorithm))
            : new([.. _algorithms, algorithm]);
    }

    /// <summary>The algorithm of this name.</summary>
    /// <exception cref="ParameterException">There is none.</exception>
    public Algorithm Named(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return this.FirstOrDefault(algorithm => algorithm.Name == name)
            ?? throw new ParameterException($"There is no algorithm '{name}'.{Spelling.Suggest(name, this.Select(algorithm => algorithm.Name))} Choose from {string.Join(", ", this)}.");
    }

    /// <inheritdoc/>
    public IEnumerator<Algorithm> GetEnumerator() => _algorithms.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Names go into command lines and into the lines of schedules.</summary>
    private static bool IsPlain(string? name) => name is [not '-', ..] && name.All(letter => char.IsAsciiLetterLower(letter) || char.IsAsciiDigit(letter) || letter == '-');
}
