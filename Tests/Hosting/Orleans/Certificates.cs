using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Dmpc.Tests.Hosting.Orleans;

internal static class Certificates
{
    /// <summary>A new self-signed certificate with its key, in PEM.</summary>
    public static string Pem(int daysLeft = 1, string? onlyPurpose = null)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=dmpc", key, HashAlgorithmName.SHA256);
        if (onlyPurpose is not null)
        {
            request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([new Oid(onlyPurpose)], critical: false));
        }

        using var certificate = request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-2), DateTimeOffset.Now.AddDays(daysLeft));
        return $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n";
    }
}
