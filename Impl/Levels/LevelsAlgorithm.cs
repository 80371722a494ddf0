using Dmpc.Levels.Arbitration;
using Dmpc.Levels.Scheduling;
using Dmpc.Levels.Storage;
using Dmpc.Model;
using Dmpc.Spec;
using Dmpc.Spec.Levels;

namespace Dmpc.Levels;

/// <summary>Section 6's <c>two-plus-eps</c>, after Charikar and Solomon. Its matching is large against an adversary that does not see it.</summary>
internal sealed class LevelsAlgorithm : Algorithm, IExplorable
{
    public override string Name => "two-plus-eps";

    public override MachineSize MachineSize => LevelsSpecification.MachineSize;

    public override TableRow Claims => TableOne.TwoPlusEpsilon;

    public override IReadOnlyList<HardCase> HardCases => LevelsCases.Common;

    public override IReadOnlyList<HardCase> RareCases => LevelsCases.Rare;

    public override bool TakesEpsilon => true;

    public override IReadOnlyList<Setting> Settings => LevelsSettings.All;

    public override IReadOnlyList<Parameters> TestParameters =>
    [
        new(),
        With(("preset", "tight")),
        With(("preset", "slow")),
        With(("preset", "slow"), ("delta-prime", "3")) with { Epsilon = 0.1 },
    ];

    internal override bool DrawsMates => true;

    public override Specification Specify(Parameters parameters) => LevelsSpecification.For(LevelsSettings.Read(parameters).Epsilon);

    public override Deployment Deploy(Capacity capacity, int machineWords, Parameters parameters) =>
        new LevelsDeployment(capacity, machineWords, parameters.Seed, LevelsSettings.Read(parameters));

    public IDebts Watch() => new LevelsDebts();

    public IReadOnlyList<int>? OutcomesOf(int bound, Capacity capacity) => bound == Lots.Salts ? Lots.Favouring(capacity.Vertices) : null;

    /// <summary>Outlooks are numbered, so the arbiter keeps the latest in any order.</summary>
    public bool Commutes(Message reply) => reply.Is<Outlook>();

    public long[] EssenceOf(IReadOnlyList<Machine> machines, bool midway) => Archive.Save(archive =>
    {
        var arbiter = machines.OfType<ArbiterMachine>().Single();
        arbiter.SaveEssence(archive);
        foreach (var machine in machines)
        {
            (machine as StorageMachine)?.SaveEssence(archive);
            (machine as Subscheduler)?.SaveEssence(archive, midway ? arbiter.Cycle : arbiter.Cycle + 1);
        }
    });

    internal override IExpectation Expect() => new LevelsProgress();

    internal override ITrafficAccount WatchTraffic() => new TurnAccount();

    private static Parameters With(params (string Name, string Value)[] settings) => new() { Settings = settings.ToDictionary() };
}
