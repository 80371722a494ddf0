using System.Numerics;

namespace Dmpc;

/// <summary>A sum of finite doubles that is rounded only when it is read, so a huge weight that comes and goes leaves no error behind.</summary>
internal sealed class ExactSum
{
    /// <summary>Every double is a whole multiple of 2^−1074.</summary>
    private const int UnitExponent = -1074;
    private const int FractionBits = 52;

    private BigInteger _units;

    public double Value
    {
        get
        {
            // Keeps 63 bits. The lowest one records whether anything was dropped, which settles ties in the rounding to 53.
            var magnitude = BigInteger.Abs(_units);
            var dropped = (int)Math.Max(0, magnitude.GetBitLength() - 63);
            var kept = (long)(magnitude >> dropped) | (BigInteger.TrailingZeroCount(magnitude) < dropped ? 1L : 0L);
            return Math.ScaleB(_units.Sign * kept, dropped + UnitExponent);
        }
    }

    public static ExactSum Of(IEnumerable<double> terms)
    {
        var sum = new ExactSum();
        foreach (var term in terms)
        {
            sum.Add(term);
        }

        return sum;
    }

    public void Add(double term)
    {
        if (term != 0)
        {
            var exponent = Math.Max(Math.ILogB(term) - FractionBits, UnitExponent);
            _units += new BigInteger((long)Math.ScaleB(term, -exponent)) << (exponent - UnitExponent);
        }
    }
}
