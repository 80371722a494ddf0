using Dmpc.Checking.Properties;
using FsCheck;
using FsCheck.Experimental;
using FsCheck.Fluent;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Dmpc.Tests.Properties.StateMachine;

/// <summary>The library as a state machine: its public operations are the commands, and a QuikGraph graph is the model.</summary>
/// <param name="variants">Runs take these in turn, and each is by turns in a file and in memory.</param>
/// <param name="isChecked">Whether a checker listens. Without one, the model is the only judge.</param>
internal sealed class LibraryMachine(IReadOnlyList<Variant> variants, bool isChecked = true) : Machine<Subject, GraphModel>(Length)
{
    private const int Length = 80;

    private int _runs;

    /// <summary>How often the commands brought about each thing, by the method that did it.</summary>
    public SortedDictionary<string, int> Effects { get; } = new(StringComparer.Ordinal);

    public override Arbitrary<Setup<Subject, GraphModel>> Setup =>
        Arb.From(Gen.Choose(1, 1000).Select(Setup<Subject, GraphModel> (seed) => NextOpening(seed)), setup => ((Opening)setup).Simpler());

    public override TearDown<Subject> TearDown => new Closing();

    public override Gen<Operation<Subject, GraphModel>> Next(GraphModel model) => Commands.After(model).Select(Operation<Subject, GraphModel> (command) => command);

    public override IEnumerable<FSharpList<Operation<Subject, GraphModel>>> ShrinkOperations(FSharpList<Operation<Subject, GraphModel>> operations) =>
        Shrinking.Of([.. operations.Cast<Command>()]).Select(ListModule.OfSeq<Operation<Subject, GraphModel>>);

    /// <summary>A failure throws, with the shrunk commands in its message.</summary>
    public void Run(int runs, long seed) => Check.One(Config.QuickThrowOnFailure.WithQuietOnSuccess(true).WithMaxTest(runs).WithReplay((ulong)seed, Trials.Gamma), this.ToProperty());

    /// <summary>The shrunk run that fails, if one does.</summary>
    public MachineRun<Subject, GraphModel>? Counterexample(int runs, long seed)
    {
        var runner = new Runner();
        Check.One(Config.Default.WithRunner(runner).WithMaxTest(runs).WithReplay((ulong)seed, Trials.Gamma), this.ToProperty());
        return runner.Shrunk;
    }

    private Opening NextOpening(int seed)
    {
        var run = _runs++;
        return new(variants[run % variants.Count].Seeded(seed), saved: ((run % variants.Count) + (run / variants.Count)) % 2 == 0, isChecked, Effects);
    }

    private sealed class Closing : TearDown<Subject>
    {
        public override void Actual(Subject subject) => subject.Dispose();
    }

    private sealed class Runner : IRunner
    {
        public MachineRun<Subject, GraphModel>? Shrunk { get; private set; }

        public void OnFinished(string name, TestResult result) => Shrunk = (MachineRun<Subject, GraphModel>?)(result as TestResult.Failed)?.Item3.Head;

        public void OnStartFixture(Type type)
        {
        }

        public void OnArguments(int test, FSharpList<object> arguments, FSharpFunc<int, FSharpFunc<FSharpList<object>, string>> every)
        {
        }

        public void OnShrink(FSharpList<object> arguments, FSharpFunc<FSharpList<object>, string> every)
        {
        }
    }
}
