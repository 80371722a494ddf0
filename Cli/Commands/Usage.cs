using System.CommandLine;
using System.CommandLine.Completions;
using System.CommandLine.Parsing;
using Dmpc.Spec;

namespace Dmpc.Cli;

/// <summary>Says what is wrong with a command line, and what was probably meant.</summary>
internal static class Usage
{
    /// <summary>Null if nothing is wrong.</summary>
    public static string? FaultOf(ParseResult parsed, Catalogue catalogue)
    {
        var command = parsed.CommandResult.Command;
        if (parsed.Errors.Count == 0 && parsed.Action != command.Action)
        {
            return null;
        }

        // The parser would take an unknown option for an argument, such as a file's name. Only after "--" is that meant.
        var arguments = parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash) ? []
            : parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value);
        if (arguments.Concat(parsed.UnmatchedTokens).FirstOrDefault(word => word is ['-', var next, ..] && !char.IsDigit(next)) is { } unknown && (command is not RootCommand || unknown == parsed.UnmatchedTokens[0]))
        {
            var option = unknown.Split('=')[0];
            return $"There is no option '{option}'.{Spelling.Suggest(option, command.Options.Select(known => known.Name).Append("--help"))}";
        }

        if (command is RootCommand && parsed.UnmatchedTokens is [var word, ..])
        {
            var suggestion = catalogue.Any(algorithm => algorithm.Name == word) ? $" Did you mean 'run {word}'?" : Spelling.Suggest(word, command.Subcommands.Select(known => known.Name));
            return $"There is no command '{word}'.{suggestion}";
        }

        return parsed.Errors switch
        {
            [] => null,
            [{ SymbolResult: OptionResult { Tokens: [var value] } result }, ..] when result.Option.GetCompletions(CompletionContext.Empty).Select(item => item.Label).ToList() is [_, ..] choices =>
                $"{result.Option.Name} takes {string.Join(", ", choices)}, not '{value.Value}'.{Spelling.Suggest(value.Value, choices)}",
            [var error, ..] => error.Message,
        };
    }
}
