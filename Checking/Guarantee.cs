using Dmpc.Checking.BlackBox;
using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking;

/// <summary>The random suites, for a test to call: on your own implementation of one of the paper's guarantees, or on an algorithm for the machines.</summary>
public static class Guarantee
{
    /// <summary>
    /// Runs random sequences of updates and queries, and checks the solution after every update and each answer.
    /// They grow to 4,000 vertices and 30,000 updates, or to less if they would take over a minute.
    /// </summary>
    /// <param name="algorithm">Whose guarantee applies, by its name in the tool, such as <c>msf</c> or <c>maximal</c>.</param>
    /// <param name="create">Makes a new implementation for each sequence. One that is <see cref="IDisposable"/> is disposed of afterwards.</param>
    /// <param name="cases">How many sequences to try.</param>
    /// <param name="seed">The same seed gives the same sequences.</param>
    /// <exception cref="ViolationException">The implementation broke the guarantee, or threw. The message lists the few updates that show it.</exception>
    /// <exception cref="ArgumentException">There is no such algorithm, or <paramref name="cases"/> is below 1.</exception>
    public static void Check(string algorithm, Func<IImplementation> create, int cases = Trials.UsualCases, long seed = 1)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(cases, 1);
        Check(algorithm, create, new CheckOptions { Cases = cases, Seed = seed });
    }

    /// <summary>The same, with the options of <c>dmpc check --exec</c>.</summary>
    /// <param name="options">How many cases to try, how large, and what the implementation can take and show.</param>
    /// <returns>What was tried.</returns>
    /// <exception cref="ViolationException">The implementation broke the guarantee, or threw. The message lists the few updates that show it.</exception>
    /// <exception cref="ArgumentException">There is no such algorithm, or an option does not suit it.</exception>
    public static CheckSummary Check(string algorithm, Func<IImplementation> create, CheckOptions options)
    {
        ArgumentNullException.ThrowIfNull(create);
        return Check(algorithm, (_, _) => create(), options, announces: false);
    }

    /// <summary>The same, for an implementation that has to know its number of vertices.</summary>
    /// <param name="create">Makes a new implementation for vertices below the given number.</param>
    /// <inheritdoc cref="Check(string, Func{IImplementation}, CheckOptions)"/>
    public static CheckSummary Check(string algorithm, Func<int, IImplementation> create, CheckOptions options)
    {
        ArgumentNullException.ThrowIfNull(create);
        return Check(algorithm, (vertices, _) => create(vertices), options, announces: true);
    }

    /// <summary>Runs the property suite of <c>dmpc check</c>: random scenarios on metered machines, with their states held to the invariants and the oracles.</summary>
    /// <param name="algorithm">One of the <see cref="Catalogue"/>, or your own.</param>
    /// <param name="cases">How many scenarios to try.</param>
    /// <param name="seed">The same seed gives the same scenarios.</param>
    /// <returns>How often each hard case occurred. A count of 0 means that the suite has not tested that case.</returns>
    /// <exception cref="ViolationException">The algorithm broke something, or threw. The message lists the few updates that show it.</exception>
    /// <exception cref="ArgumentException"><paramref name="cases"/> is below 1.</exception>
    public static IReadOnlyDictionary<HardCase, long> CheckAlgorithm(Algorithm algorithm, int cases = Trials.UsualCases, long seed = 1)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(cases, 1);
        return CheckAlgorithm(algorithm, new CheckOptions { Cases = cases, Seed = seed }).HardCases;
    }

    /// <summary>The same, with the options of <c>dmpc check</c>.</summary>
    /// <param name="options">How many cases to try, and how large.</param>
    /// <returns>What was tried.</returns>
    /// <exception cref="ViolationException">The algorithm broke something, or threw. The message lists the few updates that show it.</exception>
    /// <exception cref="ArgumentException">An option does not suit the algorithm, or is for implementations only.</exception>
    public static CheckSummary CheckAlgorithm(Algorithm algorithm, CheckOptions options)
    {
        ArgumentNullException.ThrowIfNull(algorithm);
        ArgumentNullException.ThrowIfNull(options);
        if (options is not { Weights: WeightKinds.Any, Reporting: Reporting.Solution })
        {
            throw new ArgumentException("An algorithm on the machines takes any weights and shows its whole state, so Weights and Reporting do not apply.", nameof(options));
        }

        Parameters[]? choices = options.Epsilon is null ? null : [new() { Epsilon = options.Epsilon }];
        Array.ForEach(choices ?? [], choice => algorithm.Validate(choice));
        return Summary(PropertySuite.Run(algorithm, options.Trials(CaseSize.ForAlgorithms), choices), algorithm.Name);
    }

    private static CheckSummary Check(string algorithm, Subject subject, CheckOptions options, bool announces)
    {
        ArgumentNullException.ThrowIfNull(algorithm);
        ArgumentNullException.ThrowIfNull(options);
        var promise = new Promise(Catalogue.BuiltIn.Named(algorithm), new Parameters { Epsilon = options.Epsilon })
        {
            Reporting = options.Reporting,
            Weights = options.Weights,
            Announces = announces,
        };
        return Summary(new BlackBoxSuite(promise, subject).Run(options.Trials(CaseSize.ForImplementations)), "the implementation");
    }

    private static CheckSummary Summary(SuiteResult result, string culprit) => result.Failure is { } failure ? throw Broken(failure, culprit) : new CheckSummary(result);

    private static ViolationException Broken(Failure failure, string culprit) =>
        new(new Violation(failure.Invariant, new Witness($"{failure.Witness}")), failure.Tell(culprit, replay: null));
}
