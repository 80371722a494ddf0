using Dmpc.Checking.Coyote;
using Dmpc.Levels;
using Dmpc.Model;
using Dmpc.Tests.Support;
using Microsoft.Coyote.Actors;
using Microsoft.Coyote.SystematicTesting;

namespace Dmpc.Tests.Coyote;

/// <summary>For <c>coyote test</c> and <c>coyote replay</c>, as .ci/coyote runs them.</summary>
public static class EntryPoints
{
    /// <summary>It fits the tool's default limit on steps, at which an iteration would end unchecked.</summary>
    private const string Kite = "+a b, +a c, +b c, +a d, -a b, +c d, -a c, +b d";

    private static readonly Algorithm Levels = Catalogue.BuiltIn.Named("two-plus-eps");

    [Test]
    public static void AllRules(IActorRuntime runtime) => Iterate(runtime, without: null);

    /// <summary>It fails, but only when a job stalls.</summary>
    [Test]
    public static void WithoutAuthenticateStalled(IActorRuntime runtime) => Iterate(runtime, "authenticate-stalled");

    /// <summary>Runs the schedule file that DMPC_SCHEDULE names. The trace that <c>dmpc explore</c> saves beside one is of this test.</summary>
    [Test]
    public static void SavedSchedule(IActorRuntime runtime) =>
        CoyoteBug.Load(Environment.GetEnvironmentVariable("DMPC_SCHEDULE") ?? throw new InvalidOperationException("Set DMPC_SCHEDULE to a schedule file.")).ReplayOnActors(runtime);

    private static void Iterate(IActorRuntime runtime, string? without) => Explorer.Iterate(runtime, number =>
    {
        var parameters = Levels.TestParameters[number % Levels.TestParameters.Count];
        Dictionary<string, string> settings = without is null ? [] : new() { [LevelsSettings.Without] = without };
        return TinyScenarios.Of(Levels, parameters with { Settings = TinyScenarios.Overridden(parameters.Settings, settings) }, Script.Parse(Kite));
    });
}
