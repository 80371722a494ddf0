using System.Collections.Concurrent;

namespace Dmpc.Model;

/// <summary>Tags are hashes of type names, so every process agrees on them. Only traces look a type up by its tag.</summary>
internal static class MessageTypes
{
    private static readonly ConcurrentDictionary<int, Type> Known = new();

    public static Type WithTag(int tag) => Known[tag];

    public static int Register(Type type)
    {
        var tag = (int)type.ToString().Aggregate(0UL, (hash, letter) => SeededRandom.Mix(hash + letter));
        var owner = Known.GetOrAdd(tag, type);
        return owner == type ? tag : throw new InvalidOperationException($"The messages {type} and {owner} hash to one tag. Rename either.");
    }
}
