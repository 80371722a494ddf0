using System.CommandLine;
using System.CommandLine.Parsing;
using Dmpc.Formats;

namespace Dmpc.Cli.Hosting;

/// <summary>Where a run's machines live, and where its state is kept.</summary>
/// <param name="Cluster">The connection string of the Redis that lists a standing cluster's nodes.</param>
/// <param name="SeedGiven">A saved run keeps its own seed, and refuses only one that was typed.</param>
internal sealed record HostingRequest(int? Nodes = null, string? Cluster = null, string? Certificate = null, string? State = null, bool Resume = false, bool SeedGiven = false)
{
    /// <summary>The step after which the kept changes are repeated.</summary>
    public long? ChangesAfter { get; init; }

    public bool Spread => Nodes is not null || Cluster is not null;
}

/// <summary>The options of <c>dmpc run</c> for other processes and for saved state. Reading them loads neither Orleans nor SQLite.</summary>
internal sealed class HostingOptions
{
    /// <summary>A slip of the finger must not start thousands of processes.</summary>
    private const int MostLocalNodes = 64;

    private readonly Option<int?> _nodes = new("--nodes") { Description = "Spread the machines over K worker processes: local ones, or K nodes of --cluster.", HelpName = "K" };
    private readonly Option<string> _cluster = ClusterOption("Run on the nodes that this Redis lists, as in 127.0.0.1:6379.");
    private readonly Option<string> _certificate = CertificateOption();
    private readonly Option<string> _state = new("--state") { Description = "Keep the run in this file, or go on with the one that it holds.", HelpName = "FILE" };
    private readonly Option<bool> _resume = new("--resume") { Description = "Skip what --state has already taken of INPUT." };
    private readonly Option<long?> _changesAfter = new("--changes-after") { Description = "With --resume and --changes, first repeat the changes of the steps after STEP.", HelpName = "STEP" };

    public HostingOptions(Command command)
    {
        foreach (var option in (Option[])[_nodes, _cluster, _certificate, _state, _resume, _changesAfter])
        {
            command.Add(option);
        }
    }

    public static Option<string> ClusterOption(string description) => new("--cluster") { Description = description, HelpName = "REDIS" };

    public static Option<string> CertificateOption() =>
        new("--certificate") { Description = "The cluster's certificate and key, in PEM, for mutual TLS. Any address but loopback needs it.", HelpName = "FILE" };

    public HostingRequest Read(ParseResult parsed, RunPlan plan)
    {
        var request = new HostingRequest(
            parsed.GetValue(_nodes), parsed.GetValue(_cluster), parsed.GetValue(_certificate), parsed.GetValue(_state), parsed.GetValue(_resume),
            SeedGiven: parsed.GetResult("--seed") is OptionResult { Implicit: false })
        {
            ChangesAfter = parsed.GetValue(_changesAfter),
        };
        var fault = request switch
        {
            { Nodes: < 1 } or { Nodes: > MostLocalNodes, Cluster: null } => $"--nodes takes a number from 1, and without --cluster up to {MostLocalNodes}",
            { Certificate: not null, Cluster: null } => "--certificate is for --cluster; the workers of --nodes stay on loopback",
            { Resume: true, State: null } => "--resume needs the --state file to resume from",
            { ChangesAfter: not null } when !request.Resume || parsed.GetResult("--changes") is null => "--changes-after needs --resume, and --changes to write them to",
            { ChangesAfter: < -1 } => "--changes-after takes a step from 0, or -1 for the starting graph too",
            { State: "-" } => "--state needs a file, not standard output",
            { State: not null } when plan.Shuffle => "--shuffle cannot go with --state, which has to repeat a run exactly",
            _ => null,
        };
        return fault is null ? request : throw new InputException(fault);
    }
}
