using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Serialization;

namespace Dmpc.Hosting.Transport;

/// <summary>Builds Orleans' silos and clients. They read no configuration file or variable, log nothing and catch no signal.</summary>
internal static class Hosts
{
    /// <summary>A run that has been silent for this long has died, and its machines are dropped.</summary>
    public static TimeSpan Abandonment { get; } = TimeSpan.FromMinutes(5);

    /// <summary>A process's first connection compiles Orleans and TLS. On a busy host that outlasts Orleans' own 5 seconds.</summary>
    public static TimeSpan ConnectionPatience { get; } = TimeSpan.FromSeconds(45);

    /// <summary>
    /// A silo that is an Orleans cluster by itself. Nodes never call each other, and in a common one they would
    /// wait for dead members when they join, and vote a slow member dead.
    /// </summary>
    /// <param name="peers">Where Orleans has it listen for other silos.</param>
    /// <param name="gatewayPort">Where it listens for callers, at the same address.</param>
    public static IHost Silo(Catalogue catalogue, Membership membership, IPEndPoint peers, int gatewayPort)
    {
        membership.Permit(peers);
        return Build(builder => builder.UseOrleans(silo =>
        {
            silo.Services.AddSingleton(catalogue);
            silo.ConfigureEndpoints(peers.Address, peers.Port, gatewayPort, listenOnAnyHostAddress: false);
            silo.Configure<GrainCollectionOptions>(options => options.CollectionAge = Abandonment);
            silo.UseDevelopmentClustering(peers);
            if (membership.Certificate is not null)
            {
                silo.UseTls(membership.Secure);
            }
        }));
    }

    /// <summary>A client that knows one gateway, so that its calls go straight to that node.</summary>
    public static IHost Client(Membership membership, IPEndPoint gateway)
    {
        membership.Permit(gateway);
        return Build(builder => builder.UseOrleansClient(client =>
        {
            client.UseStaticClustering(gateway);
            client.UseConnectionRetryFilter((_, _) => Task.FromResult(false));
            client.Configure<ClientMessagingOptions>(options =>
            {
                options.ResponseTimeout = WorkerLink.Patience;
                options.LocalAddress = IPAddress.Loopback;
            });
            if (membership.Certificate is not null)
            {
                client.UseTls(membership.Secure);
            }
        }));
    }

    /// <summary>Two ports that are free now. Orleans cannot be given port 0.</summary>
    public static (int First, int Second) FreePorts(IPAddress address)
    {
        using var first = new TcpListener(address, 0);
        using var second = new TcpListener(address, 0);
        first.Server.Bind(first.LocalEndpoint);
        second.Server.Bind(second.LocalEndpoint);
        return (((IPEndPoint)first.Server.LocalEndPoint!).Port, ((IPEndPoint)second.Server.LocalEndPoint!).Port);
    }

    private static IHost Build(Action<HostApplicationBuilder> configure)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, NoLifetime>();
        configure(builder);
        builder.Services.AddSerializer(serializer => serializer.AddAssembly(typeof(Hosts).Assembly));
        builder.Services.Configure<ClusterOptions>(options => (options.ClusterId, options.ServiceId) = ("dmpc", "dmpc"));
        builder.Services.Configure<ConnectionOptions>(options => options.OpenConnectionTimeout = ConnectionPatience);
        return builder.Build();
    }

    private sealed class NoLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
