namespace Dmpc.Spec;

/// <summary>
/// Section 5.1's rounding of weights to powers of 1+ε, mirrored for negative weights, with zero on its own.
/// Two weights of one bucket differ by less than ε times the smaller magnitude. With ε = 0 nothing is rounded.
/// </summary>
public readonly record struct WeightBuckets(double Epsilon)
{
    /// <summary>Below this, the rounding error of the logarithm is no longer small beside a bucket.</summary>
    public const double SmallestEpsilon = 1e-6;

    /// <summary>More than the exponent of any double in base 1+ε, so that a rank has its weight's sign.</summary>
    private const double Offset = 1e10;

    /// <summary>Buckets are this much narrower than 1+ε, so that the logarithm's rounding cannot stretch one past it.</summary>
    private const double Narrowing = 1 - 1e-5;

    /// <summary>The ε: 0, or a finite number from <see cref="SmallestEpsilon"/>.</summary>
    public double Epsilon { get; } = Epsilon is 0 or (>= SmallestEpsilon and < double.PositiveInfinity)
        ? Epsilon
        : throw new ArgumentOutOfRangeException(nameof(Epsilon), Epsilon, "ε is 0, or a finite number that is not below SmallestEpsilon.");

    /// <summary>Whether nothing is rounded.</summary>
    public bool Exact => Epsilon == 0;

    /// <summary>A number that is equal for the weights of one bucket and grows from bucket to bucket.</summary>
    public double Rank(double weight) =>
        Exact || weight == 0 ? weight : Math.Sign(weight) * (Offset + Math.Floor(Math.Log(Math.Abs(weight)) / (Narrowing * Math.Log(1 + Epsilon))));
}
