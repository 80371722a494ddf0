using System.Globalization;
using Dmpc.Formats.Lines;
using nietras.SeparatedValues;

namespace Dmpc.Formats.Tables;

/// <summary>Splits lines into cells with Sep.</summary>
internal static class CsvRows
{
    /// <summary>Leaves out blank lines and comments. Each row is valid until the next.</summary>
    /// <param name="complete">How many cells a row has before a # can start a comment.</param>
    public static IEnumerable<Row> Of(IEnumerable<Row> lines, string source, char separator, int complete)
    {
        using var each = lines.GetEnumerator();
        using var feed = new Feed(each, separator);
        using var reader = Sep.New(separator).Reader(options => options with { HasHeader = false, DisableColCountCheck = true }).From(feed);
        var row = new Row(source);
        while (reader.MoveNext())
        {
            var cells = reader.Current;
            row.Load(feed.LineNumbers.Dequeue(), cells.Span);
            for (int cell = 0, start = 0; cell < cells.ColCount; cell++)
            {
                var length = cells[cell].Span.Length;
                row.AddCell(start, length, separator);
                start += length + 1;
            }

            if (!row.IsMarked && row.Line.Contains('#'))
            {
                row.CutComment(complete).CutCommentInCell(complete);
            }

            yield return row;
        }
    }

    /// <summary>Hands Sep the lines that hold rows, and stops a quote that is never closed from swallowing the rest of the file.</summary>
    private sealed class Feed(IEnumerator<Row> lines, char separator) : TextReader
    {
        private Row? _line;
        private int _taken;

        /// <summary>The first line of a row whose quotes are still open.</summary>
        private Row? _unclosed;
        private long _rowLength;

        /// <summary>Where each row starts, of those that Sep has read ahead.</summary>
        public Queue<long> LineNumbers { get; } = new();

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        public override int Read(Span<char> buffer)
        {
            var written = 0;
            while (written < buffer.Length && (_line ??= Next()) is { } line)
            {
                var rest = line.Line[_taken..];
                var length = Math.Min(rest.Length, buffer.Length - written);
                rest[..length].CopyTo(buffer[written..]);
                (written, _taken) = (written + length, _taken + length);
                if (written < buffer.Length)
                {
                    buffer[written++] = '\n';
                    (_line, _taken) = (null, 0);
                }
            }

            return written;
        }

        private Row? Next()
        {
            while (lines.MoveNext())
            {
                var line = lines.Current;
                var oddQuotes = line.Line.Count('"') % 2 == 1;
                if (_unclosed is null)
                {
                    if (line.IsBlank || line.IsComment || (line.IsMarked && (oddQuotes || !line.Line.Contains(separator))) || Separators.Announced(line) is not null)
                    {
                        continue;
                    }

                    LineNumbers.Enqueue(line.Number);
                    _rowLength = 0;
                }

                if ((_rowLength += line.Line.Length + 1) > InputLimits.RowLength)
                {
                    throw (_unclosed ?? line).Error(string.Create(CultureInfo.InvariantCulture, $"the row is longer than the limit of {InputLimits.RowLength:N0} characters, or a quote is not closed"));
                }

                _unclosed = !oddQuotes ? _unclosed : _unclosed is null ? line.Copy() : null;
                return line;
            }

            return _unclosed is null ? null : throw _unclosed.Error("a quote is never closed");
        }
    }
}
