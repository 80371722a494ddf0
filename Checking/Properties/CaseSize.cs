namespace Dmpc.Checking.Properties;

/// <summary>The size of one case, or the most that cases may have. Queries are no updates.</summary>
internal readonly record struct CaseSize(int Vertices, int Updates)
{
    /// <summary>The judges take memory for every number up to the largest in use.</summary>
    public const int MostVertices = 10_000_000;

    public static CaseSize ForImplementations => new(Vertices: 4000, Updates: 30_000);

    /// <summary>Metered machines are slower, and their states take longer to check.</summary>
    public static CaseSize ForAlgorithms => new(Vertices: 2000, Updates: 10_000);

    public CaseSize With(int? vertices, int? updates) => new(vertices ?? Vertices, updates ?? Updates);
}
