using System.Numerics;
using Dmpc.Reduction.Sequential;
using Dmpc.Reduction.Structures;
using Dmpc.Spec;
using Dmpc.Spec.Reduction;

namespace Dmpc.Reduction.Hdt;

/// <summary>
/// The reduction from fully dynamic to decremental. Every non-tree edge waits, or is a non-tree edge of exactly one of O(log m) decremental
/// structures of growing capacity. If it is the replacement for a deleted tree edge, that structure gives it up as its own replacement.
/// New edges enter the smallest structure that can take them together with all below it, which is then built afresh.
/// </summary>
internal sealed class Reserves<TMemory>
    where TMemory : IMemory
{
    /// <summary>Each structure has 2² times the capacity of the one before. Against doubling, that halves the copies of the forest (errata R5).</summary>
    private const int GrowthBits = 2;
    private const int SmallestCapacity = 2;

    private readonly TMemory _memory;
    private readonly IReporter _reporter;
    private readonly WaitingEdges<TMemory> _waiting;
    private readonly EdgeQueue<TMemory> _queue;
    private readonly DecrementalForest<TMemory>[] _structures;
    private readonly int _changed;

    public Reserves(TMemory memory, Layout layout, Capacity capacity, WaitingEdges<TMemory> waiting, IReporter reporter)
    {
        (_memory, _reporter, _queue) = (memory, reporter, new EdgeQueue<TMemory>(memory, layout, capacity.Edges));
        (_waiting, _changed) = (waiting, layout.Reserve(1));
        List<DecrementalForest<TMemory>> structures = [];
        for (long edges = SmallestCapacity; structures.Count == 0 || structures[^1].Capacity < capacity.Edges; edges <<= GrowthBits)
        {
            structures.Add(new(memory, layout, structures.Count, capacity.Vertices, (int)Math.Min(edges, capacity.Edges), reporter));
        }

        _structures = [.. structures];
    }

    /// <summary>Notes that an edge entered or left the forest. Each copy of the forest follows when its structure is next built.</summary>
    public void NoteChange(int record)
    {
        Chain.Leave(_memory, record + RecordCells.Changed);
        Chain.Push(_memory, _changed, record + RecordCells.Changed);
        _memory[record + RecordCells.Behind] = -1;
    }

    /// <summary>Deletes an edge from every structure, as if it had never been inserted. Their replacements begin to wait. Returns how many there are.</summary>
    public int Withdraw(int record, Edge edge)
    {
        var offers = 0;
        _waiting.Remove(record);
        Chain.Leave(_memory, record + RecordCells.Changed);
        for (var linked = _memory[record + RecordCells.Linked]; linked != 0; linked &= linked - 1)
        {
            Offer(_structures[BitOperations.TrailingZeroCount(linked)].DeleteForestEdge(edge), ref offers);
        }

        _memory[record + RecordCells.Linked] = 0;
        while (_memory[record + RecordCells.Copies] is var link and not 0)
        {
            var copy = link - DecrementalForest<TMemory>.CopyLink;
            Offer(_structures[_memory[copy + DecrementalForest<TMemory>.Holder]].DeleteCopy(copy), ref offers);
        }

        return offers;
    }

    /// <summary>The paper's Update: puts all waiting edges into a structure. The forest must be the minimum one.</summary>
    public void Settle()
    {
        _waiting.MoveAllTo(_queue);
        var waited = _queue.Count;
        for (var number = 0; waited > 0; number++)
        {
            var structure = _structures[number];
            structure.Dissolve(_queue);
            var count = _queue.Count;
            if (count <= structure.Capacity)
            {
                if (number > 0 && count > waited)
                {
                    _reporter.Observe(ReductionCases.Merge);
                }

                CatchUp(number);
                structure.Build(_queue, RecordCells.Copies);
                return;
            }
        }
    }

    public IReadOnlyList<LevelStructure> Inspect() => [.. _structures.Select(structure => structure.Inspect())];

    private void Offer(int replacement, ref int offers)
    {
        if (replacement != 0)
        {
            _waiting.Add(replacement);
            offers++;
        }
    }

    /// <summary>Brings one copy of the forest up to date. The changes that it has not seen are the latest, and cuts go first so that no link closes a cycle.</summary>
    private void CatchUp(int number)
    {
        var (contraction, bit) = (_structures[number].Contraction, 1 << number);
        for (var linking = 0; linking <= 1; linking++)
        {
            for (var link = _memory[_changed]; link != 0; link = _memory[link])
            {
                var record = link - RecordCells.Changed;
                var state = _memory.Read<State>(record + RecordCells.PathNode);
                if ((state.Behind & bit) == 0)
                {
                    break;
                }

                var linked = (state.Linked & bit) != 0;
                if (linking == 0 && linked && state.PathNode == 0)
                {
                    contraction.Cut(_memory.Read<Edge>(record));
                }
                else if (linking == 1)
                {
                    if (!linked && state.PathNode != 0)
                    {
                        contraction.Link(_memory.Read<Edge>(record));
                    }

                    _memory.Write(record + RecordCells.PathNode, state with { Linked = state.PathNode == 0 ? state.Linked & ~bit : state.Linked | bit, Behind = state.Behind & ~bit });
                }
            }
        }
    }

    private readonly record struct State(int PathNode, int Arcs, int Copies, int Linked, int Behind);
}
