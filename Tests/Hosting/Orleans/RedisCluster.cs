using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Dmpc.Hosting.Transport;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Hosting.Orleans;

/// <summary>A standing cluster on loopback: a real Redis, and nodes that speak mutual TLS or none.</summary>
[Trait("Suite", "Processes")]
public sealed class RedisCluster : IDisposable
{
    private readonly Sandbox _sandbox = new();
    private readonly List<Child> _children = [];
    private readonly string _redis;

    public RedisCluster()
    {
        _redis = $"127.0.0.1:{Hosts.FreePorts(IPAddress.Loopback).First}";
        StartRedis();
    }

    [Fact]
    public void ANodeListsItselfAgainAfterRedisHasRestartedEmpty()
    {
        Join(1);
        _children[0].Kill();
        _children[0].End();

        StartRedis();

        Child.Await(() => Listed() == 1, "the node to be listed");
        Assert.StartsWith("yes\n", Run().Succeeded().Output);
    }

    [Fact]
    public void AStoppedNodeIsWaitedForAloudAndRejoinsAndAKilledOneHoldsUpNobody()
    {
        var nodes = Join(2);
        nodes[0].Node.Kill();
        Child.Signal("STOP", nodes[1].Node.Id);

        var waiting = Run();

        Assert.Equal(3, waiting.ExitCode);
        Assert.Contains($"waiting for the node at {nodes[1].Gateway}, for up to 17 seconds", waiting.Error);
        Assert.Equal(0, Listed());
        Child.Signal("CONT", nodes[1].Node.Id);
        Child.Await(() => Listed() == 1, "the node to be listed");
        Assert.StartsWith("yes\n", Run().Succeeded().Output);

        nodes[1].Node.Kill();
        var successor = Join(1)[0].Node;
        Assert.StartsWith("yes\n", Run().Succeeded().Output);
        Child.Signal("INT", successor.Id);
        Assert.Equal(0, successor.End().ExitCode);
    }

    [Fact]
    public void ARunSpreadsOverTheNodesAndOutlivesOneOfThemAndRedis()
    {
        var certificate = _sandbox.Write("cluster.pem", Certificates.Pem());
        var nodes = Join(2, "--certificate", certificate);
        var records = Story.Of(vertices: 30, updates: 200).Records;
        var thirds = records.Chunk((records.Length + 2) / 3).Select(part => Story.Lines(part) + "? 0 1\n").ToArray();
        var tool = Keep(Child.Tool(
            "run", "msf", "-", "--trace", _sandbox.PathOf("spread"), "--cluster", _redis, "--nodes", "2", "--certificate", certificate, "--state", _sandbox.PathOf("run.db")));

        foreach (var (part, victim) in thirds.Zip([nodes[0].Node, _children[0]]))
        {
            tool.Feed(part);
            Enumerable.Range(0, part.Count('?')).ToList().ForEach(_ => tool.ReadLine());
            victim.Kill();
        }

        tool.Feed(thirds[2]);
        var (exitCode, _, error) = tool.End();

        Assert.True(exitCode == 0, error);
        Assert.Contains($"lost the node at {nodes[0].Gateway}", error);
        ToolRun.Piped(string.Concat(thirds), "run", "msf", "-", "--trace", _sandbox.PathOf("local")).Succeeded();
        Assert.Equal(_sandbox.Read("local"), _sandbox.Read("spread"));
    }

    [Fact]
    public void APeerWithoutTheCertificateIsTurnedAway()
    {
        var (own, other) = (_sandbox.Write("own.pem", Certificates.Pem()), _sandbox.Write("other.pem", Certificates.Pem()));
        Join(1, "--certificate", own);

        Assert.StartsWith("yes\n", Run("--certificate", own).Succeeded().Output);
        foreach (var refused in (ToolRun[])[Run(), Run("--certificate", other)])
        {
            Assert.Equal((3, ""), (refused.ExitCode, refused.Output));
            Assert.Contains("--certificate", refused.Error);
        }
    }

    /// <summary>A refused run may have hung up itself. These callers trust the node, so only the node can end the talk.</summary>
    [Fact]
    public async Task ANodeHangsUpOnBothOfItsPortsUnlessItIsShownTheCertificate()
    {
        var (own, other) = (_sandbox.Write("own.pem", Certificates.Pem()), _sandbox.Write("other.pem", Certificates.Pem()));
        using var certificate = ClusterCertificate.Load(own);
        var (gateway, peers) = Hosts.FreePorts(IPAddress.Loopback);
        using var node = await Dmpc.Hosting.Node.Start(Catalogue.BuiltIn, new Membership(_redis, certificate), IPAddress.Loopback, (gateway, peers));

        foreach (var port in (int[])[gateway, peers])
        {
            var endpoint = new IPEndPoint(IPAddress.Loopback, port);
            Assert.False(NodeSpeaksTo(endpoint, shown: other, trusted: own));
            Assert.False(NodeSpeaksTo(endpoint, shown: null, trusted: own));
            Assert.True(NodeSpeaksTo(endpoint, shown: own, trusted: own));
        }
    }

    [Fact]
    public void ANodeLeavesWhenInterruptedAndARunSaysWhatIsMissing()
    {
        var node = Join(1)[0].Node;
        Assert.StartsWith("yes\n", Run().Succeeded().Output);
        Assert.Contains("lists 1 nodes, of which 1 can be used, and the run needs 2", Run("--nodes", "2").Error);

        Child.Signal("INT", node.Id);

        Assert.Equal(0, node.End().ExitCode);
        Assert.Contains("lists 0 nodes", Run().Error);
        _children[0].Kill();
        var withoutRedis = Run();
        Assert.Equal(3, withoutRedis.ExitCode);
        Assert.Contains($"cannot use Redis at {_redis}", withoutRedis.Error);
    }

    public void Dispose()
    {
        _children.ForEach(child => child.Dispose());
        _sandbox.Dispose();
    }

    /// <summary>A node that accepts a connection opens with a greeting, or waits for one. One that does not hangs up.</summary>
    private static bool NodeSpeaksTo(IPEndPoint endpoint, string? shown, string trusted)
    {
        using var node = ClusterCertificate.Load(trusted);
        using var mine = shown is null ? null : ClusterCertificate.Load(shown);
        using var socket = new TcpClient { ReceiveTimeout = 30_000 };
        socket.Connect(endpoint);
        using var tls = new SslStream(socket.GetStream(), leaveInnerStreamOpen: false, (_, theirs, _, _) => node.Equals(theirs));
        try
        {
            tls.AuthenticateAsClient(new SslClientAuthenticationOptions { TargetHost = "dmpc", ClientCertificates = mine is null ? null : new X509CertificateCollection { mine } });

            // A slow host may take long to hang up. Only silence towards a member is not waited out.
            socket.ReceiveTimeout = shown == trusted ? 2000 : socket.ReceiveTimeout;
            return tls.ReadByte() >= 0;
        }
        catch (Exception error) when (error is IOException or AuthenticationException)
        {
            return error.InnerException is SocketException { SocketErrorCode: SocketError.TimedOut };
        }
    }

    private void StartRedis()
    {
        var server = Keep(new Child("redis-server", "--bind", "127.0.0.1", "--port", _redis.Split(':')[1], "--save", "", "--dir", _sandbox.PathOf("")));
        Child.Await(() => server.ReadLine().Contains("Ready to accept", StringComparison.Ordinal), "Redis");
    }

    private int Listed() => Task.Run(async () =>
    {
        using var roster = await Roster.Open(new Membership(_redis, null));
        return (await roster.Gateways()).Count;
    }).Result;

    private ToolRun Run(params string[] options) => ToolRun.Piped("+ a b\n? a b\n", ["run", "components", "-", "--cluster", _redis, .. options]);

    private (Child Node, IPEndPoint Gateway)[] Join(int count, params string[] options) =>
    [
        .. Enumerable.Range(0, count).Select(_ => Keep(Child.Tool(["node", "--cluster", _redis, .. options]))).ToList()
            .Select(node => (node, IPEndPoint.Parse(node.ReadLine()["ready at ".Length..]))),
    ];

    private Child Keep(Child child)
    {
        _children.Add(child);
        return child;
    }
}
