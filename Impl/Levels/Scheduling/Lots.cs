using Dmpc.Model;

namespace Dmpc.Levels.Scheduling;

/// <summary>
/// How a mate is drawn: a random salt gives each candidate a lot, and the least wins.
/// That is uniform, takes one word, and ignores a candidate that is read twice.
/// </summary>
internal static class Lots
{
    public const int Salts = 1 << 30;

    public static ulong Of(int salt, int vertex) => SeededRandom.Mix(((ulong)salt << 32) | (uint)vertex);

    /// <summary>For each vertex, a salt under which it wins against all others. So whatever the candidates are, each wins under one of these.</summary>
    public static int[] Favouring(int vertices) =>
    [
        .. from winner in Enumerable.Range(0, vertices)
           select Enumerable.Range(0, Salts).First(salt => Enumerable.Range(0, vertices).All(other => Of(salt, winner) <= Of(salt, other))),
    ];
}
