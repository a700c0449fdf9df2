using System.CommandLine;
using System.CommandLine.Parsing;
using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>What Tab offers for an argument.</summary>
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
    private readonly Command _command = new("\0");
    private readonly Dictionary<Option, ArgumentKind> _values = [];

    public string Name => name;

    public string Operands => operands;

    public string Summary => summary;

    public virtual IReadOnlyList<(string Line, string Effect)> Examples => [];

    /// <summary>For each operand in turn. The last one stands for all that follow.</summary>
    public virtual IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.Nothing];

    /// <summary>Left out of help and completion, because only shims and installers call it.</summary>
    public virtual bool IsHidden => false;

    public IEnumerable<Option> Options => _command.Options.Where(option => !option.Hidden);

    protected virtual (int Least, int Most) Arity => (0, 0);

    protected virtual string Program => "bm";

    public ArgumentKind? ValueOf(Option option) => _values.GetValueOrDefault(option);

    public int Run(string[] arguments, Client client)
    {
        if (AsksForHelp(arguments))
            return Help.Print(this, Program);

        var rest = new Argument<string[]>("operands");
        _command.Add(rest);
        var parsed = _command.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var words = parsed.GetResult(rest)?.Tokens.ToList() ?? [];
        var beforeDashes = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash);
        var flagLike = beforeDashes.Where(token => token.Value is ['-', _, ..] && !int.TryParse(token.Value, out _));
        if (flagLike.FirstOrDefault(token => words.Exists(word => ReferenceEquals(word, token))) is { } unknown)
            throw Misuse($"unknown flag: {unknown.Value}");
        if (parsed.Errors is [var error, ..])
            throw Misuse(error.Message.TrimEnd('.'));
        if (words.Count < Arity.Least)
            throw Misuse($"missing argument: {Operands}");
        if (words.Count > Arity.Most)
            throw Misuse($"unexpected argument: {words[Arity.Most].Value}");
        foreach (var (option, slot) in _values)
            Check(option.Name, parsed.GetResult(option)?.Tokens is [var value] ? value.Value : null, slot);
        return Run([.. words.Select(token => token.Value)], parsed, client);
    }

    protected abstract int Run(string[] operands, ParseResult flags, Client client);

    public static bool AsksForHelp(string[] arguments) =>
        Array.FindIndex(arguments, argument => argument is "--" or "--help" or "-h") is >= 0 and var at && arguments[at] != "--";

    protected BookmarksException Misuse(string what) => BookmarksException.Usage($"{what}; see '{Program} {Name} --help'");

    protected static void Check(string what, string? value, ArgumentKind slot)
    {
        if (value is not null && slot.Choices.Length > 0 && !slot.Choices.Contains(value))
            throw BookmarksException.Usage($"unknown {(what.StartsWith('-') ? "value of " : "")}{what}: {value}; use one of {string.Join(", ", slot.Choices)}");
    }

    protected Option<bool> Flag(string flag, string? description, params string[] aliases)
    {
        var option = new Option<bool>(flag, aliases) { Description = description, Arity = ArgumentArity.Zero, Hidden = description is null };
        _command.Add(option);
        return option;
    }

    protected Option<string> Value(string flag, string placeholder, string? description, ArgumentKind? slot = null, params string[] aliases)
    {
        var option = new Option<string>(flag, aliases) { Description = description, HelpName = placeholder, Hidden = description is null };
        _command.Add(option);
        _values[option] = slot ?? ArgumentKind.Nothing;
        return option;
    }

    protected int? Count(ParseResult flags, Option<string> option) => flags.GetValue(option) switch
    {
        null => null,
        var text when int.TryParse(text, out var count) && count > 0 => count,
        var text => throw Misuse($"{option.Name} needs a number above 0: {text}"),
    };
}
