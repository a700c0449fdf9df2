namespace Bookmarks.Core;

public enum JumpMode
{
    Find,
    Bookmark,
    Up,
    Root,
    Back,
    Forward,
    Mkdir,
}

/// <param name="Mode">Null for a flag that combines with any mode.</param>
public sealed record JumpFlag(string Name, string? Letter, JumpMode? Mode, string Description);

/// <summary>All that followed <c>j</c>, parsed. Shells pass it on untouched, so this is the only parser.</summary>
public sealed record JumpArguments(JumpMode Mode, bool Push, IReadOnlyList<string> Words)
{
    public static IReadOnlyList<JumpFlag> Flags { get; } =
    [
        new("--up", "-u", JumpMode.Up, "[N|NAME]: up N levels, or to the nearest ancestor of that name"),
        new("--root", "-r", JumpMode.Root, "[MARKER]: up to the project root, or to the ancestor that holds MARKER"),
        new("--back", "-b", JumpMode.Back, "[N]: back through this shell's directories"),
        new("--forward", "-f", JumpMode.Forward, "[N]: forward again"),
        new("--mkdir", "-m", JumpMode.Mkdir, "DIR: create it with its parents and go there"),
        new("--push", "-p", null, "go with pushd, so that popd returns"),
        new("--bookmark", null, JumpMode.Bookmark, "NAME[/SUB] or NUMBER: bookmarks only, never a guess"),
    ];

    public static JumpArguments Parse(IReadOnlyList<string> arguments)
    {
        var (mode, push, words, flagsEnded) = ((JumpFlag?)null, false, new List<string>(), false);
        foreach (var argument in arguments.SelectMany(a => a is ['-', 'u' or 'b' or 'f', >= '0' and <= '9', ..] && !flagsEnded ? new[] { a[..2], a[2..] } : [a]))
        {
            Limits.Check("path", argument, Limits.PathBytes);
            if (flagsEnded || argument is not ['-', _, ..] || (mode is not null && int.TryParse(argument, out _)))
            {
                words.Add(argument);
                continue;
            }

            flagsEnded = argument == "--";
            if (flagsEnded)
                continue;

            var flag = Flags.FirstOrDefault(f => f.Name == argument || f.Letter == argument)
                ?? throw BookmarksException.Usage($"unknown flag: {argument}; see 'bm jump --help', or put -- before a name that starts with -");
            if (flag.Mode is not null && mode is not null && flag != mode)
                throw BookmarksException.Usage($"flags do not combine: {mode.Name} and {flag.Name}; use one");
            (mode, push) = flag.Mode is null ? (mode, true) : (flag, push);
        }

        if (mode is not null && words.Count > 1)
            throw BookmarksException.Usage($"too many arguments: {string.Join(' ', words)}; {mode.Name} takes one");
        return new JumpArguments(mode?.Mode ?? JumpMode.Find, push, words);
    }
}
