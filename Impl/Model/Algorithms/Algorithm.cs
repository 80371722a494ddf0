using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>An entry of the <see cref="Catalogue"/>: what an algorithm promises, and how it lays a graph out on machines. It is immutable.</summary>
public abstract class Algorithm
{
    /// <summary>What the tool and the library call it: lower-case words, joined by dashes.</summary>
    public abstract string Name { get; }

    /// <summary>The smallest machines that it works on.</summary>
    public abstract MachineSize MachineSize { get; }

    /// <summary>How its costs grow, for <c>dmpc scale</c> to test.</summary>
    public abstract TableRow Claims { get; }

    /// <summary>The situations that a property suite has to reach.</summary>
    public virtual IReadOnlyList<HardCase> HardCases => [];

    /// <summary>Further situations, which only an exploration has to reach.</summary>
    public virtual IReadOnlyList<HardCase> RareCases => [];

    /// <summary>Whether it reads <see cref="Parameters.Epsilon"/>.</summary>
    public virtual bool TakesEpsilon => false;

    /// <summary>The settings that it reads from <see cref="Parameters.Settings"/>.</summary>
    public virtual IReadOnlyList<Setting> Settings => [];

    /// <summary>The parameters that property suites draw from. Between them they make every invariant apply.</summary>
    public virtual IReadOnlyList<Parameters> TestParameters => [new()];

    /// <summary>Whether its machines take a batch in one set of rounds.</summary>
    internal virtual bool TakesBatches => false;

    /// <summary>Whether its bounds rest on mates that the updates cannot foresee.</summary>
    internal virtual bool DrawsMates => false;

    /// <summary>What its states have to satisfy under these parameters.</summary>
    /// <exception cref="ParameterException">A value is out of range.</exception>
    public abstract Specification Specify(Parameters parameters);

    /// <summary>Lays it out for graphs of up to this size, on machines of <paramref name="machineWords"/> words. A graph that outgrows them moves to a new deployment.</summary>
    public abstract Deployment Deploy(Capacity capacity, int machineWords, Parameters parameters);

    /// <summary>Like <see cref="Specify"/>, but it first refuses the parameters that this algorithm does not have.</summary>
    /// <exception cref="ParameterException">A parameter does not apply to this algorithm, or is out of range.</exception>
    public Specification Validate(Parameters parameters)
    {
        if (parameters.Epsilon is not null && !TakesEpsilon)
        {
            throw new ParameterException($"{Name} takes no epsilon.");
        }

        var unknown = parameters.Settings.Keys.FirstOrDefault(name => Settings.All(setting => setting.Name != name));
        return unknown is null ? Specify(parameters) : throw new ParameterException($"{Name} has no setting '{unknown}'.");
    }

    /// <summary>Follows one run whose updates do not depend on the solution.</summary>
    internal virtual IExpectation? Expect() => null;

    /// <summary>The accounting behind a loose bound on rounds, for one cluster.</summary>
    internal virtual Account? Account(Capacity capacity) => null;

    /// <summary>The accounting behind loose bounds on traffic, for one run.</summary>
    internal virtual ITrafficAccount? WatchTraffic() => null;

    /// <summary>Creates the machines, holding the empty graph.</summary>
    internal virtual Engine Start(Capacity capacity, Parameters parameters, Surroundings surroundings, CostLedger ledger)
    {
        var least = MachineSize.Words(capacity);
        if (parameters.MachineWords < least)
        {
            throw new ParameterException(
                $"{Name} needs machines of at least {least} words for an input of size {capacity.InputSize}, not {parameters.MachineWords}.");
        }

        var deployment = Deploy(capacity, parameters.MachineWords ?? least, parameters);
        deployment.Plan.RequireValid();
        surroundings.Observer?.Deployed(deployment.Plan);
        ledger.RecordBound(deployment.Plan.UpdateBound);
        var meter = new Meter(deployment.Plan, ledger, surroundings.Observer);
        var cluster = surroundings.CreateCluster(deployment, meter, surroundings.Host with { Seed = parameters.Seed });
        return new ClusterEngine(deployment, cluster, surroundings.Host.Audit);
    }

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;
}
