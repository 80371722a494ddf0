using System.Net;

namespace Dmpc.Hosting.Transport;

/// <summary>Keeps a node on the <see cref="Roster"/> until it is disposed of, whatever becomes of Redis meanwhile.</summary>
internal sealed class Listing : IDisposable
{
    private readonly PeriodicTimer _timer = new(Roster.Renewal);
    private readonly Task _renewing;

    /// <param name="note">Told when Redis is lost, and when the node is listed again.</param>
    public Listing(Roster roster, IPEndPoint gateway, Action<string> note) => _renewing = Task.Run(async () =>
    {
        for (var listed = true; await _timer.WaitForNextTickAsync();)
        {
            var renewal = roster.Enter(gateway);
            await renewal.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (listed != renewal.IsCompletedSuccessfully)
            {
                listed = !listed;

                // A node whose standard error has failed still has to stay listed.
                await Task.Run(() => note(listed ? "the node is listed again" : $"{renewal.Exception?.GetBaseException().Message}. Runs under way go on, and the node keeps trying"))
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }

        await roster.Leave(gateway);
    });

    /// <summary>An entry that cannot be taken off runs out by itself.</summary>
    public void Dispose()
    {
        _timer.Dispose();
        Task.WaitAny([_renewing], WorkerLink.Patience);
    }
}
