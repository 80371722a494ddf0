using System.Net;
using StackExchange.Redis;

namespace Dmpc.Hosting.Transport;

/// <summary>
/// The list of a cluster's nodes: a sorted set in Redis, of each gateway and the time until which it counts. A node keeps renewing
/// its entry, so the list mends itself after a node was killed or stopped, and after Redis has lost it. Only Redis's clock is read.
/// </summary>
internal sealed class Roster(ConnectionMultiplexer redis, string name) : IDisposable
{
    private const string Key = "dmpc/nodes";

    public static TimeSpan Renewal { get; } = TimeSpan.FromSeconds(1);

    /// <exception cref="IOException">Redis cannot be reached.</exception>
    public static Task<Roster> Open(Membership membership) => Guard(membership.RedisName, async () =>
    {
        var options = membership.Redis!;
        (options.ReconnectRetryPolicy, options.ConnectRetry) = (new LinearRetry((int)Renewal.TotalMilliseconds), 1);
        return new Roster(await ConnectionMultiplexer.ConnectAsync(options), membership.RedisName);
    });

    public Task Enter(IPEndPoint gateway) => Guard(name, async () =>
    {
        var now = await Now();
        await redis.GetDatabase().SortedSetRemoveRangeByScoreAsync(Key, double.NegativeInfinity, now);
        return await redis.GetDatabase().SortedSetAddAsync(Key, gateway.ToString(), now + WorkerLink.Patience.TotalSeconds);
    });

    public Task Leave(IPEndPoint gateway) => Guard(name, () => redis.GetDatabase().SortedSetRemoveAsync(Key, gateway.ToString()));

    public Task<List<IPEndPoint>> Gateways() => Guard(name, async () =>
        (await redis.GetDatabase().SortedSetRangeByScoreAsync(Key, start: await Now()))
        .Select(entry => entry.ToString()).Order(StringComparer.Ordinal).Select(entry => IPEndPoint.TryParse(entry, out var gateway) ? gateway : null).OfType<IPEndPoint>().ToList());

    public void Dispose() => redis.Dispose();

    private static async Task<T> Guard<T>(string name, Func<Task<T>> work)
    {
        try
        {
            return await work();
        }
        catch (Exception error) when (error is RedisException or TimeoutException or TaskCanceledException)
        {
            throw new IOException($"cannot use {name}: {(error is RedisServerException ? error.Message : "it does not answer, or refuses the connection string")}");
        }
    }

    private async Task<long> Now() => (long)(await redis.GetDatabase().ExecuteAsync("TIME"))[0];
}
