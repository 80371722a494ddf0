namespace Dmpc.Formats;

/// <summary>The user's choices about an input, each like the tool's option of that name. Null leaves a choice to the reader.</summary>
public sealed record ReadOptions
{
    /// <summary>As the value of <see cref="Weight"/>, gives every edge the weight 1. As that of <see cref="Action"/> or <see cref="EndTime"/>, keeps every row an insertion.</summary>
    public const string NoColumn = "none";

    /// <summary>Overrides detection, by a name such as <c>edges</c>, <c>csv</c> or <c>dimacs</c>.</summary>
    public string? Format { get; init; }

    /// <summary>For text without a byte-order mark.</summary>
    public string? Encoding { get; init; }

    /// <summary>How many lines at the top are not read.</summary>
    public int Skip { get; init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(Skip), value, "A number of lines is not negative."); }

    /// <summary>The column of an edge's first vertex, by header name or by number from 1.</summary>
    public string? Source { get; init; }

    /// <summary>The column of its second vertex.</summary>
    public string? Target { get; init; }

    /// <summary>The column of weights, or the attribute of edges that holds them.</summary>
    public string? Weight { get; init; }

    /// <summary>The column of times or dates.</summary>
    public string? Time { get; init; }

    /// <summary>The column that says whether a row inserts, deletes or asks.</summary>
    public string? Action { get; init; }

    /// <summary>The actions that insert, parted by commas, beside the usual ones.</summary>
    public string? InsertWords { get; init; }

    /// <summary>The actions that delete, likewise.</summary>
    public string? DeleteWords { get; init; }

    /// <summary>The actions that ask, likewise.</summary>
    public string? QueryWords { get; init; }

    /// <summary>The column of the times at which edges are inserted.</summary>
    public string? StartTime { get; init; }

    /// <summary>The column of the times at which they are deleted.</summary>
    public string? EndTime { get; init; }

    /// <summary>The file to read in a zip or tar archive.</summary>
    public string? Member { get; init; }

    /// <summary>How long an edge lives after it was last seen, such as <c>3600</c> or <c>7d</c>.</summary>
    public string? Window { get; init; }

    /// <summary>Whether a table has a header.</summary>
    public bool? Header { get; init; }

    /// <summary>What parts the columns: a tab, or a printable ASCII character other than the quote. A space stands for any run of spaces and tabs.</summary>
    public char? Separator
    {
        get;
        init => field = value is null or '\t' or (>= ' ' and <= '~' and not '"') ? value : throw new ArgumentOutOfRangeException(nameof(Separator), value, "That cannot part columns.");
    }

    /// <summary>A point or a comma. The other one may group thousands.</summary>
    public char? DecimalMark { get; init => field = value is null or '.' or ',' ? value : throw new ArgumentOutOfRangeException(nameof(DecimalMark), value, "It is a point or a comma."); }

    /// <summary>Whether 01/02/2024 is the first of February.</summary>
    public bool? DayFirst { get; init; }

    /// <summary>The first option given that makes a table's rows updates.</summary>
    internal string? StreamOption =>
        Action is not (null or NoColumn) ? "--action" : InsertWords is not null ? "--insert-words" : DeleteWords is not null ? "--delete-words" : QueryWords is not null ? "--query-words"
        : StartTime is not null ? "--start-time" : EndTime is not (null or NoColumn) ? "--end-time" : null;

    /// <summary>The first option given that only a table can take.</summary>
    internal string? TableOption =>
        Source is not null ? "--source" : Target is not null ? "--target" : Header is not null ? "--header" : Separator is not null ? "--separator" : StreamOption;

    /// <summary>The first option given that needs columns, which tables and KONECT files have.</summary>
    internal string? ColumnOption =>
        TableOption ?? (Weight is not null ? "--weight" : Time is not null ? "--time" : Window is not null ? "--window"
            : DecimalMark is not null ? "--decimal" : DayFirst is not null ? "--dates" : null);
}
