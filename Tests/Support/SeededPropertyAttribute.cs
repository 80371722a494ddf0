using Dmpc.Checking.Properties;
using FsCheck.Xunit;

namespace Dmpc.Tests.Support;

/// <summary>An FsCheck property whose seed and number of cases follow <see cref="Depth"/>.</summary>
[AttributeUsage(AttributeTargets.Method)]
public class SeededPropertyAttribute : PropertyAttribute
{
    public SeededPropertyAttribute(int cases)
    {
        Cases = cases;
        MaxTest = Depth.Cases(cases);
        Replay = FormattableString.Invariant($"{Depth.Seed},{Trials.Gamma}");
        QuietOnSuccess = true;
    }

    public int Cases { get; }
}
