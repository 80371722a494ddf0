using System.Net;
using Dmpc.Hosting.Transport;
using Dmpc.Model;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Hosting.Orleans;

/// <summary>What is refused before any socket is opened.</summary>
public sealed class HostingUsage
{
    [Theory]
    [InlineData("run msf - --nodes 0", "--nodes takes")]
    [InlineData("run msf - --nodes 65", "up to 64")]
    [InlineData("run msf - --resume", "--resume needs")]
    [InlineData("run msf - --state -", "--state needs a file")]
    [InlineData("run msf - --state s --shuffle", "--shuffle cannot")]
    [InlineData("run msf - --nodes 2 --certificate c", "--certificate is for --cluster")]
    [InlineData("run msf - --cluster password=secret", "connection string")]
    [InlineData("node", "needs --cluster")]
    [InlineData("node --worker x", "--worker is for")]
    public void BadOptionsAreRefused(string command, string message)
    {
        var run = ToolRun.Piped("+ a b\n", command.Split(' '));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
        Assert.DoesNotContain("secret", run.Error);
    }

    /// <summary>Every silo and client asks <see cref="Membership.Permit"/> first. It only looks at the address.</summary>
    [Theory]
    [InlineData("127.0.0.1", true)]
    [InlineData("::1", true)]
    [InlineData("0.0.0.0", false)]
    [InlineData("192.0.2.1", false)]
    [InlineData("2001:db8::1", false)]
    public void OnlyLoopbackGoesWithoutACertificate(string address, bool permitted)
    {
        using var sandbox = new Sandbox();
        using var certificate = ClusterCertificate.Load(sandbox.Write("cluster.pem", Certificates.Pem()));
        var endpoint = new IPEndPoint(IPAddress.Parse(address), 1);

        new Membership(endpoint.ToString(), certificate).Permit(endpoint);

        foreach (var refusal in (Exception?[])[Record.Exception(() => Membership.Alone.Permit(endpoint)), Record.Exception(() => new Membership(endpoint.ToString(), null))])
        {
            Assert.Equal(permitted ? null : typeof(ParameterException), refusal?.GetType());
        }
    }

    [Fact]
    public void ACertificateThatCannotServeIsRefused()
    {
        using var sandbox = new Sandbox();
        string Refusal(string path) => Assert.Throws<ParameterException>(() => ClusterCertificate.Load(path)).Message;

        Assert.Contains("no such file", Refusal(sandbox.PathOf("absent")));
        Assert.Contains("private key", Refusal(sandbox.Write("keyless", Certificates.Pem().Split("-----BEGIN PRIVATE")[0])));
        Assert.Contains("valid from", Refusal(sandbox.Write("expired", Certificates.Pem(daysLeft: -1))));
        Assert.Contains("both server and client", Refusal(sandbox.Write("server", Certificates.Pem(onlyPurpose: "1.3.6.1.5.5.7.3.1"))));
    }
}
