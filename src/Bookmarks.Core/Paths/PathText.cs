namespace Bookmarks.Core;

/// <summary>
/// Paths as text, with no look at the disk. A tidy path is absolute, uses '/', and has no empty, '.' or '..'
/// component. Its root is "/" or, on Windows, a drive ("C:/") or a share ("//host/share").
/// </summary>
public static class PathText
{
    private static PathRules _given = PathRules.Linux;

    [ThreadStatic]
    private static PathRules? _borrowed;

    /// <summary>The executable sets its system's rules as it starts.</summary>
    public static PathRules Rules
    {
        get => _borrowed ?? _given;
        set => _given = value;
    }

    /// <summary>Runs a function on this thread under another system's rules. For tests.</summary>
    public static T Under<T>(PathRules rules, Func<T> work)
    {
        var before = _borrowed;
        _borrowed = rules;
        try
        {
            return work();
        }
        finally
        {
            _borrowed = before;
        }
    }

    public static bool IsAbsolute(string path) => Rules.HasDrives ? Rules.Split(path).Root is not null : path.StartsWith('/');

    /// <summary>Whether the word can only be a path, never a name to look up.</summary>
    public static bool IsExplicit(string word) =>
        IsAbsolute(word) || WithSlashes(word) is "." or ".." or ['/' or '~', ..] or ['.', '/', ..] or ['.', '.', '/', ..];

    /// <summary>Tidies an absolute path. '..' removes the component before it, as the shell's cd does.</summary>
    public static string Tidy(string path)
    {
        var isPlainlyTidy = !Rules.HasDrives && path is ['/', .., not '/'] && !path.Contains("//") && !path.Contains("/.");
        if (isPlainlyTidy)
            return path;

        var (root, rest) = Rules.Split(path);
        var kept = new List<string>();
        foreach (var part in rest.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (part == ".." && kept.Count > 0)
                kept.RemoveAt(kept.Count - 1);
            else if (part is not ("." or ".."))
                kept.Add(part);
        }

        root ??= "/";
        return kept.Count == 0 ? root : Join(root, string.Join('/', kept));
    }

    public static string Resolve(string from, string path)
    {
        if (IsAbsolute(path))
            return Tidy(path);

        var isFromTheRoot = WithSlashes(path).StartsWith('/');
        return Tidy(Join(isFromTheRoot ? from[..RootLength(from)] : from, path));
    }

    public static string Join(string parent, string name) => parent.EndsWith('/') ? parent + name : $"{parent}/{name}";

    /// <summary>The final component; empty for a root other than a share.</summary>
    public static string Name(string path) => path[(path.LastIndexOf('/') + 1)..];

    public static string? Parent(string path)
    {
        var root = RootLength(path);
        return path.Length <= root ? null : path[..Math.Max(root, path.LastIndexOf('/'))];
    }

    public static IEnumerable<string> SelfAndAncestors(string path)
    {
        for (var at = path; at is not null; at = Parent(at))
            yield return at;
    }

    /// <summary>Whether the path is the tree itself or lies below it, by whole components.</summary>
    public static bool IsWithin(string path, string tree, StringComparison comparison = StringComparison.Ordinal) =>
        path.StartsWith(tree, comparison)
        && (path.Length == tree.Length || tree.EndsWith('/') || path[tree.Length] == '/');

    public static bool IsBelow(string path, string tree) => path.Length > tree.Length && IsWithin(path, tree);

    /// <summary>How many levels lead up from a path to the folder that holds both it and the other.</summary>
    public static int LevelsUpToShared(string path, string other)
    {
        if (IsWithin(other, path))
            return 0;
        var same = path.AsSpan().CommonPrefixLength(other);
        var isOtherAbove = same == other.Length && IsWithin(path, other);
        return path.AsSpan(same).Count('/') + (isOtherAbove && !other.EndsWith('/') ? 0 : 1);
    }

    /// <summary>What follows the tree in a path within it, without a leading '/'.</summary>
    public static string Relative(string path, string tree) => path[tree.Length..].TrimStart('/');

    public static string Rebase(string path, string from, string to) => Tidy(Join(to, Relative(path, from)));

    public static string WithTilde(string path, string home) =>
        Parent(home) is not null && IsWithin(path, home) ? "~" + path[home.Length..] : path;

    public static string ExpandTilde(string path, string home) =>
        WithSlashes(path) is "~" or ['~', '/', ..] ? home + path[1..] : path;

    public static string ToNative(string path) => path.Replace('/', Rules.Separator);

    /// <summary>A tidy path as a Unix shell on this system writes it: "C:/x" is "/c/x" in Git Bash.</summary>
    public static string ToPosix(string path) => Rules.DriveFolders is [var folder, ..] && path is [var drive, ':', '/', ..]
        ? $"{folder}{char.ToLowerInvariant(drive)}{path[2..].TrimEnd('/')}"
        : path;

    /// <summary>Typed text with every separator as '/'. Only on Windows is a backslash one.</summary>
    public static string WithSlashes(string path) => Rules.WithSlashes(path);

    /// <summary>False for a tidy path that the system would refuse outright, or take for a pattern or a device.</summary>
    public static bool CanExist(string path)
    {
        var isDeviceOrBareHost = path.StartsWith("//", StringComparison.Ordinal) && path.Split('/') is [_, _, _] or [_, _, "." or "?", ..];
        if (Rules.HasShares && isDeviceOrBareHost)
            return false;

        var names = path[RootLength(path)..].Split('/', StringSplitOptions.RemoveEmptyEntries);
        return !names.Any(name => name.AsSpan().ContainsAny(Rules.Forbidden) || Rules.ForbiddenEndings.Contains(name[^1]));
    }

    /// <summary>A tidy path shows by its start which kind of root it has.</summary>
    private static int RootLength(string path) => path switch
    {
        ['/', '/', ..] when Rules.HasShares => string.Join('/', path.Split('/').Take(4)).Length,
        ['/', ..] => 1,
        [_, ':', '/', ..] when Rules.HasDrives => 3,
        _ => 0,
    };
}
