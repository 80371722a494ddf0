using System.Text;

namespace Dmpc.Cli.Hosting;

/// <summary>Keeps what a run prints, in order, until the steps that it tells of are durable.</summary>
internal sealed class HeldOutput
{
    private readonly List<(Holder Source, string Text)> _held = [];
    private readonly HashSet<TextWriter> _written = [];
    private int _marked;

    /// <param name="explainsFailure">Whether the text of a step that failed is shown too.</param>
    public TextWriter Hold(TextWriter target, bool explainsFailure) => new Holder(this, target, explainsFailure);

    /// <summary>A step has ended.</summary>
    public void Mark() => _marked = _held.Count;

    /// <summary>Shows the text of all steps that have ended.</summary>
    /// <param name="failed">Whether the run ends here, in the middle of a step.</param>
    public void Release(bool failed = false)
    {
        var shown = _held.Take(_marked).Concat(failed ? _held.Skip(_marked).Where(piece => piece.Source.ExplainsFailure) : []).ToList();
        _held.RemoveRange(0, failed ? _held.Count : _marked);
        _marked = 0;
        foreach (var (source, text) in shown)
        {
            source.Target.Write(text);
            _written.Add(source.Target);
        }

        foreach (var target in _written)
        {
            target.Flush();
        }
    }

    private sealed class Holder(HeldOutput output, TextWriter target, bool explainsFailure) : TextWriter
    {
        public TextWriter Target => target;

        public bool ExplainsFailure => explainsFailure;

        public override Encoding Encoding => target.Encoding;

        public override void Write(char value) => Write(value.ToString());

        public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

        public override void Write(string? value) => output._held.Add((this, value ?? ""));

        public override void WriteLine(string? value) => Write(value + "\n");
    }
}
