using System.Runtime.CompilerServices;

namespace Dmpc.Reduction.Structures;

/// <summary>
/// Doubly linked lists. A list is one cell that holds its first link. A link is two cells inside a record: the next link,
/// and the address of the cell that points to it, so it can leave its list without knowing which that is.
/// </summary>
internal static class Chain
{
    public const int LinkCells = 2;

    private const int Back = 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Push<TMemory>(TMemory memory, int list, int link)
        where TMemory : IMemory
    {
        var next = memory[list];
        memory.Write(link, new Link(next, list));
        memory[list] = link;
        if (next != 0)
        {
            memory[next + Back] = link;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Remove<TMemory>(TMemory memory, int link)
        where TMemory : IMemory
    {
        var (next, back) = memory.Read<Link>(link);
        memory[back] = next;
        if (next != 0)
        {
            memory[next + Back] = back;
        }
    }

    /// <summary>For a link that may be in no list, and that only ever leaves one by this method. Returns whether it was in one.</summary>
    public static bool Leave<TMemory>(TMemory memory, int link)
        where TMemory : IMemory
    {
        if (memory[link + Back] == 0)
        {
            return false;
        }

        Remove(memory, link);
        memory[link + Back] = 0;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Count<TMemory>(TMemory memory, int list)
        where TMemory : IMemory
    {
        var count = 0;
        for (var link = memory[list]; link != 0; link = memory[link])
        {
            count++;
        }

        return count;
    }

    public static IEnumerable<int> Inspect<TMemory>(TMemory memory, int list)
        where TMemory : IMemory
    {
        for (var link = memory[list]; link != 0; link = memory[link])
        {
            yield return link;
        }
    }

    private readonly record struct Link(int Next, int Back);
}
