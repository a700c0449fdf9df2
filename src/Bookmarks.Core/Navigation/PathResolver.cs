namespace Bookmarks.Core;

/// <summary>Resolves paths, bookmark names and ancestors, with no ranking. A failure names its exact cause.</summary>
public sealed class PathResolver(ShellContext here, BookmarkSet bookmarks, IFileProbe disk)
{
    /// <summary>Whether the word can be nothing but a path. The shell has already expanded ~USER, so "~old" is a name like any other.</summary>
    public static bool IsOnlyPath(string word) => PathText.IsExplicit(word) && PathText.WithSlashes(word) is not ['~', not '/', ..];

    /// <summary>Whether the word is one name, and not a path.</summary>
    public static bool IsPlainName(string word) => !IsOnlyPath(word) && !PathText.WithSlashes(word).TrimEnd('/').Contains('/');

    /// <summary>A path, a bookmark's name, or whatever cd would accept; null if the word is none of those.</summary>
    /// <param name="besideFile">The directory of the file that the word names as a relative path, if it does.</param>
    public string? Named(string word, out string? besideFile)
    {
        besideFile = null;
        if (IsOnlyPath(word))
            return Enter(OrPhysical(here.Locate(word, disk), word));
        if (InBookmark(word, byNumber: false) is { } inBookmark)
            return inBookmark;

        var child = OrPhysical(PathText.Resolve(here.Cwd, word), word);
        var presence = disk.Check(child);
        if (presence == Presence.Directory)
            return child;
        if (Dots(word) is > 2 and var dots)
            return Enter(PathText.Resolve(Up((dots - 1).ToString()), "." + word[dots..]));

        besideFile = presence == Presence.File ? PathText.Parent(child) : null;
        var onCdPath = here.CdPath.Select(start => PathText.Resolve(PathText.Resolve(here.Cwd, start), word));
        return onCdPath.FirstOrDefault(path => disk.Check(path) == Presence.Directory);
    }

    /// <summary>The directory that Tab has put in place of the last word; null if the word is no such path. A lone "/" instead asks for a folder below a match.</summary>
    public string? Completed(string word)
    {
        if (PathText.WithSlashes(word) == "/" || !(PathText.IsAbsolute(word) || word.StartsWith('~')))
            return null;
        var path = here.Locate(word, disk);
        return disk.Check(path) == Presence.Directory ? path : null;
    }

    /// <summary>Whether a jump may follow a failed cd with this word. For a file or "...", the user must see cd's own error.</summary>
    public bool IsForCd(string word) => Dots(word) <= 2 && (IsPlainName(word) || disk.Check(here.Locate(word, disk)) != Presence.File);

    /// <summary>The directory to go to for a path: itself, or the one that holds the file.</summary>
    public string Enter(string path) => disk.Check(path) switch
    {
        Presence.Directory => path,
        Presence.File => PathText.Parent(path)!,
        Presence.Missing when path.Contains(Printable.TabSymbol) => Enter(path.Replace(Printable.TabSymbol, '\t')),
        Presence.Missing => throw new BookmarksException($"no such directory: {here.Show(path)}"),
        _ => throw Unreachable(path),
    };

    /// <summary>Where NAME or NAME/SUB leads; null if there is no such bookmark.</summary>
    public string? InBookmark(string word, bool byNumber)
    {
        if (bookmarks.Locate(word, byNumber) is not var (bookmark, path))
            return null;
        if (IsMissing(bookmark))
            throw new BookmarksException($"{MissingMessage(bookmark)}; if it has moved, the next jump there or 'bm mv' carries it over");
        return Enter(path);
    }

    public bool IsMissing(Bookmark bookmark) => disk.Check(bookmark.Path) == Presence.Missing;

    public string MissingMessage(Bookmark bookmark) => $"the directory of bookmark {bookmark.Name} is missing: {here.Show(bookmark.Path)}";
    public string Start() => bookmarks.Default is { } start ? InBookmark(start.Name, byNumber: false)! : Enter(here.Home);

    /// <summary>The directory that <c>j --mkdir</c> is to create.</summary>
    public string ToCreate(string word)
    {
        if (IsPlainName(word) || bookmarks.Locate(word, byNumber: false) is not var (bookmark, path))
            return here.Locate(word, disk);

        // Throws if the bookmark's own directory is missing. Creating that could fill the mount point of an unplugged disk.
        InBookmark(bookmark.Name, byNumber: false);
        return path;
    }

    public string Up(string word)
    {
        var ancestors = PathText.SelfAndAncestors(here.Cwd).Skip(1).ToList();
        var isNumber = long.TryParse(word, out var levels);
        if (isNumber && levels >= 1 && levels <= ancestors.Count)
            return Enter(ancestors[(int)levels - 1]);

        // A number too large to be levels may be a name, such as a year.
        var name = Folding.FoldToString(word.TrimEnd('/'));
        var found = ancestors.Find(dir => Folding.FoldToString(PathText.Name(dir)) == name)
            ?? ancestors.Find(dir => !isNumber && Folding.FoldToString(PathText.Name(dir)).StartsWith(name, StringComparison.Ordinal));
        if (found is not null)
            return Enter(found);
        if (!isNumber)
            throw new BookmarksException($"no such ancestor: {word}; this is {here.Show(here.Cwd)}");
        if (levels < 1)
            throw BookmarksException.Usage($"not a number of levels: {word}; use 1 or more");
        throw new BookmarksException($"cannot go up past the root: {word}; this directory is {ancestors.Count} below it");
    }

    public string Root(string? marker)
    {
        var projects = new Projects(disk, here.Home);
        return marker is null
            ? projects.Root(here.Cwd) ?? throw new BookmarksException($"no project root at or above here: {here.Show(here.Cwd)}; name a file that marks it")
            : projects.Holding(here.Cwd, marker) ?? throw new BookmarksException($"no directory at or above here holds: {marker}");
    }

    /// <summary>How many dots make up the word's first component; 0 if anything else does.</summary>
    private static int Dots(string word) => PathText.WithSlashes(word).Split('/')[0] is var first && first.All(c => c == '.') ? first.Length : 0;

    /// <summary>As cd does: if nothing is at the logical path, ".." after a symlink means the parent of the link's target.</summary>
    private string OrPhysical(string logical, string word)
    {
        if (!PathText.WithSlashes(word).Split('/').Contains("..") || disk.Check(logical) != Presence.Missing)
            return logical;

        var expanded = here.Expand(word);
        var physical = PathText.Tidy(disk.RealPath(PathText.IsAbsolute(expanded) ? expanded : PathText.Join(here.Cwd, expanded)));
        return disk.Check(physical) == Presence.Missing ? logical : physical;
    }

    private BookmarksException Unreachable(string path) =>
        new($"cannot reach: {here.Show(path)}; permission is denied or its file system does not answer");
}
