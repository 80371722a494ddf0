using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dmpc.Conformance;

/// <summary>Counts the values on which the code agrees with a proved function, and prints the first few on which it does not.</summary>
internal sealed class Comparison
{
    private const int MostPrinted = 10;

    public long Passed { get; private set; }

    public long Failed { get; private set; }

    /// <param name="proved">Unbounded, so that an overflow in the code shows as a difference.</param>
    public void Same<TInput>(TInput input, BigInteger proved, long actual, [CallerArgumentExpression(nameof(actual))] string code = "")
    {
        if (proved == actual)
        {
            Passed++;
        }
        else
        {
            Holds(false, $"{code} is {actual}, but the proved value is {proved}, for {input}");
        }
    }

    public void Holds(bool holds, string otherwise)
    {
        if (holds)
        {
            Passed++;
        }
        else if (++Failed <= MostPrinted)
        {
            Console.WriteLine(otherwise);
        }
    }
}
