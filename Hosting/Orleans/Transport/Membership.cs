using System.Net;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Dmpc.Model;
using Orleans.Connections.Security;
using StackExchange.Redis;

namespace Dmpc.Hosting.Transport;

/// <summary>Which cluster a process belongs to, and how it proves that.</summary>
internal sealed class Membership
{
    private readonly ConfigurationOptions? _redis;

    /// <param name="redis">A connection string. Null is a cluster of one node.</param>
    /// <param name="certificate">With its private key. Every member holds this same one.</param>
    /// <exception cref="ParameterException">The connection string is bad, or leaves loopback without a certificate.</exception>
    public Membership(string? redis, X509Certificate2? certificate)
    {
        Certificate = certificate;
        try
        {
            _redis = redis is null ? null : ConfigurationOptions.Parse(redis);
        }
        catch (ArgumentException)
        {
            // The text is not repeated, as it may hold a password.
            _redis = new ConfigurationOptions();
        }

        if (_redis is { EndPoints.Count: 0 })
        {
            throw new ParameterException("--cluster takes a Redis connection string, such as 127.0.0.1:6379.");
        }

        foreach (var endpoint in _redis?.EndPoints ?? [])
        {
            Permit(endpoint);
        }
    }

    public static Membership Alone { get; } = new(null, null);

    public X509Certificate2? Certificate { get; }

    public ConfigurationOptions? Redis => _redis?.Clone();

    public string RedisName => $"Redis at {string.Join(", ", _redis!.EndPoints.Select(EndPointCollection.ToString))}";

    /// <exception cref="ParameterException">The address is not a loopback one, and there is no certificate.</exception>
    public void Permit(EndPoint endpoint)
    {
        var loopback = endpoint is IPEndPoint { Address: var address } ? IPAddress.IsLoopback(address) : endpoint is DnsEndPoint { Host: "localhost" };
        if (!loopback && Certificate is null)
        {
            throw new ParameterException($"{EndPointCollection.ToString(endpoint)} is not a loopback address, so the cluster needs mutual TLS: give --certificate.");
        }
    }

    /// <summary>Both ends show the cluster's certificate, and accept no other.</summary>
    public void Secure(TlsOptions tls)
    {
        tls.LocalCertificate = Certificate;
        tls.HandshakeTimeout = Hosts.ConnectionPatience;
        tls.SslProtocols = SslProtocols.None;
        tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateValidation = (shown, _, _) => shown.RawDataMemory.Span.SequenceEqual(Certificate!.RawDataMemory.Span);
        tls.OnAuthenticateAsClient = (_, options) => options.TargetHost = "dmpc";
    }
}
