using System.Runtime.CompilerServices;
using Dmpc.Spec;

namespace Dmpc;

/// <summary>Names that count up, as a file's header declares them: 1, 2, 3 or L1, L2, L3. Any number of them takes no room.</summary>
internal readonly record struct NumberedNames(string Prefix, int First, int Count)
{
    private const int MostDigits = 9;

    public string this[int index] => Prefix + Text.Of(First + index);

    /// <summary>The one name, or null if it does not end in a plainly written number.</summary>
    public static NumberedNames? Of(string name) =>
        name.AsSpan().IndexOfAnyInRange('0', '9') is >= 0 and var start && NumberOf(name, start) is >= 0 and var number ? new(name[..start], number, 1) : null;

    /// <summary>Negative for a name that is not among these.</summary>
    public int IndexOf(string name) => PlaceOf(name) is var place && place < Count ? place : -1;

    /// <summary>These and the name, or null if it is not the next.</summary>
    public NumberedNames? Then(string name) => PlaceOf(name) == Count ? this with { Count = Count + 1 } : null;

    /// <summary>The number that a name spells from an index on, without a sign or a leading zero. Negative if it spells none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NumberOf(string name, int start)
    {
        var (digits, number) = (name.Length - start, 0);
        if (digits is < 1 or > MostDigits || (digits > 1 && name[start] == '0'))
        {
            return -1;
        }

        foreach (var letter in name.AsSpan(start))
        {
            if (!char.IsAsciiDigit(letter))
            {
                return -1;
            }

            number = (10 * number) + (letter - '0');
        }

        return number;
    }

    private int PlaceOf(string name) => Prefix.Length == 0 || name.StartsWith(Prefix, StringComparison.Ordinal) ? NumberOf(name, Prefix.Length) - First : -1;
}
