using BenchmarkDotNet.Attributes;
using Dmpc.Checking.Workloads;
using Dmpc.Cli;
using Dmpc.Cli.Hosting;
using Dmpc.Cli.Running;
using Dmpc.Spec;

namespace Dmpc.Benchmarks.Hosting;

/// <summary>
/// The time per update of the tool's run on the standard uniform workload, without and with --state. All commits and checkpoints
/// after the starting graph's count, the last one too. The file is in the temporary folder, which should be on a real disk.
/// </summary>
public class SavedUpdates : IDisposable
{
    private const int SliceLength = 20_000;

    private DirectoryInfo? _folder;
    private Update<string>[] _updates = [];
    private int _next;
    private Run<string>? _run;
    private Bookmark? _saved;

    [Params("components", "maximal")]
    public string Algorithm { get; set; } = "";

    [GlobalSetup(Target = nameof(Plain))]
    public void LoadPlain() => Load(saving: false);

    [GlobalSetup(Target = nameof(WithState))]
    public void LoadSaved() => Load(saving: true);

    [GlobalCleanup]
    public void Dispose()
    {
        _run?.Dispose();
        _saved?.Dispose();
        _folder?.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = SliceLength)]
    public void Plain() => Slice();

    [Benchmark(OperationsPerInvoke = SliceLength)]
    public void WithState() => Slice();

    private void Slice()
    {
        foreach (var update in _updates.AsSpan(_next, SliceLength))
        {
            _saved?.Taking(update);
            _run!.Apply(update);
        }

        _next += SliceLength;
        if (_next == _updates.Length)
        {
            _run!.Finish();
        }
    }

    private void Load(bool saving)
    {
        _folder = Directory.CreateTempSubdirectory("dmpc-benchmark-");
        string Write(string name, Update<string>[] records)
        {
            File.WriteAllLines(Path.Join(_folder.FullName, name), records.Select(record => record.ToString()));
            return Path.Join(_folder.FullName, name);
        }

        var size = WorkloadSize.Standard with { Updates = MixedUpdates.Slices * SliceLength };
        var stream = Workload.Named("uniform").Generate(size, seed: 1).Select(update => update.Named).ToArray();
        (_updates, _next) = (stream[size.Edges..], 0);
        var request = new RunRequest(new RunPlan(Catalogue.BuiltIn.Named(Algorithm)), Write("updates", _updates), Write("start", stream[..size.Edges]), new())
        {
            Hosting = new(State: Path.Join(_folder.FullName, "run.db")),
        };
        var terminal = new Terminal(Stream.Null, TextWriter.Null, TextWriter.Null);
        _saved = saving ? new Bookmark(request, terminal) : null;
        using var inputs = new RunInputs(request, terminal);
        _saved?.Match(inputs);
        _run = new Run<string>((_saved?.Plan ?? request.Plan) with { Capacity = inputs.Capacity }, inputs.Start, _saved, _saved?.Store);
        _run.Start();
    }
}
