using Orleans.Concurrency;

namespace Dmpc.Hosting.Transport;

/// <summary>One run's grain on one node. The key is the run's own, so runs that share a node share nothing else.</summary>
internal interface IWorkerGrain : IGrainWithGuidKey
{
    /// <inheritdoc cref="Inlet.Take"/>
    Task<byte[]> Take(long sequence, [Immutable] byte[] piece);

    /// <summary>Does nothing but answer with the build stamp of each of the node's algorithms.</summary>
    Task<string> Identify();
}
