using System.Collections.Concurrent;
using System.Reflection;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace Dmpc.Mutation;

/// <summary>The test cases of Dmpc.Tests, run one at a time in this process.</summary>
internal static class Suite
{
    /// <summary>These start processes, where no mutant is switched on, or pin counts of states, or test the schedule files, the docs and the code's form.</summary>
    private static readonly string[] LeftOut = [".Hosting.Orleans.", ".Checking.Program", ".Checking.ExhaustiveSearch", ".Coyote.ReplayContract", ".Project.DocExamples", ".Project.Architecture", ".Model.IsolationTests"];

    private static readonly Assembly Tests = Assembly.Load("Dmpc.Tests");
    private static readonly Listener Silent = new();
    private static readonly XunitTestFrameworkDiscoverer Discoverer = new(Reflector.Wrap(Tests), new Listener(), Silent);
    private static readonly XunitTestFrameworkExecutor Executor = new(Tests.GetName(), new Listener(), Silent);
    private static readonly Dictionary<string, List<ITestCase>> Found = [];

    public static IEnumerable<string> Classes => Tests.GetExportedTypes().Select(type => type.FullName!).Where(name => !LeftOut.Any(name.Contains)).Order(StringComparer.Ordinal);

    /// <summary>Those of a plain <c>dotnet test</c>.</summary>
    public static List<ITestCase> CasesOf(string type)
    {
        if (!Found.TryGetValue(type, out var cases))
        {
            var messages = Listener.Until<IDiscoveryCompleteMessage>(listener => Discoverer.Find(type, includeSourceInformation: false, listener, Silent));
            Found[type] = cases = [.. messages.OfType<ITestCaseDiscoveryMessage>().Select(found => found.TestCase).Where(test => !test.Traits.ContainsKey("Suite") && test.SkipReason is null)];
        }

        return cases;
    }

    /// <returns>Why it failed, or null.</returns>
    public static string? Run(ITestCase test) => Listener.Until<ITestAssemblyFinished>(listener => Executor.RunTests([test], listener, Silent))
        .OfType<IFailureInformation>().Select(failure => $"{failure.ExceptionTypes[0]}: {failure.Messages[0]}").FirstOrDefault();

    /// <summary>Collects xunit's messages, and answers its other questions with the defaults.</summary>
    private sealed class Listener(Func<IMessageSinkMessage, bool>? isLast = null) : LongLivedMarshalByRefObject, IMessageSink, ISourceInformationProvider, ITestFrameworkDiscoveryOptions, ITestFrameworkExecutionOptions
    {
        private readonly ConcurrentQueue<IMessageSinkMessage> _messages = [];
        private readonly TaskCompletionSource _ended = new();

        public static ConcurrentQueue<IMessageSinkMessage> Until<TLast>(Action<Listener> start)
        {
            using var listener = new Listener(message => message is TLast);
            start(listener);
            listener._ended.Task.Wait();
            return listener._messages;
        }

        public bool OnMessage(IMessageSinkMessage message)
        {
            _messages.Enqueue(message);
            if (isLast?.Invoke(message) == true)
            {
                _ended.SetResult();
            }

            return true;
        }

        public ISourceInformation GetSourceInformation(ITestCase testCase) => new SourceInformation();

        public TValue GetValue<TValue>(string name) => default!;

        public void SetValue<TValue>(string name, TValue value)
        {
        }

        public void Dispose()
        {
        }
    }
}
