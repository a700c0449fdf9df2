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
    Worktree,
}

/// <param name="Mode">Null for a flag that combines with any mode.</param>
public sealed record JumpFlag(string Name, string? Letter, JumpMode? Mode, string Description);

/// <summary>All that followed <c>j</c>, parsed. Shells pass it on untouched, so this is the only parser.</summary>
public sealed record JumpArguments(JumpMode Mode, IReadOnlyList<string> Words)
{
    private const string UsualAdvice = "see 'bm jump --help', or put -- before a name that starts with -";

    private static readonly JumpFlag PushFlag = new("--push", "-p", null, "go with pushd, so that popd returns");
    private static readonly JumpFlag KnownFlag = new("--known", null, null, "search only places that were visited or bookmarked");
    private static readonly JumpFlag SureFlag = new("--sure", null, null, "fail wherever a prompt would ask; for scripts");
    private static readonly JumpFlag DryRunFlag = new("--dry-run", null, null, "only print where it would go, and remember nothing");

    public static IReadOnlyList<JumpFlag> Flags { get; } =
    [
        new("--up", "-u", JumpMode.Up, "[N|NAME]: up N levels, or to the nearest ancestor of that name"),
        new("--root", "-r", JumpMode.Root, "[MARKER]: up to the project root, or to the ancestor that holds MARKER"),
        new("--back", "-b", JumpMode.Back, "[N]: back through this shell's directories"),
        new("--forward", "-f", JumpMode.Forward, "[N]: forward again"),
        new("--mkdir", "-m", JumpMode.Mkdir, "DIR: create it with its parents and go there"),
        new("--worktree", "-w", JumpMode.Worktree, "[WORDS]: to this same folder in another worktree or clone, by its name or branch"),
        PushFlag,
        new("--bookmark", null, JumpMode.Bookmark, "NAME[/SUB] or NUMBER: bookmarks only, never a guess"),
        KnownFlag,
        SureFlag,
        DryRunFlag,
    ];

    public bool Push { get; init; }

    /// <summary>Folders that were never entered are left out.</summary>
    public bool Known { get; init; }

    public bool DryRun { get; init; }

    /// <summary>An unsure jump fails.</summary>
    public bool Sure { get; init; }

    /// <summary>The same jump again at once goes on to the next match, as it did up to release 1.2.</summary>
    public bool RepeatGoesOn { get; init; }

    /// <summary>The jump stands in for a cd that failed, so it may go only to a literal match that was visited or bookmarked.</summary>
    public bool AsCd { get; init; }

    /// <summary>Whether the destination depends only on the disk, so that the jump works without a database.</summary>
    public bool NeedsNoHistory => Mode is JumpMode.Up or JumpMode.Root
        || (Mode is JumpMode.Find or JumpMode.Mkdir && Words is [var word] && (word == "-" || PathResolver.IsOnlyPath(word)));

    /// <param name="adviceFor">What to say about an unknown flag; if it gives null, the error points to the help.</param>
    public static JumpArguments Parse(IReadOnlyList<string> arguments, Func<string, string?>? adviceFor = null)
    {
        var flags = new List<JumpFlag>();
        var words = new List<string>();
        JumpFlag? mode = null;
        string? modeAsTyped = null;
        var flagsEnded = false;
        foreach (var argument in arguments)
        {
            Limits.Check("path", argument, Limits.PathBytes);
            var isNumber = mode is not null && int.TryParse(argument, out _);
            if (flagsEnded || isNumber || argument is not ['-', _, ..])
            {
                words.Add(argument);
                continue;
            }

            flagsEnded = argument == "--";
            if (flagsEnded)
                continue;

            var hasCount = argument is ['-', 'u' or 'b' or 'f', >= '0' and <= '9', ..];
            if (hasCount)
                words.Add(argument[2..]);

            var flag = Find(hasCount ? argument[..2] : argument, adviceFor);
            if (flag.Mode is null)
                flags.Add(flag);
            else if (mode is null || mode == flag)
                (mode, modeAsTyped) = (flag, argument);
            else if (mode.Mode == JumpMode.Bookmark)
                throw BookmarksException.Usage($"flags do not combine: {argument} is not for going to a bookmark");
            else
                throw BookmarksException.Usage($"flags do not combine: {modeAsTyped} and {argument}; use one");
        }

        // The flag for bookmarks is usually added by g, so no message names it.
        if (mode is { Mode: not JumpMode.Worktree } && words.Count > 1)
        {
            var advice = mode.Mode == JumpMode.Bookmark ? $"for a folder below the bookmark, write {string.Join('/', words)}" : $"{modeAsTyped} takes one";
            throw BookmarksException.Usage($"too many arguments: {string.Join(' ', words)}; {advice}");
        }

        return new JumpArguments(mode?.Mode ?? JumpMode.Find, words)
        {
            Push = flags.Contains(PushFlag),
            Known = flags.Contains(KnownFlag),
            Sure = flags.Contains(SureFlag),
            DryRun = flags.Contains(DryRunFlag),
        };
    }

    private static JumpFlag Find(string spelling, Func<string, string?>? adviceFor) =>
        Flags.FirstOrDefault(flag => flag.Name == spelling || flag.Letter == spelling)
        ?? throw BookmarksException.Usage($"unknown flag: {spelling}; {adviceFor?.Invoke(spelling) ?? UsualAdvice}");
}
