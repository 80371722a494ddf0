using System.Threading.Channels;

namespace Dmpc.Cli.Hosting;

/// <summary>Reads a pipe on another thread, so that its reader can tell when it runs dry.</summary>
internal static class ReadAhead
{
    /// <summary>A gap this short is a writer that is about to go on.</summary>
    private static readonly TimeSpan Gap = TimeSpan.FromMilliseconds(2);

    /// <summary>A batch ends only at a gap this long, so that a busy reader seldom moves its end.</summary>
    private static readonly TimeSpan LongGap = TimeSpan.FromMilliseconds(200);

    /// <param name="afterLongGap">Called when the pause goes on. <paramref name="beforeWaiting"/> then follows again.</param>
    /// <param name="beforeWaiting">Called when the writer has paused. It may be waiting for an answer.</param>
    public static IEnumerable<T> Of<T>(IEnumerable<T> source, Action? beforeWaiting, Action? afterLongGap = null)
    {
        var channel = Channel.CreateBounded<T>(new BoundedChannelOptions(1 << 14) { SingleReader = true, SingleWriter = true });
        var reading = Task.Factory.StartNew(() => Fill(channel.Writer, source), TaskCreationOptions.LongRunning);
        try
        {
            for (var more = true; more;)
            {
                while (channel.Reader.TryRead(out var item))
                {
                    yield return item;
                }

                var arrival = channel.Reader.WaitToReadAsync().AsTask();
                if (!arrival.Wait(Gap))
                {
                    beforeWaiting?.Invoke();
                }

                if (afterLongGap is not null && !arrival.Wait(LongGap))
                {
                    afterLongGap();
                    beforeWaiting?.Invoke();
                }

                more = arrival.Result;
            }

            reading.GetAwaiter().GetResult();
        }
        finally
        {
            channel.Writer.TryComplete();
        }
    }

    private static void Fill<T>(ChannelWriter<T> writer, IEnumerable<T> source)
    {
        try
        {
            foreach (var item in source)
            {
                if (!writer.TryWrite(item))
                {
                    writer.WriteAsync(item).AsTask().Wait();
                }
            }
        }
        finally
        {
            writer.TryComplete();
        }
    }
}
