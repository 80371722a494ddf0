using System.Text.RegularExpressions;
using Dmpc.Tests.Support;

namespace Dmpc.Tests.Project;

/// <summary>The docs name only lemmas that exist. Spec/Proofs/verify checks that they hold.</summary>
public sealed class NamedLemmas
{
    private static readonly HashSet<string> Declared =
    [
        .. from path in Directory.GetFiles(Repository.PathOf("Spec", "Proofs"), "*.dfy")
           from name in Find(File.ReadAllText(path), @"^\s*lemma (?:\{:[^}]*\} )*(\w+)")
           select name,
    ];

    [Fact]
    public void EveryLemmaThatTheDocsNameExists()
    {
        var named = Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md")).SelectMany(path => Named(File.ReadAllText(path))).ToList();

        Assert.Contains("MaximalMatchingHasHalfOfAny", named);
        Assert.Empty(named.Except(Declared));
    }

    [Fact]
    public void EveryErratumOfSections3To5NamesItsLemmaOrSaysWhyItHasNone()
    {
        var entries = Regex.Matches(File.ReadAllText(Repository.PathOf("docs", "errata.md")), @"^#+ <a id=""\w+""></a>([ABC]\d+):.*?(?=^#)", RegexOptions.Multiline | RegexOptions.Singleline);

        Assert.NotEmpty(entries);
        Assert.All(entries, entry => Assert.Matches($@"\n- \*\*Lemma\.\*\* (`{entry.Groups[1]}[A-Z]\w+`|None: \w)", entry.Value));
    }

    [Fact]
    public void ALemmaIsNoticedWhereverAPageNamesIt() => Assert.Equal(
        ["InAnEntry", "InATable", "InAnExample", "AnyLongNameWithManyWords"],
        Named("""
            - **Lemma.** `InAnEntry`, beside `Helper`.

            | Theorem | Lemma | Claim |
            |---|---|---|
            | 1 | `InATable` | About `Suit` |

            lemma InAnExample(graph: set<Edge>)

            # Proofs
            `AnyLongNameWithManyWords` has an instance, and `TourLink` is code.
            """));

    /// <summary>In the prose of the page on proofs, a name of four words or more is taken for a lemma's.</summary>
    private static IEnumerable<string> Named(string page) => Find(page, @"^- \*\*Lemma\.\*\* `(\w+)`")
        .Concat(Find(page, @"^\| Theorem \| Lemma \|.*\n((?:\|.*\n)+)").SelectMany(table => Find(table, @"^\|[^|]*\|([^|]*)\|")).SelectMany(cell => Find(cell, @"`(\w+)`")))
        .Concat(Find(page, @"^lemma (\w+)\("))
        .Concat(Find(page, @"^# Proofs\n([\s\S]*)").SelectMany(prose => Find(prose, @"`((?:[A-Z][a-z0-9]*){4,})`")))
        .Distinct();

    private static IEnumerable<string> Find(string text, string pattern) =>
        Regex.Matches(text.ReplaceLineEndings("\n"), pattern, RegexOptions.Multiline).Select(match => match.Groups[1].Value);
}
