using Dmpc.Spec;

namespace Dmpc.Formats.Streams;

/// <summary>What the words of an action column mean, in any letter case. The user's words go before the usual ones.</summary>
internal sealed class Verbs
{
    private static readonly Dictionary<string, UpdateKind> Usual = UsualWords();

    private readonly Dictionary<string, UpdateKind>.AlternateLookup<ReadOnlySpan<char>> _words;

    public Verbs(ReadOptions options)
    {
        Dictionary<string, UpdateKind> own = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (words, kind) in new[] { (options.InsertWords, UpdateKind.InsertEdge), (options.DeleteWords, UpdateKind.DeleteEdge), (options.QueryWords, UpdateKind.Query) })
        {
            foreach (var word in words?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [])
            {
                own[word] = own.GetValueOrDefault(word, kind) == kind ? kind : throw new InputException($"'{word}' is given for two different actions");
            }
        }

        _words = own.Concat(Usual.Where(pair => !own.ContainsKey(pair.Key))).ToDictionary(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
    }

    /// <summary>Whether it is a verb that is spelled out, and so hardly a vertex or an edge's state.</summary>
    public static bool IsWord(ReadOnlySpan<char> word) =>
        word.Length > 2 && Usual.GetAlternateLookup<ReadOnlySpan<char>>().ContainsKey(word) && word.ToString().ToLowerInvariant() is not ("down" or "off" or "open" or "close" or "new");

    public UpdateKind? Of(ReadOnlySpan<char> word) => _words.TryGetValue(word, out var kind) ? kind : null;

    private static Dictionary<string, UpdateKind> UsualWords()
    {
        Dictionary<string, UpdateKind> words = new(StringComparer.OrdinalIgnoreCase);
        void Add(UpdateKind kind, string list, params string[] nouns)
        {
            foreach (var word in list.Split(' ').SelectMany(verb => nouns.SelectMany(noun => (string[])[verb + noun, $"{verb}_{noun}", $"{verb}-{noun}"]).Concat(nouns.Length == 0 ? [verb] : [])))
            {
                words[word] = kind;
            }
        }

        Add(UpdateKind.InsertEdge, "+ +1 1 1.0 +1.0 a i l ae e+ add added addition ins insert inserted insertion link linked connect create created join union up on open new follow attach");
        Add(UpdateKind.DeleteEdge, "- -1 0 -1.0 \u22121 d r c de e- rm rem remove removed removal del delete deleted deletion cut unlink unlinked disconnect drop erase down off close unfollow leave detach rmv");
        Add(UpdateKind.Query, "? q conn connected query ask");
        Add(UpdateKind.InsertEdge, "add insert create", "edge");
        Add(UpdateKind.DeleteEdge, "remove delete del", "edge");
        Add(UpdateKind.AddVertex, "add insert create", "node", "vertex");
        Add(UpdateKind.RemoveVertex, "remove delete del", "node", "vertex");
        return words;
    }
}
