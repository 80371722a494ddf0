using Dmpc.Hosting.Transport;

namespace Dmpc.Tests.Hosting.Orleans;

/// <summary>Lets a test decide what becomes of each call to a grain. The argument of <paramref name="tap"/> makes the call once.</summary>
internal sealed class TappedGrain(IWorkerGrain grain, Func<Func<Task<byte[]>>, Task<byte[]>> tap) : IWorkerGrain
{
    public Task<byte[]> Take(long sequence, byte[] piece) => tap(() => grain.Take(sequence, piece));

    public Task<string> Identify() => grain.Identify();

    /// <summary>Every third answer is lost, so the link sends its piece again, and every piece arrives twice anyway, and once more late.</summary>
    public static IWorkerGrain Unreliable(IWorkerGrain grain)
    {
        var (calls, earlier) = (0, (Func<Task<byte[]>>?)null);
        return new TappedGrain(grain, async call =>
        {
            await call();
            await (earlier?.Invoke() ?? Task.CompletedTask);
            earlier = call;
            return ++calls % 3 == 0 ? throw new TimeoutException() : await call();
        });
    }
}
