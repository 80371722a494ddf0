using System.Runtime.InteropServices;
using Spectre.Console;

namespace Dmpc.Cli;

internal static class ProgressBar
{
    /// <summary>Runs work that reports its advances, with a bar on the screen if there is one. The bar leaves no trace.</summary>
    /// <param name="total">Null if it is not known.</param>
    public static void While(TextWriter? screen, long? total, Action<Action<int>> work)
    {
        if (screen is null)
        {
            work(_ => { });
            return;
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput((screen as InertWriter)?.Raw ?? screen), Interactive = InteractionSupport.Yes });

        // Ctrl-C ends the process at once, which would leave the cursor hidden.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => console.Cursor.Show());
        console.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new ElapsedTimeColumn())
            .Start(context =>
            {
                var task = context.AddTask("starting", maxValue: total > 0 ? total.Value : double.MaxValue).IsIndeterminate();
                var done = 0L;
                work(count =>
                {
                    done += count;
                    if (count > 1 || done % 256 == 1)
                    {
                        task.IsIndeterminate(total is null).Value(done).Description(total is null ? $"{done:N0}" : $"{done:N0} of {total:N0}");
                    }
                });
            });
    }
}
