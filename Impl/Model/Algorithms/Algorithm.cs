using Dmpc.Spec;

namespace Dmpc.Model;

/// <summary>What a user chooses about an algorithm. With the input, it determines the run.</summary>
internal sealed record Parameters
{
    public long Seed { get; init; } = 1;

    /// <summary>Null is the algorithm's default.</summary>
    public double? Epsilon { get; init; }

    /// <summary>S. Null is the algorithm's minimum.</summary>
    public int? MachineWords { get; init; }

    /// <summary>Settings that only some algorithms have, by the name of their <see cref="Setting"/>.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();
}

/// <summary>A setting of an algorithm's own. The tool offers it as the option --<paramref name="Name"/>.</summary>
internal sealed record Setting(string Name, string Description);

/// <summary>A parameter that the algorithm cannot work with. The message tells the user what to choose.</summary>
internal sealed class ParameterException(string message) : ArgumentException(message);

/// <summary>Creates the cluster that a deployment runs on.</summary>
internal delegate Cluster HostFactory(Deployment deployment, Meter meter, HostOptions options);

/// <summary>Where an algorithm runs, and who watches.</summary>
internal sealed record Surroundings
{
    public HostOptions Host { get; init; } = new();

    public HostFactory CreateCluster { get; init; } = (deployment, meter, options) => new LocalCluster(deployment.Plan, meter, options);

    public IRoundObserver? Observer { get; init; }

    /// <summary>Stands in front of each engine of a <see cref="GrowingGraph"/>.</summary>
    public Func<Engine, Engine> Wrap { get; init; } = engine => engine;
}

/// <summary>An entry of the catalogue.</summary>
internal abstract class Algorithm
{
    public abstract string Name { get; }

    public abstract MachineSize MachineSize { get; }

    /// <summary>The situations that a property suite has to reach.</summary>
    public abstract IReadOnlyList<HardCase> HardCases { get; }

    /// <summary>Further situations, which only an exploration has to reach.</summary>
    public virtual IReadOnlyList<HardCase> RareCases => [];

    public virtual bool TakesEpsilon => false;

    public virtual IReadOnlyList<Setting> Settings => [];

    /// <summary>The parameters that property suites draw from. Between them they make every invariant apply.</summary>
    public virtual IReadOnlyList<Parameters> TestParameters => [new()];

    /// <exception cref="ParameterException">A value is out of range.</exception>
    public abstract Specification Specify(Parameters parameters);

    public abstract Deployment Deploy(Capacity capacity, int machineWords, Parameters parameters);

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

    /// <summary>Creates the machines, holding the empty graph.</summary>
    public virtual Engine Start(Capacity capacity, Parameters parameters, Surroundings surroundings, CostLedger ledger)
    {
        var least = MachineSize.Words(capacity);
        if (parameters.MachineWords < least)
        {
            throw new ParameterException(
                $"{Name} needs machines of at least {least} words for an input of size {capacity.InputSize}, not {parameters.MachineWords}.");
        }

        var deployment = Deploy(capacity, parameters.MachineWords ?? least, parameters);
        surroundings.Observer?.Deployed(deployment.Plan);
        ledger.RecordBound(deployment.Plan.UpdateBound);
        var meter = new Meter(deployment.Plan, ledger, surroundings.Observer);
        var cluster = surroundings.CreateCluster(deployment, meter, surroundings.Host with { Seed = parameters.Seed });
        return new ClusterEngine(deployment, cluster, surroundings.Host.Audit);
    }

    public override string ToString() => Name;
}
