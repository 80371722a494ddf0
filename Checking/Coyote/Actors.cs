using System.Runtime.ExceptionServices;
using Dmpc.Model;
using Microsoft.Coyote.Actors;
using Microsoft.Coyote.Runtime;
using Operation = Microsoft.Coyote.Runtime.Operation;

namespace Dmpc.Checking.Coyote;

/// <summary>
/// The Coyote actors of one iteration. Each machine has one, which runs its <see cref="Machine.Lead"/> and <see cref="Machine.Receive"/>.
/// Each background job has a delay, which races with its machine as a timeout would: when Coyote runs the delay first, the job misses its turn.
/// </summary>
/// <remarks>Coyote starts a thread for every event that wakes an actor, so these stay in one handler, and wait there for their work.</remarks>
internal sealed class Actors(IActorRuntime runtime) : IDisposable
{
    private const int Caller = -1;

    private readonly Dictionary<int, Desk> _machines = [];
    private readonly Dictionary<(int, string), Desk> _delays = [];
    private int _running = Caller;

    public IActorRuntime Runtime => runtime;

    /// <summary>Has a machine's actor take a step, and passes on what it throws. A waiting leader takes its own mail.</summary>
    public void Run(int machine, Action step)
    {
        if (machine == _running)
        {
            step();
            return;
        }

        var desk = _machines.TryGetValue(machine, out var known) ? known : _machines[machine] = Start(typeof(MachineActor), $"m{machine}");
        (var before, _running, desk.Work) = (_running, machine, step);
        Operation.PauseUntil(() => desk.Work is null);
        _running = before;
        (var failure, desk.Failure) = (desk.Failure, null);
        failure?.Throw();
    }

    public bool Stalls(int machine, BackgroundJob job)
    {
        var desk = _delays.TryGetValue((machine, job.Name), out var known) ? known : _delays[(machine, job.Name)] = Start(typeof(DelayActor), $"m{machine} {job}");
        var delayed = false;
        desk.Work = () => delayed = true;
        SchedulingPoint.Interleave();

        // Coyote does not take back that the delay is ready to run. If it runs now, it finds no work, and waits again.
        desk.Work = null;
        return delayed;
    }

    public void Dispose()
    {
        foreach (var desk in _machines.Values.Concat(_delays.Values))
        {
            desk.Closed = true;
        }
    }

    private Desk Start(Type actor, string name)
    {
        var desk = new Desk();
        runtime.CreateActor(actor, name, desk);
        Operation.PauseUntil(() => desk.Open);
        return desk;
    }

    /// <summary>Where an actor finds its work.</summary>
    private sealed class Desk : Event
    {
        public bool Open { get; private set; }

        public bool Closed { get; set; }

        public Action? Work { get; set; }

        public ExceptionDispatchInfo? Failure { get; set; }

        public void Serve()
        {
            Open = true;
            while (Await() is { } work)
            {
                try
                {
                    work();
                }
                catch (Exception error) when (error is not ThreadInterruptedException)
                {
                    Failure = ExceptionDispatchInfo.Capture(error);
                }

                Work = null;
            }
        }

        private Action? Await()
        {
            Operation.PauseUntil(() => Work is not null || Closed);
            return Work;
        }
    }

    private abstract class DeskActor : Actor
    {
        protected override Task OnInitializeAsync(Event initialEvent)
        {
            ((Desk)initialEvent).Serve();
            return Task.CompletedTask;
        }
    }

    private sealed class MachineActor : DeskActor;

    private sealed class DelayActor : DeskActor;
}
