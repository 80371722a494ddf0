namespace Dmpc.Spec;

/// <summary>What is enforced on a run as it goes, and is no predicate on one state. The constants are the ids.</summary>
public static class Limits
{
    /// <summary>The words that a machine holds.</summary>
    public const string Memory = "model.memory";

    /// <summary>The words that all machines together hold between operations.</summary>
    public const string TotalMemory = "model.total-memory";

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

    /// <summary>How the edges of a level structure move from one state to the next. Only the checker can tell.</summary>
    public const string Rises = "cost.rises";

    /// <summary>The rounds of the reduction, against what its updates are seen to change. Only the checker can tell.</summary>
    public const string PaidWork = "cost.paid-work";

    /// <summary>The traffic of <c>two-plus-eps</c>, against the jobs that are seen to run. Only the checker can tell.</summary>
    public const string RunningJobs = "cost.running-jobs";

    /// <summary>The changes that the machines report.</summary>
    public const string Changes = "solution.reported-changes";

    /// <summary>What the machines say became of an update. Only the checker can tell.</summary>
    public const string Outcomes = "graph.outcomes";

    /// <summary>The answers to queries. Only the checker can tell.</summary>
    public const string Answers = "oracle.answers";

    /// <summary>Each of them, with its statement.</summary>
    public static IReadOnlyList<Requirement> All { get; } =
    [
        new(Memory, "After each of its steps a machine holds at most S words. The replies that a leader is waiting for count, and so does what it keeps across an exchange.", "§2"),
        new(TotalMemory, "Between operations, all machines together hold no more words than their algorithm's bound.", "§2"),
        new(WordsSent, "A machine sends at most S words in a round. A broadcast counts once per receiver.", "§2"),
        new(WordsReceived, "A machine receives at most S words in a round.", "§2"),
        new(SavedLength, "A machine's memory count equals the length of its saved words.", "§2"),
        new(Rounds, "An update or a query takes no more rounds than its algorithm's bound.", "Table 1"),
        new(ActiveMachines, "No round of an update or a query has more active machines than its algorithm's bound.", "Table 1"),
        new(WordsPerRound, "No round of an update or a query sends more words than its algorithm's bound.", "Table 1"),
        new(PreprocessingRounds, "Loading a graph takes no more rounds than its algorithm's bound.", "Table 1"),
        new(Rises, "No edge falls in its level structure, so it rises at most L times. A structure is rebuilt only when a quarter of its edges come from below.", "§7, after Holm, de Lichtenberg and Thorup"),
        new(PaidWork, "The rounds so far are paid for by what the updates were seen to change, and no update counts as more than its edge's level allows.", "§7"),
        new(RunningJobs, "No job reads or files more than its batch, and a round's traffic fits the jobs that are running and the edges that they have in hand.", "§6"),
        new(Changes, "The changes reported to the caller add up to the solution that the machines hold. No edge enters twice, or leaves while absent.", "§2"),
        new(Outcomes, "The machines tell rightly whether an update inserted an edge, lowered its weight, deleted it or changed nothing.", "§2"),
        new(Answers, "A query's answer agrees with QuikGraph's components (forests) or with the reported solution (matchings).", "§2"),
    ];
}
