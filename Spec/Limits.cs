namespace Dmpc.Spec;

/// <summary>What is enforced on a run as it goes, and is no predicate on one state. The constants are the ids.</summary>
public static class Limits
{
    /// <summary>The words that a machine holds.</summary>
    public const string Memory = "model.memory";

    /// <summary>The words that a machine sends in a round.</summary>
    public const string WordsSent = "model.words-sent";

    /// <summary>The words that a machine receives in a round.</summary>
    public const string WordsReceived = "model.words-received";

    /// <summary>A machine's own count of its words. Only an audit checks it.</summary>
    public const string SavedLength = "model.saved-length";

    /// <summary>The rounds of an update.</summary>
    public const string Rounds = "cost.rounds";

    /// <summary>The machines that are active in a round.</summary>
    public const string ActiveMachines = "cost.active-machines";

    /// <summary>The words of a round, from all machines together.</summary>
    public const string WordsPerRound = "cost.words-per-round";

    /// <summary>The rounds that loading a graph takes.</summary>
    public const string PreprocessingRounds = "cost.preprocessing-rounds";

    /// <summary>The changes that the machines report.</summary>
    public const string Changes = "solution.reported-changes";

    /// <summary>What the machines say became of an update. Only the checker can tell.</summary>
    public const string Outcomes = "graph.outcomes";

    /// <summary>The answers to queries. Only the checker can tell.</summary>
    public const string Answers = "oracle.answers";

    /// <summary>Each of them, with its statement.</summary>
    public static IReadOnlyList<Requirement> All { get; } =
    [
        new(Memory, "After each of its steps a machine holds at most S words. The replies that a leader is waiting for count.", "§2"),
        new(WordsSent, "A machine sends at most S words in a round. A broadcast counts once per receiver.", "§2"),
        new(WordsReceived, "A machine receives at most S words in a round.", "§2"),
        new(SavedLength, "A machine's memory count equals the length of its saved words.", "§2"),
        new(Rounds, "An update or a query takes no more rounds than its algorithm's bound.", "Table 1"),
        new(ActiveMachines, "No round of an update or a query has more active machines than its algorithm's bound.", "Table 1"),
        new(WordsPerRound, "No round of an update or a query sends more words than its algorithm's bound.", "Table 1"),
        new(PreprocessingRounds, "Loading a graph takes no more rounds than its algorithm's bound.", "Table 1"),
        new(Changes, "The changes reported to the caller add up to the solution that the machines hold. No edge enters twice, or leaves while absent.", "§2"),
        new(Outcomes, "The machines tell rightly whether an update inserted an edge, lowered its weight, deleted it or changed nothing.", "§2"),
        new(Answers, "A query's answer agrees with QuikGraph's components (forests) or with the reported solution (matchings).", "§2"),
    ];
}
