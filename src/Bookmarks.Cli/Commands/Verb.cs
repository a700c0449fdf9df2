using Bookmarks.Core;

namespace Bookmarks.Cli;

/// <summary>The kind of an argument, which decides its completion items.</summary>
internal sealed record ArgumentKind(string Kind, params string[] Choices)
{
    public static ArgumentKind Nothing { get; } = new("nothing");

    public static ArgumentKind Number { get; } = new("number above 0");

    public static ArgumentKind Place { get; } = new("place");

    public static ArgumentKind Bookmark { get; } = new("bookmark");

    public static ArgumentKind BelowBookmark { get; } = new("bookmark or a folder below one");

    public static ArgumentKind Folder { get; } = new("folder");

    public static ArgumentKind KnownFolder { get; } = new("folder, or a place in the history");

    public static ArgumentKind File { get; } = new("file");

    public static ArgumentKind OneOf(params IEnumerable<string> choices) => new("choice", [.. choices]);
}

/// <summary>How many operands a command takes.</summary>
internal sealed record ArgumentArity(int Least, int Most)
{
    public static ArgumentArity Zero => new(0, 0);

    public static ArgumentArity ZeroOrOne => new(0, 1);

    public static ArgumentArity ExactlyOne => new(1, 1);

    public static ArgumentArity ZeroOrMore => new(0, int.MaxValue);

    public static ArgumentArity OneOrMore => new(1, int.MaxValue);
}

/// <summary>One command. Parsing, help, the man page and Tab completion all come from this definition.</summary>
/// <param name="operands">As shown in the usage line.</param>
internal abstract class Verb(string name, string operands, string summary)
{
    private readonly List<Flag> _options = [];
    private readonly Dictionary<string, ArgumentKind> _valueKinds = [];

    public string Name => name;

    public string Operands => operands;

    public string Summary => summary;

    public virtual IReadOnlyList<(string Line, string Effect)> Examples => [];

    public virtual IReadOnlyList<(string Keys, string Effect)> Keys => [];

    /// <summary>The kind of each operand, in order. The last kind also applies to any further operands.</summary>
    public virtual IReadOnlyList<ArgumentKind> ArgumentKinds => [ArgumentKind.Nothing];

    /// <summary>Left out of help and completion, because only shims and installers call it.</summary>
    public virtual bool IsHidden => false;

    public IEnumerable<Flag> Options => _options.Where(option => option.Description is not null);

    protected virtual ArgumentArity Arity => ArgumentArity.Zero;

    /// <summary>If set, the first operand must be one of the choices of its <see cref="ArgumentKind"/>, and errors call it by this name.</summary>
    protected virtual string? ChoiceOperand => null;

    protected virtual string Program => "bm";

    public int MostOperands => Arity.Most;

    public ArgumentKind? ValueOf(Flag option) => _valueKinds.GetValueOrDefault(option.Name);

    public ParsedArguments Parse(IEnumerable<string> arguments) => new(arguments, _options);

    public int Run(string[] arguments, DaemonClient client)
    {
        if (AsksForHelp(arguments))
            return Help.Print(this, Program);

        var parsed = Parse(arguments);
        CheckShape(parsed);
        CheckValues(parsed);
        return Run([.. parsed.Operands], parsed, client);
    }

    protected abstract int Run(string[] operands, ParsedArguments flags, DaemonClient client);

    public static bool AsksForHelp(string[] arguments) =>
        Array.FindIndex(arguments, argument => argument is "--" or "--help" or "-h") is >= 0 and var at && arguments[at] != "--";

    protected BookmarksException Misuse(string what) => BookmarksException.Usage($"{what}; see '{Program} {Name} --help'");

    protected Flag Define(Flag option)
    {
        _options.Add(option);
        return option;
    }

    protected Flag Flag(string flag, string? description, params string[] aliases) => Define(new Flag(flag, description, aliases));

    protected Flag Value(string flag, string placeholder, string? description, ArgumentKind? kind = null, params string[] aliases)
    {
        _valueKinds[flag] = kind ?? ArgumentKind.Nothing;
        return Define(new Flag(flag, description, aliases) { ValueName = placeholder });
    }

    protected Flag Number(string flag, string description) => Value(flag, "N", description, ArgumentKind.Number);

    private static void RequireChoice(string word, string what, ArgumentKind kind)
    {
        if (kind.Choices is not [] && !kind.Choices.Contains(word))
            throw BookmarksException.Usage($"unknown {what}: {word}; use one of {string.Join(", ", kind.Choices)}");
    }

    private void CheckShape(ParsedArguments parsed)
    {
        if (parsed.UnknownFlags is [var unknown, ..])
            throw Misuse($"unknown flag: {unknown}");
        foreach (var flag in parsed.Flags.Where(flag => flag.Definition.ValueName is not null))
        {
            var uses = parsed.Flags.Count(other => other.Definition == flag.Definition);
            if (flag.Value is null)
                throw Misuse($"Required argument missing for option: '{flag.Spelling}'");
            if (uses > 1)
                throw Misuse($"Option '{flag.Spelling}' expects a single argument but {uses} were provided");
        }

        if (parsed.Operands.Count < Arity.Least)
            throw Misuse($"missing argument: {Operands}");
        if (parsed.Operands.Count > Arity.Most)
            throw Misuse($"unexpected argument: {parsed.Operands[Arity.Most]}");
    }

    private void CheckValues(ParsedArguments parsed)
    {
        foreach (var option in _options)
        {
            if (parsed.Value(option) is not { } value)
                continue;
            if (ValueOf(option) == ArgumentKind.Number && parsed.Number(option) is not > 0)
                throw Misuse($"{option.Name} needs a number above 0: {value}");
            RequireChoice(value, $"value of {option.Name}", ValueOf(option)!);
        }

        if (ChoiceOperand is { } what)
            RequireChoice(parsed.Operands[0], what, ArgumentKinds[0]);
    }
}
