using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dmpc.Model;

namespace Dmpc.Reduction;

/// <summary>Memory as one plain array. An access compiles to a bounds check and a move.</summary>
internal readonly struct LocalMemory : IMemory
{
    private const int ImageCells = 1 << 18;

    private readonly Store _store;

    /// <param name="cells">The contents so far. They cover the fixed arrays at least, and grow with the heap.</param>
    public LocalMemory(Heap heap, int[] cells, long seed) =>
        _store = new Store { Heap = heap, Cells = cells, Random = SeededRandom.For(seed, Processor.Number) };

    public int this[int address]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _store.Cells[address];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => _store.Cells[address] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Read<T>(int address, int index = 0)
        where T : unmanaged =>
        Unsafe.ReadUnaligned<T>(ref At<T>(address, index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<T>(int address, T value, int index = 0)
        where T : unmanaged
    {
        // A value takes whole cells, as it does in a message to remote memory.
        if (Unsafe.SizeOf<T>() % sizeof(int) != 0)
        {
            this[address + ((index + 1) * Cells.Of<T>()) - 1] = 0;
        }

        Unsafe.WriteUnaligned(ref At<T>(address, index), value);
    }

    [MethodImpl(Hot.Path)]
    public int Allocate<T>(int count = 1)
        where T : unmanaged
    {
        var cells = (long)count * Cells.Of<T>();
        var address = _store.Heap.Allocate(this, cells);
        var end = address + Heap.BlockCells(cells);
        if (end > _store.Cells.Length)
        {
            Array.Resize(ref _store.Cells, (int)Math.Min(2 * end, _store.Heap.Limit));
        }

        return address;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Free<T>(int address, int count = 1)
        where T : unmanaged =>
        Heap.Free(this, address, (long)count * Cells.Of<T>());

    public int Draw(int bound) => _store.Random.Next(bound);

    /// <summary>One image of the generator and the extent, then the cells that were ever used, in stretches.</summary>
    public IEnumerable<long[]> Save()
    {
        var (store, end) = (_store, _store.Heap.End(this));
        return Enumerable.Range(0, 2 + (end / ImageCells)).Select(image => Archive.Save(archive => store.Transfer(archive, image, ref end)));
    }

    public void Restore(IReadOnlyList<long[]> images)
    {
        var (store, end) = (_store, 0);
        for (var image = 0; image < images.Count; image++)
        {
            Archive.Load(images[image], archive => store.Transfer(archive, image, ref end));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref byte At<T>(int address, int index)
        where T : unmanaged =>
        ref Unsafe.As<int, byte>(ref MemoryMarshal.GetReference(new Span<int>(_store.Cells, address + (index * Cells.Of<T>()), Cells.Of<T>())));

    private sealed class Store
    {
        public required Heap Heap;
        public required int[] Cells;
        public required SeededRandom Random;

        public void Transfer(Archive archive, int image, ref int end)
        {
            if (image == 0)
            {
                archive.Value(ref Random);
                archive.Value(ref end);
                Array.Resize(ref Cells, Math.Max(Cells.Length, end));
                return;
            }

            var first = (image - 1) * ImageCells;
            archive.Values(Cells.AsSpan(first, Math.Min(ImageCells, end - first)));
        }
    }
}
