using System.Management.Automation.Language;

namespace Bookmarks.PowerShell;

/// <summary>Reads a line that is being typed. It is only parsed: nothing in it is expanded or run.</summary>
internal static class TypedJump
{
    /// <returns>The arguments for bm after "jump". Null unless the line starts with a jump command of ours that has only constant words.</returns>
    public static List<string>? Words(string line, Names names)
    {
        if (FirstCommand(line) is not { } command || command.CommandElements[0] is not StringConstantExpressionAst name)
            return null;

        var verb = names.VerbOf(name.Value).Split(' ');
        if (verb[0] != "jump" || names.IsLost(name.Value) || !CanTakeComment(line))
            return null;

        var words = new List<string>(verb.Skip(1));
        foreach (var element in command.CommandElements.Skip(1))
        {
            if (Constant(element) is not { } word)
                return null;
            words.Add(word);
        }

        return words;
    }

    /// <summary>It is parsed by itself, because what follows it may be half typed.</summary>
    private static CommandAst? FirstCommand(string line)
    {
        Parser.ParseInput(line, out var tokens, out _);
        var end = tokens.First(token => token.Kind is TokenKind.AndAnd or TokenKind.OrOr or TokenKind.Semi or TokenKind.Pipe or TokenKind.EndOfInput);
        var first = Parser.ParseInput(line[..Math.Min(end.Extent.StartOffset, line.Length)], out _, out var errors);
        if (errors.Length > 0 || first is not ScriptBlockAst { EndBlock: { Unnamed: true, Statements: [PipelineAst { Background: false } pipeline] } })
            return null;
        return pipeline.PipelineElements is [CommandAst { Redirections.Count: 0 } command] ? command : null;
    }

    /// <summary>False for an open quote, a final backtick, --% and a line that has a comment already.</summary>
    private static bool CanTakeComment(string line)
    {
        if (line.EndsWith('`') || line.Any(char.IsControl))
            return false;

        Parser.ParseInput(line + " #", out var tokens, out _);
        return tokens[^2] is { Kind: TokenKind.Comment, Text: "#" };
    }

    private static string? Constant(CommandElementAst element) => element switch
    {
        StringConstantExpressionAst text => text.Value,
        ConstantExpressionAst number => number.Extent.Text,
        CommandParameterAst { Argument: null, ParameterName: [var letter] } when IsPassedOn(letter) => "-" + letter,
        _ => null,
    };

    /// <summary>PowerShell may take any other flag with one dash for a parameter of its own, such as -w for -WarningAction.</summary>
    private static bool IsPassedOn(char letter) => letter == '-' || Arguments.Switches.Contains(letter, StringComparison.Ordinal);
}
