using System.Collections.Frozen;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>Which folders discovery keeps out of, as far as their names tell.</summary>
/// <param name="data">The folder of our own store.</param>
/// <param name="asksPermission">Whether the system raises a dialog when Desktop, Documents or Downloads is listed.</param>
internal sealed class ScanFilter(string home, string data, Settings settings, bool asksPermission)
{
    public const string IgnoreFile = ".gitignore";

    private static readonly FrozenSet<string> JunkNames = FrozenSet.Create(
        StringComparer.Ordinal,
        ".git", ".hg", ".jj", ".svn", ".bzr", "_darcs",
        "node_modules", "bower_components", "site-packages", ".venv", ".tox", ".nox", ".direnv", ".terraform", ".gradle", ".yarn", ".pnpm-store",
        ".cache", "__pycache__", ".mypy_cache", ".pytest_cache", ".ruff_cache", ".parcel-cache", ".next", ".nuxt",
        "Code Cache", "GPUCache", "CachedData",
        "$RECYCLE.BIN", "$Recycle.Bin", "System Volume Information", "lost+found", ".snapshots", ".zfs");

    private static readonly string[] BareRepository = ["HEAD", "objects", "refs"];
    private static readonly string[] ProgramsOwn = ["Library", "AppData", "snap"];
    private static readonly string[] Guarded = ["Desktop", "Documents", "Downloads"];
    private static readonly string[] Bundles = [".app", ".photoslibrary", ".musiclibrary", ".tvlibrary"];

    private readonly string[] _junkPaths = [data, PathText.Join(home, "go/pkg/mod"), PathText.Join(home, ".local/share/Trash")];

    public static IReadOnlyList<string> JunkMarkers { get; } = ["CACHEDIR.TAG", "pyvenv.cfg", "conda-meta"];

    /// <summary>The names of the entries that say what kind of folder holds them.</summary>
    public static IReadOnlyList<string> Markers { get; } = [IgnoreFile, .. Projects.CheckoutMarkers, .. JunkMarkers, .. BareRepository];

    public string Home => home;

    public string ConfigHome { get; } = PathText.Join(home, ".config");

    public Settings Settings => settings;

    public static bool HoldsJunk(FolderListing listing) =>
        listing.Markers.Count > 0 && (JunkMarkers.Any(listing.Markers.Contains) || BareRepository.All(listing.Markers.Contains));

    public static bool IsInTrash(string path) =>
        path.Contains("/.Trash", StringComparison.Ordinal)
        || path.Contains("/Trash/files/", StringComparison.Ordinal)
        || path.Contains("/$RECYCLE.BIN/", StringComparison.OrdinalIgnoreCase);

    /// <summary>Nothing below such a folder is looked at, even after a visit, unless it is a checkout of its own.</summary>
    public bool IsJunk(string name, string path) =>
        JunkNames.Contains(name)
        || name.StartsWith(".Trash", StringComparison.Ordinal)
        || _junkPaths.Contains(path)
        || (asksPermission && Bundles.Any(ending => name.EndsWith(ending, StringComparison.Ordinal)));

    /// <summary>Below such a folder, only the places that were visited are looked into.</summary>
    public bool IsPrivate(string parent, string name) => parent == home && (name.StartsWith('.') || ProgramsOwn.Contains(name));

    /// <summary>It can be offered, but its inside waits until the user has been there.</summary>
    public bool MustWait(Folder folder) => asksPermission && !folder.IsOnVisitedPath && Guarded.Contains(folder.Name) && folder.Parent!.Path == home;

    /// <summary>Those who keep their dotfiles in git ignore everything else, which does not make it junk.</summary>
    public bool HeedsIgnoreFiles(string path) => path != home && path != ConfigHome;

    /// <summary>Home's ancestors and the root hold the system's and other people's folders.</summary>
    public bool IsAboveTheUser(string path) => PathText.IsBelow(home, path) || PathText.Parent(path) is null;
}
