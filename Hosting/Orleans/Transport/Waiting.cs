namespace Dmpc.Hosting.Transport;

internal static class Waiting
{
    /// <summary>The longest wait for Redis or for a listed node. With the start of the process it stays under 20 seconds.</summary>
    public static TimeSpan Longest { get; } = TimeSpan.FromSeconds(17);

    private static TimeSpan Silent => TimeSpan.FromSeconds(4);

    /// <summary>Says what it waits for if that takes a while, and gives up in the end.</summary>
    /// <exception cref="IOException">It has waited in vain.</exception>
    public static async Task<T> For<T>(string what, Task<T> work, Action<string> note, CancellationToken stop = default)
    {
        work.Ignore();
        if (await Task.WhenAny(work, Task.Delay(Silent, stop)) != work)
        {
            stop.ThrowIfCancellationRequested();
            note($"waiting for {what}, for up to {Longest.Seconds} seconds");
            await Task.WhenAny(work, Task.Delay(Longest - Silent, stop));
            stop.ThrowIfCancellationRequested();
        }

        return work.IsCompleted ? await work : throw new IOException($"{what} has not answered for {Longest.Seconds} seconds");
    }
}
