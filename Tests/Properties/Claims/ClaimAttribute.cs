using Dmpc.Tests.Support;

namespace Dmpc.Tests.Properties.Claims;

/// <summary>A seeded property with few cases, all of them large, since a claim seldom binds on a small one.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ClaimAttribute : SeededPropertyAttribute
{
    public ClaimAttribute(int cases = 3)
        : base(cases) => (StartSize, EndSize, MaxRejected) = (60, 100, Depth.Cases(1000));
}
