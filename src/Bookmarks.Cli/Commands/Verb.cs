using System.CommandLine;
using System.CommandLine.Parsing;
using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>The kind of an argument, which decides its completion items.</summary>
internal sealed record ArgumentKind(string Kind, params string[] Choices)
{
    public static ArgumentKind Nothing { get; } = new("nothing");

    public static ArgumentKind Place { get; } = new("place");

    public static ArgumentKind Bookmark { get; } = new("bookmark");

    public static ArgumentKind BelowBookmark { get; } = new("bookmark or a folder below one");

    public static ArgumentKind Folder { get; } = new("folder");

    public static ArgumentKind KnownFolder { get; } = new("folder, or a place in the history");

    public static ArgumentKind File { get; } = new("file");

    public static ArgumentKind OneOf(params IEnumerable<string> choices) => new("choice", [.. choices]);
}

/// <summary>One command. Parsing, help, the man page and Tab completion all come from this definition.</summary>
/// <param name="operands">As shown in the usage line.</param>
internal abstract class Verb(string name, string operands, string summary)
{
    // System.CommandLine swallows an argument that equals the command's name, so it gets one that cannot be typed.
    private readonly Command _command = new("\0") { TreatUnmatchedTokensAsErrors = false };
    private readonly Dictionary<Option, ArgumentKind> _valueKinds = [];

    public string Name => name;

    public string Operands => operands;

    public string Summary => summary;

    public virtual IReadOnlyList<(string Line, string Effect)> Examples => [];

    public virtual IReadOnlyList<(string Keys, string Effect)> Keys => [];

    /// <summary>The kind of each operand, in order. The last kind also applies to any further operands.</summary>
    public virtual IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.Nothing];

    /// <summary>Left out of help and completion, because only shims and installers call it.</summary>
    public virtual bool IsHidden => false;

    public IEnumerable<Option> Options => _command.Options.Where(option => !option.Hidden);

    /// <summary>How many operands the command takes.</summary>
    protected virtual ArgumentArity Arity => ArgumentArity.Zero;

    /// <summary>If set, the first operand must be one of the choices of its <see cref="ArgumentKind"/>, and errors call it by this name.</summary>
    protected virtual string? ChoiceOperand => null;

    protected virtual string Program => "bm";

    public int MostOperands => Arity.MaximumNumberOfValues;

    public ArgumentKind? ValueOf(Option option) => _valueKinds.GetValueOrDefault(option);

    public int Run(string[] arguments, DaemonClient client)
    {
        if (AsksForHelp(arguments))
            return Help.Print(this, Program);

        var operandList = new Argument<string[]>("operands") { Arity = Arity, CustomParser = result => [.. result.Tokens.Select(token => token.Value)] };
        if (ChoiceOperand is { } what)
            operandList.Validators.Add(result => RequireChoice(result, what, ArgumentKinds[0]));
        _command.Add(operandList);

        var parsed = _command.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        string[] words = [.. parsed.GetResult(operandList)?.Tokens.Select(token => token.Value) ?? []];
        ThrowFirstError(parsed, words);
        return Run(words, parsed, client);
    }

    protected abstract int Run(string[] operands, ParseResult flags, DaemonClient client);

    public static bool AsksForHelp(string[] arguments) =>
        Array.FindIndex(arguments, argument => argument is "--" or "--help" or "-h") is >= 0 and var at && arguments[at] != "--";

    protected BookmarksException Misuse(string what) => BookmarksException.Usage(WithHelpHint(what));

    protected Option<bool> Flag(string flag, string? description, params string[] aliases)
    {
        var option = new Option<bool>(flag, aliases) { Description = description, Arity = ArgumentArity.Zero, Hidden = description is null };
        _command.Add(option);
        return option;
    }

    protected Option<string> Value(string flag, string placeholder, string? description, ArgumentKind? kind = null, params string[] aliases)
    {
        var option = new Option<string>(flag, aliases) { Description = description, HelpName = placeholder, Hidden = description is null };
        if (kind is { Choices: not [] })
            option.Validators.Add(result => RequireChoice(result, $"value of {flag}", kind));
        _command.Add(option);
        _valueKinds[option] = kind ?? ArgumentKind.Nothing;
        return option;
    }

    /// <summary>Defines an option that takes an integer above 0.</summary>
    protected Option<int?> Number(string flag, string description)
    {
        var option = new Option<int?>(flag) { Description = description, HelpName = "N", CustomParser = Parse };
        _command.Add(option);
        _valueKinds[option] = ArgumentKind.Nothing;
        return option;

        int? Parse(ArgumentResult result)
        {
            var text = result.Tokens[0].Value;
            if (int.TryParse(text, out var number) && number > 0)
                return number;
            result.AddError(WithHelpHint($"{flag} needs a number above 0: {text}"));
            return null;
        }
    }

    private static void RequireChoice(SymbolResult result, string what, ArgumentKind kind)
    {
        if (result.Tokens is [var first, ..] && !kind.Choices.Contains(first.Value))
            result.AddError($"unknown {what}: {first.Value}; use one of {string.Join(", ", kind.Choices)}");
    }

    /// <summary>System.CommandLine takes an unknown flag for an operand. Negative numbers and words after "--" really are operands.</summary>
    private static string? FindUnknownFlag(ParseResult parsed, string[] words)
    {
        var afterDashes = parsed.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Skip(1).Count();
        return words.Concat(parsed.UnmatchedTokens).SkipLast(afterDashes).FirstOrDefault(word => word is ['-', _, ..] && !int.TryParse(word, out _));
    }

    /// <summary>Reports one error, in our own wording. Errors in the shape of the command line come before errors in a value.</summary>
    private void ThrowFirstError(ParseResult parsed, string[] words)
    {
        if (FindUnknownFlag(parsed, words) is { } flag)
            throw Misuse($"unknown flag: {flag}");
        if (parsed.Errors.FirstOrDefault(error => error.SymbolResult is OptionResult { Tokens.Count: not 1 }) is { } missingOrRepeatedValue)
            throw Misuse(missingOrRepeatedValue.Message.TrimEnd('.'));
        if (words.Length < Arity.MinimumNumberOfValues)
            throw Misuse($"missing argument: {Operands}");
        if (parsed.UnmatchedTokens is [var extra, ..])
            throw Misuse($"unexpected argument: {extra}");
        if (parsed.Errors is [var badValue, ..])
            throw BookmarksException.Usage(badValue.Message);
    }

    private string WithHelpHint(string message) => $"{message}; see '{Program} {Name} --help'";
}
