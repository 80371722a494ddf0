using Dmpc.Formats;
using Dmpc.Model;

namespace Dmpc.Cli.Traces;

/// <summary>Walks a trace line by line, and keeps only where it is and what has been spent.</summary>
internal sealed class TraceReader : IDisposable
{
    private const string Signature = "dmpc-trace ";

    private readonly StreamReader _reader;

    private TraceReader(string name, StreamReader reader)
    {
        (Name, _reader) = (name, reader);

        // A file that is no trace may have no line end to stop at.
        var opening = new char[Signature.Length];
        if (reader.ReadBlock(opening) < opening.Length || new string(opening) != Signature)
        {
            throw new InputException($"{name} is not a trace: 'dmpc run --trace' writes one, and its first line is '{TraceWriter.FirstLine}'");
        }

        if (Signature + reader.ReadLine() != TraceWriter.FirstLine)
        {
            throw InputException.At(name, 1, $"this release reads only traces that begin '{TraceWriter.FirstLine}'");
        }

        Title = reader.ReadLine() ?? "";
    }

    public string Name { get; }

    /// <summary>The second line, with the algorithm and the seed.</summary>
    public string Title { get; }

    /// <summary>Null once the trace has ended.</summary>
    public string? Line { get; private set; } = "";

    public long Number { get; private set; } = 2;

    /// <summary>The heading of the update or query that the line belongs to. Null before the first.</summary>
    public string? Record { get; private set; }

    /// <summary>The round that the line belongs to, or 0.</summary>
    public long Round { get; private set; }

    public TraceCost RecordCost { get; private set; }

    public TraceCost PreviousRecordCost { get; private set; }

    public TraceCost TotalCost { get; private set; }

    public bool AtRecord => Line is not null && (Line.StartsWith("step ", StringComparison.Ordinal) || Line.StartsWith("query: ", StringComparison.Ordinal));

    public static TraceReader Open(string path, Stream standardInput)
    {
        StreamReader reader;
        try
        {
            reader = path == "-" ? new StreamReader(standardInput, leaveOpen: true) : new StreamReader(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw InputException.Unreadable(path, error);
        }

        try
        {
            return new TraceReader(path == "-" ? "standard input" : path, reader);
        }
        catch
        {
            reader.Dispose();
            throw;
        }
    }

    public void Advance()
    {
        (Line, Number) = (_reader.ReadLine(), Number + 1);
        if (AtRecord)
        {
            (Record, PreviousRecordCost, RecordCost) = (Line, RecordCost, default);
        }

        if (Line is not null && TraceCost.OfRound(Line) is var (number, cost))
        {
            (Round, RecordCost, TotalCost) = (number, RecordCost + cost, TotalCost + cost);
        }
        else if (Line?.StartsWith("      ", StringComparison.Ordinal) != true)
        {
            Round = 0;
        }
    }

    public void Dispose() => _reader.Dispose();
}
