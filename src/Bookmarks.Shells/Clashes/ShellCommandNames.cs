using Bookmarks.Platform;

namespace Bookmarks.Shells;

/// <summary>The command names and the key that work in one shell, as its shim exports them. Help and hints show only these.</summary>
public sealed class ShellCommandNames
{
    [ThreadStatic]
    private static ShellCommandNames? _here;

    private readonly string[] _commands;
    private readonly string _bypass;

    /// <param name="commands">The commands that the shim defined, the main one first.</param>
    /// <param name="bypass">How to reach bm past a function or alias of that name.</param>
    public ShellCommandNames(string commands, string clashes = "", string? key = null, string bypass = Shell.UsualBypass)
    {
        _commands = WordsOf(commands);
        _bypass = bypass;
        Clashes = [.. WordsOf(clashes).Select(Clash.Parse).OfType<Clash>().Distinct()];
        WantedKey = key;
    }

    public static IReadOnlyList<string> ShortNames { get; } = [.. ShimCommand.ShortOnes.Select(command => command.Name)];

    /// <summary>The names in a shell without clashes.</summary>
    public static ShellCommandNames Default => new("j ji s g p d l", key: $"{Hotkey.Default}");

    /// <summary>The names in the shell that started this process.</summary>
    public static ShellCommandNames Here => _here ??= From(ThisProcess.Variable);

    public IReadOnlyList<Clash> Clashes { get; }

    /// <summary>The name of the main command, whether or not it works.</summary>
    public string Main => _commands[0];

    /// <summary>The key that should open the picker, whether or not it does.</summary>
    public string? WantedKey { get; }

    public string? Key => Clashes.Contains(Clash.Key) ? null : WantedKey;

    public string Bm => Clashes.Contains(Clash.Program) ? _bypass : "bm";

    /// <summary>Null where the main command is hidden.</summary>
    public string? Jump => Has(Main) ? Main : null;

    /// <summary>Null where the picker's command is hidden.</summary>
    public string? Pick => Has(Main + "i") ? Main + "i" : null;

    /// <summary>Null where no command of ours can change directory.</summary>
    public string? Go => Has("g") && Main != "g" ? "g" : Jump;

    public string Save => CommandFor(BookmarkAction.Save);

    public string Print => CommandFor(BookmarkAction.Print);

    public string Delete => CommandFor(BookmarkAction.Delete);

    public string List => CommandFor(BookmarkAction.List);

    /// <summary>The commands that are defined and not hidden.</summary>
    public IEnumerable<string> Working => _commands.Where(Has);

    public static ShellCommandNames From(Func<string, string?> variable)
    {
        if (variable("BM_COMMANDS") is { } commands && !string.IsNullOrWhiteSpace(commands))
        {
            var bypass = Shell.OfSession(variable("BM_SESSION"))?.Bypass ?? Shell.UsualBypass;
            return new ShellCommandNames(commands, variable("BM_CLASHES") ?? "", variable("BM_KEY"), bypass);
        }

        // Without a shim, no short name is known to be free.
        if (variable("BM_SESSION") is null)
            return new ShellCommandNames("j ji");

        return LegacyShims.CommandNames(variable);
    }

    public bool Has(string name) => _commands.Contains(name) && !Clashes.Contains(new Clash(ClashKind.Lost, name));

    /// <summary>Whether this short name was wanted, and belongs to someone else.</summary>
    public bool IsTaken(string name) => name != Main && Clashes.Any(clash => clash.Name == name && clash.Kind != ClashKind.Took);

    /// <summary>The shortest command for the action in this shell.</summary>
    public string CommandFor(BookmarkAction action)
    {
        if (Has(action.ShortName) && action.ShortName != Main)
            return action.ShortName;

        // With --cmd cd, avoid the letters: the shell's own cd has flags with the same letters.
        return Jump is null or "cd" ? $"{Bm} {action.Verb}" : $"{Jump} {action.Letter}";
    }

    /// <summary>A whole command line that enters the bookmark.</summary>
    public string GoTo(string bookmark) => Go is null ? $"cd \"$({Print} {bookmark})\"" : $"{Go} {bookmark}";

    /// <summary>An example that was written for the default names, as it must be typed here; null if it cannot be.</summary>
    public string? Translate(string example)
    {
        const string Substitution = "$(";
        if (example.Split(Substitution, 2) is [var outer, var inner])
            return Translate(inner) is { } translated ? outer + Substitution + translated : null;

        if (example.Split(" && ", 2) is [var first, var second])
            return (Translate(first), Translate(second)) is ({ } one, { } other) ? $"{one} && {other}" : null;

        var name = example.Split(' ')[0];
        var replacement = name switch
        {
            "bm" => Bm,
            "j" => Jump,
            "ji" => Pick,
            "g" => Go,
            _ => BookmarkAction.All.FirstOrDefault(action => action.ShortName == name) is { } action ? CommandFor(action) : name,
        };
        return replacement is null ? null : replacement + example[name.Length..];
    }

    private static string[] WordsOf(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
