namespace Dmpc.Model;

/// <summary>Creates the cluster that a deployment runs on.</summary>
internal delegate Cluster HostFactory(Deployment deployment, Meter meter, HostOptions options);

/// <summary>Where an algorithm runs, and who watches.</summary>
internal sealed record Surroundings
{
    public HostOptions Host { get; init; } = new();

    public HostFactory CreateCluster { get; init; } = (deployment, meter, options) => new LocalCluster(deployment.Plan, meter, options);

    public IRoundObserver? Observer { get; init; }

    /// <summary>Stands in front of each engine that a graph lives on.</summary>
    public Func<Engine, Engine> Wrap { get; init; } = engine => engine;
}
