namespace Dmpc.Spec;

/// <summary>The paper's n and m: the most vertices and the most edges present at once. Vertex ids are 0..n−1.</summary>
public readonly record struct Capacity(int Vertices, int Edges)
{
    /// <summary>The largest n. Tour positions, about 4n of them and doubled for sorting, have to fit 32 bits.</summary>
    public const int MostVertices = 100_000_000;

    /// <summary>The largest m.</summary>
    public const int MostEdges = 500_000_000;

    /// <summary>N = n + m.</summary>
    public long InputSize => (long)Vertices + Edges;

    /// <summary>⌈√N⌉.</summary>
    public int Root => CeilingRoot(InputSize);

    internal static int CeilingRoot(long value) => (int)Math.Ceiling(Math.Sqrt(Math.Max(1, value)));
}
