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
public sealed record JumpFlag(string Name, string? Letter, JumpMode? Mode, string Description) : Flag(Name, Description, Letter is null ? [] : [Letter]);

/// <summary>What the arguments of <c>j</c> ask for. Shells pass them on untouched.</summary>
public sealed record JumpArguments(JumpMode Mode, IReadOnlyList<string> Words)
{
    private const string UsualAdvice = "see 'bm jump --help', or put -- before a name that starts with -";

    private static readonly JumpFlag PushFlag = new("--push", "-p", null, "go with pushd, so that popd returns");
    private static readonly JumpFlag KnownFlag = new("--known", null, null, "search only places that were visited or bookmarked");
    private static readonly JumpFlag SureFlag = new("--sure", null, null, "fail wherever a prompt would ask; for scripts");
    private static readonly JumpFlag DryRunFlag = new("--dry-run", null, null, "only print where it would go, and remember nothing");

    public static IReadOnlyList<JumpFlag> Flags { get; } =
    [
        new("--up", "-u", JumpMode.Up, "[N|NAME]: up N levels, or to the nearest ancestor of that name") { TakesCount = true },
        new("--root", "-r", JumpMode.Root, "[MARKER]: up to the project root, or to the ancestor that holds MARKER"),
        new("--back", "-b", JumpMode.Back, "[N]: back through this shell's directories") { TakesCount = true },
        new("--forward", "-f", JumpMode.Forward, "[N]: forward again") { TakesCount = true },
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

    /// <summary>The jump replaces a cd that failed, so it may go only to a literal match that was visited or bookmarked.</summary>
    public bool AsCd { get; init; }

    /// <summary>Whether the destination depends only on the disk, so that the jump works without a database.</summary>
    public bool NeedsNoHistory => Mode is JumpMode.Up or JumpMode.Root
        || (Mode is JumpMode.Find or JumpMode.Mkdir && Words is [var word] && (word == "-" || PathResolver.IsOnlyPath(word)));

    /// <param name="adviceFor">What to say about an unknown flag; if it gives null, the error points to the help.</param>
    public static JumpArguments Parse(IReadOnlyList<string> arguments, Func<string, string?>? adviceFor = null)
    {
        foreach (var argument in arguments)
            Limits.Check("path", argument, Limits.PathBytes);

        var parsed = new ParsedArguments(arguments, Flags);
        var words = parsed.Operands;
        var (mode, modeAsTyped) = ModeIn(parsed);

        // Only a mode takes a number, so without one -2 is a flag.
        var numbers = mode == JumpMode.Find ? words.Take(parsed.OperandsBeforeDashes ?? words.Count).Where(word => word is ['-', _, ..]) : [];
        if (parsed.UnknownFlags.Concat(numbers).FirstOrDefault() is { } unknown)
            throw BookmarksException.Usage($"unknown flag: {unknown}; {adviceFor?.Invoke(unknown) ?? UsualAdvice}");

        // The flag for bookmarks is usually added by g, so no message names it.
        if (mode is not (JumpMode.Find or JumpMode.Worktree) && words.Count > 1)
        {
            var advice = mode == JumpMode.Bookmark ? $"for a folder below the bookmark, write {string.Join('/', words)}" : $"{modeAsTyped} takes one";
            throw BookmarksException.Usage($"too many arguments: {string.Join(' ', words)}; {advice}");
        }

        return new JumpArguments(mode, words)
        {
            Push = parsed.Has(PushFlag),
            Known = parsed.Has(KnownFlag),
            Sure = parsed.Has(SureFlag),
            DryRun = parsed.Has(DryRunFlag),
        };
    }

    private static (JumpMode Mode, string? Spelling) ModeIn(ParsedArguments parsed)
    {
        (JumpMode Mode, string? Spelling) found = (JumpMode.Find, null);
        foreach (var flag in parsed.Flags)
        {
            if (flag.Definition is not JumpFlag { Mode: { } mode })
                continue;
            if (found.Mode == JumpMode.Find || found.Mode == mode)
                found = (mode, flag.Spelling);
            else if (found.Mode == JumpMode.Bookmark)
                throw BookmarksException.Usage($"flags do not combine: {flag.Spelling} is not for going to a bookmark");
            else
                throw BookmarksException.Usage($"flags do not combine: {found.Spelling} and {flag.Spelling}; use one");
        }

        return found;
    }
}
