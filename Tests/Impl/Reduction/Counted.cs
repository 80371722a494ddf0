using Dmpc.Checking.Workloads;
using Dmpc.Model;
using Dmpc.Reduction;
using Dmpc.Reduction.Sequential;
using Dmpc.Spec;

namespace Dmpc.Tests.Impl.Reduction;

/// <summary>A sequential algorithm on a plain array, with its accesses counted by the test and not by the meter.</summary>
internal sealed class Counted
{
    private readonly SequentialGraph _graph;
    private readonly LocalReporter _reporter = new(onHardCase: null);

    public Counted(string name, Capacity capacity)
    {
        var kind = ((ReductionAlgorithm)Catalogue.BuiltIn.Named(name)).Kind;
        var heap = SequentialGraph.HeapOf(kind, capacity);
        _graph = SequentialGraph.Create(kind, new Memory(this, new LocalMemory(heap, new int[heap.Limit], new Parameters().Seed), heap), new Layout(), capacity, _reporter);
    }

    public static TheoryData<string> Algorithms => [.. Catalogue.BuiltIn.OfType<ReductionAlgorithm>().Select(algorithm => algorithm.Name)];

    public long Accesses { get; private set; }

    /// <summary>The end of the highest block that was ever handed out.</summary>
    public long HighestAddress { get; private set; }

    /// <summary>Returns the accesses that the update took.</summary>
    public long Apply(EdgeUpdate update)
    {
        var before = Accesses;
        _reporter.Changes.Clear();
        _ = update.Insert ? _graph.Insert(update.Edge, update.Weight) : _graph.Delete(update.Edge);
        return Accesses - before;
    }

    public void FinishLoading() => _graph.FinishLoading();

    private readonly struct Memory(Counted owner, LocalMemory cells, Heap heap) : IMemory
    {
        public int this[int address]
        {
            get => Read<int>(address);
            set => Write(address, value);
        }

        public T Read<T>(int address, int index = 0)
            where T : unmanaged
        {
            owner.Accesses++;
            return cells.Read<T>(address, index);
        }

        public void Write<T>(int address, T value, int index = 0)
            where T : unmanaged
        {
            owner.Accesses++;
            cells.Write(address, value, index);
        }

        public int Allocate<T>(int count = 1)
            where T : unmanaged
        {
            var address = heap.Allocate(this, count * Cells.Of<T>());
            owner.HighestAddress = Math.Max(owner.HighestAddress, address + (count * Cells.Of<T>()) - heap.Start);
            return address;
        }

        public void Free<T>(int address, int count = 1)
            where T : unmanaged =>
            Heap.Free(this, address, count * Cells.Of<T>());

        public int Draw(int bound) => cells.Draw(bound);
    }
}
