namespace Bookmarks.Core;

/// <summary>A flag that a command takes.</summary>
/// <param name="Description">Null leaves it out of the help and of Tab.</param>
public record Flag(string Name, string? Description, params string[] Aliases)
{
    /// <summary>What the help calls its value; null if it takes none.</summary>
    public string? ValueName { get; init; }

    /// <summary>A number may follow its letter directly, as in -u2. The number is an operand.</summary>
    public bool TakesCount { get; init; }
}

/// <summary>One use of a flag on a command line.</summary>
/// <param name="Value">Null if it takes none, or if its value is missing.</param>
public sealed record TypedFlag(Flag Definition, string Spelling, string? Value);

/// <summary>
/// A command line, sorted into flags and operands, for j, the other commands and Tab. It rejects nothing, so it also reads half a line.
/// A value follows as the next word, after = or :, or directly after a letter. Letters may be joined, as in -la.
/// </summary>
public sealed class ParsedArguments
{
    private readonly IReadOnlyList<Flag> _options;

    public ParsedArguments(IEnumerable<string> arguments, IReadOnlyList<Flag> options)
    {
        _options = options;
        foreach (var argument in arguments)
            Add(argument);
    }

    public List<TypedFlag> Flags { get; } = [];

    public List<string> UnknownFlags { get; } = [];

    public List<string> Operands { get; } = [];

    /// <summary>How many operands came before "--"; null if there is no "--".</summary>
    public int? OperandsBeforeDashes { get; private set; }

    /// <summary>The flag whose value the next word would be.</summary>
    public Flag? AwaitsValue { get; private set; }

    public bool Has(Flag option) => Has(option.Name);

    public bool Has(string name) => Flags.Exists(flag => flag.Definition.Name == name);

    public string? Value(Flag option) => Flags.Find(flag => flag.Definition.Name == option.Name)?.Value;

    public int? Number(Flag option) => int.TryParse(Value(option), out var number) ? number : null;

    private void Add(string argument)
    {
        var awaited = AwaitsValue;
        AwaitsValue = null;
        if (OperandsBeforeDashes is not null)
            Operands.Add(argument);
        else if (argument == "--")
            OperandsBeforeDashes = Operands.Count;
        else if (awaited is not null)
            Flags[^1] = Flags[^1] with { Value = argument };
        else if (argument is not ['-', _, ..])
            Operands.Add(argument);
        else if (!TryAddFlag(argument) && !TryAddLetters(argument))
            (int.TryParse(argument, out _) ? Operands : UnknownFlags).Add(argument);
    }

    private bool TryAddFlag(string argument)
    {
        var parts = argument.Split(['=', ':'], 2);
        var value = parts.ElementAtOrDefault(1);
        if (Find(parts[0]) is not { } option || (value is not null && option.ValueName is null))
            return false;

        AddFlag(option, parts[0], value);
        return true;
    }

    /// <summary>Adds all the letters, or none.</summary>
    private bool TryAddLetters(string argument)
    {
        var before = Flags.Count;
        for (var at = 1; Find($"-{argument[at]}") is { } option; at++)
        {
            var rest = argument[(at + 1)..];
            var isValue = option.ValueName is not null && rest != "";
            var isCount = option.TakesCount && rest is [>= '0' and <= '9', ..];
            AddFlag(option, $"-{argument[at]}", isValue ? rest : null);
            if (isCount)
                Operands.Add(rest);
            if (rest == "" || isValue || isCount)
                return true;
        }

        Flags.RemoveRange(before, Flags.Count - before);
        return false;
    }

    private void AddFlag(Flag option, string spelling, string? value)
    {
        Flags.Add(new TypedFlag(option, spelling, value));
        AwaitsValue = option.ValueName is not null && value is null ? option : null;
    }

    private Flag? Find(string spelling) => _options.FirstOrDefault(option => option.Name == spelling || option.Aliases.Contains(spelling));
}
