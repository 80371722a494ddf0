using Dmpc.Checking.BlackBox;
using Dmpc.Checking.Properties;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking;

/// <summary>The random suites, for a test to call: on your own implementation of one of the paper's guarantees, or on an algorithm for the machines.</summary>
public static class Guarantee
{
    /// <summary>Runs random sequences of updates and queries, and checks the solution after every update and each answer.</summary>
    /// <param name="algorithm">Whose guarantee applies, by its name in the tool, such as <c>msf</c> or <c>maximal</c>.</param>
    /// <param name="create">Makes a new implementation for each sequence. One that is <see cref="IDisposable"/> is disposed of afterwards.</param>
    /// <param name="cases">How many sequences to try.</param>
    /// <param name="seed">The same seed gives the same sequences.</param>
    /// <exception cref="ViolationException">The implementation broke the guarantee, or threw. The message lists the few updates that show it.</exception>
    /// <exception cref="ArgumentException">There is no such algorithm, or <paramref name="cases"/> is below 1.</exception>
    public static void Check(string algorithm, Func<IImplementation> create, int cases = Trials.UsualCases, long seed = 1)
    {
        ArgumentNullException.ThrowIfNull(algorithm);
        ArgumentNullException.ThrowIfNull(create);
        ArgumentOutOfRangeException.ThrowIfLessThan(cases, 1);
        var suite = new BlackBoxSuite(new Promise(Catalogue.BuiltIn.Named(algorithm), new Parameters()), _ => create());
        if (suite.Run(new Trials(cases, seed)).Failure is { } failure)
        {
            throw Broken(failure, "the implementation");
        }
    }

    /// <summary>Runs the property suite of <c>dmpc check</c>: random scenarios on metered machines, with every state held to the invariants and the oracles.</summary>
    /// <param name="algorithm">One of the <see cref="Catalogue"/>, or your own.</param>
    /// <param name="cases">How many scenarios to try.</param>
    /// <param name="seed">The same seed gives the same scenarios.</param>
    /// <returns>How often each hard case occurred. A count of 0 means that the suite has not tested that case.</returns>
    /// <exception cref="ViolationException">The algorithm broke something, or threw. The message lists the few updates that show it.</exception>
    /// <exception cref="ArgumentException"><paramref name="cases"/> is below 1.</exception>
    public static IReadOnlyDictionary<HardCase, long> CheckAlgorithm(Algorithm algorithm, int cases = Trials.UsualCases, long seed = 1)
    {
        ArgumentNullException.ThrowIfNull(algorithm);
        ArgumentOutOfRangeException.ThrowIfLessThan(cases, 1);
        var result = PropertySuite.Run(algorithm, cases, seed);
        return result.Failure is { } failure ? throw Broken(failure, algorithm.Name) : result.HardCases;
    }

    private static ViolationException Broken(Failure failure, string culprit) =>
        new(new Violation(failure.Invariant, new Witness($"{failure.Witness}")), failure.Tell(culprit, replay: null));
}
