using Dmpc.Model;
using Dmpc.Spec;

namespace Dmpc.Checking.Scaling;

/// <summary>Adds up the words of whole operations, of which the meter keeps only the busiest round.</summary>
internal sealed class WordCounter : IRoundObserver
{
    private Statistic _perUpdate;
    private Operation _operation;
    private long _words;

    public Statistic PerUpdate => _perUpdate;

    public long UpdateWords { get; private set; }

    public Cost Preprocessing { get; private set; }

    public long PreprocessingWords { get; private set; }

    public void Begin(Operation operation) => (_operation, _words) = (operation, 0);

    public void Round(long number, Inbox messages, int activeMachines, long words) => _words += words;

    public void End(Cost cost)
    {
        if (_operation == Operation.Update)
        {
            _perUpdate.Add(_words);
            UpdateWords += _words;
        }
        else if (_operation == Operation.Preprocessing)
        {
            (Preprocessing, PreprocessingWords) = (cost, _words);
        }
    }
}
