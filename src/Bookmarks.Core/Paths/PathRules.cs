namespace Bookmarks.Core;

/// <summary>How one kind of system writes its paths. <see cref="PathText"/> follows whichever rules it is given.</summary>
public sealed record PathRules
{
    public static PathRules Linux { get; } = new();

    public static PathRules MacOS { get; } = new() { UsuallyIgnoresCase = true };

    public static PathRules Windows { get; } = new()
    {
        Separator = '\\',
        HasDrives = true,
        HasShares = true,
        DriveFolders = ["/", "/cygdrive/"],
        Forbidden = "<>:\"|?*",
        ForbiddenEndings = ". ",
        UsuallyIgnoresCase = true,
    };

    /// <summary>The system's own separator. '/' is one everywhere.</summary>
    public char Separator { get; init; } = '/';

    /// <summary>A root is a drive such as "C:/", and "/" alone is the root of the current one.</summary>
    public bool HasDrives { get; init; }

    /// <summary>"//host/share" is a root.</summary>
    public bool HasShares { get; init; }

    /// <summary>Where Unix shells show the drives as folders: Git Bash has "/c", and Cygwin "/cygdrive/c".</summary>
    public IReadOnlyList<string> DriveFolders { get; init; } = [];

    /// <summary>The characters that no name can hold.</summary>
    public string Forbidden { get; init; } = "";

    /// <summary>The characters that the system drops from the end of a name, so that "..." would be the current directory.</summary>
    public string ForbiddenEndings { get; init; } = "";

    /// <summary>What to assume of a volume that cannot be asked.</summary>
    public bool UsuallyIgnoresCase { get; init; }

    /// <summary>Splits off the root, in its tidy form. It is null unless the path is absolute. The rest has only '/' for a separator.</summary>
    internal (string? Root, string Below) Split(string path)
    {
        // Before the separators are changed, because "\c\x" is a folder of the current drive.
        foreach (var folder in DriveFolders)
        {
            var hasOneLetter = path.StartsWith(folder, StringComparison.Ordinal) && path.AsSpan(folder.Length) is [_] or [_, '/', ..];
            if (hasOneLetter && IsDrive(path[folder.Length]))
                return (DriveRoot(path[folder.Length]), WithSlashes(path[(folder.Length + 1)..]));
        }

        path = WithSlashes(path);
        if (HasShares)
            path = WithoutLongPathPrefix(path);
        return path switch
        {
            [var letter, ':'] when IsDrive(letter) => (DriveRoot(letter), ""),
            [var letter, ':', '/', .. var rest] when IsDrive(letter) => (DriveRoot(letter), rest),
            ['/', '/', not '/', ..] when HasShares => SplitShare(path),
            ['/', .. var rest] when !HasDrives => ("/", rest),
            _ => (null, path),
        };
    }

    internal string WithSlashes(string text) => text.Replace(Separator, '/');

    private static string DriveRoot(char letter) => $"{char.ToUpperInvariant(letter)}:/";

    private static string WithoutLongPathPrefix(string path) => path switch
    {
        _ when path.StartsWith("//?/UNC/", StringComparison.OrdinalIgnoreCase) => "//" + path["//?/UNC/".Length..],
        ['/', '/', '?' or '.', '/', _, ':', ..] => path["//?/".Length..],
        _ => path,
    };

    /// <summary>Hosts and shares ignore case, and no listing shows their canonical case, so they are kept in lower case.</summary>
    private static (string Root, string Below) SplitShare(string path)
    {
        var parts = path.Split('/', StringSplitOptions.RemoveEmptyEntries);
        var root = "//" + string.Join('/', parts.Take(2));
        return (root.ToLowerInvariant(), string.Join('/', parts.Skip(2)));
    }

    private bool IsDrive(char letter) => HasDrives && char.IsAsciiLetter(letter);
}
