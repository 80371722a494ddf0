using System.Reflection;
using System.Runtime.InteropServices;
using Dmpc.Formats;
using Dmpc.Hosting.Caller;
using Dmpc.Hosting.Transport;
using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Cli.Hosting;

/// <summary>Puts a run on Orleans. A run that does not call this class loads none of Orleans.</summary>
internal static class Workers
{
    /// <summary>The program and the first arguments that start a tool again, also from inside another program.</summary>
    public static IReadOnlyList<string> Self(Assembly tool)
    {
        var process = Environment.ProcessPath!;
        var dotnet = Path.GetFullPath(Path.Join(RuntimeEnvironment.GetRuntimeDirectory(), "../../..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));
        return Assembly.GetEntryAssembly() == tool && Path.GetFileNameWithoutExtension(process) != "dotnet" ? [process] : [dotnet, tool.Location];
    }

    public static IReadOnlyList<string> Command(Assembly tool) => [.. Self(tool), "node", NodeCommand.WorkerOption];

    public static Membership Membership(string cluster, string? certificate) => new(cluster, certificate is null ? null : ClusterCertificate.Load(certificate));

    /// <inheritdoc cref="StreamedGraph(IEnumerable{Update{string}}, NamedGraph{string}, Action{Effect}, int)"/>
    /// <returns>The edges, which have to be disposed of.</returns>
    public static IReadOnlyList<WeightedEdge> Stream(IEnumerable<Update<string>> updates, NamedGraph<string> names, Action<Effect> count) => new StreamedGraph(updates, names, count);

    /// <summary>Changes the plan's host. Disposing of the result lets the workers go.</summary>
    /// <param name="watched">Whether a trace, a report or the checker reads the messages.</param>
    public static IDisposable Enlist(ref RunPlan plan, HostingRequest request, Terminal terminal, bool watched)
    {
        if (Catalogue.BuiltIn.Contains(plan.Algorithm) && plan.Parameters.Settings.GetValueOrDefault("memory") == "local")
        {
            throw new InputException("--memory local runs without machines, so there is nothing to spread over nodes");
        }

        Fleet fleet = request.Cluster is { } cluster
            ? new RedisFleet(Membership(cluster, request.Certificate), request.Nodes) { Note = terminal.Warn }
            : new LocalFleet(request.Nodes!.Value, Command(terminal.Program)) { Note = terminal.Warn };
        HostFactory host = fleet.Host(plan.Algorithm, plan.Parameters, recovers: request.State is not null, watched);
        plan = plan with { Surroundings = plan.Surroundings with { CreateCluster = host } };
        return fleet;
    }
}
