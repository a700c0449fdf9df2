namespace Bookmarks.Cli;

/// <summary>The arguments of a verb that are on the line ahead of the word that Tab completes.</summary>
internal sealed class TypedArguments
{
    public List<string> Operands { get; } = [];

    /// <summary>The long names of the flags.</summary>
    public List<string> Flags { get; } = [];

    public bool FlagsHaveEnded { get; private set; }

    /// <summary>The kind of value that the last flag still needs; null if it needs none.</summary>
    public ArgumentKind? AwaitedValue { get; private set; }

    public static TypedArguments Of(Verb verb, IEnumerable<string> arguments)
    {
        var typed = new TypedArguments();
        foreach (var argument in arguments)
            typed.Add(verb, argument);
        return typed;
    }

    private void Add(Verb verb, string argument)
    {
        var option = verb.Options.FirstOrDefault(option => option.Name == argument || option.Aliases.Contains(argument));
        if (AwaitedValue is not null)
        {
            AwaitedValue = null;
        }
        else if (!FlagsHaveEnded && argument == "--")
        {
            FlagsHaveEnded = true;
        }
        else if (!FlagsHaveEnded && option is not null)
        {
            Flags.Add(option.Name);
            AwaitedValue = verb.ValueOf(option);
        }
        else
        {
            Operands.Add(argument);
        }
    }
}
