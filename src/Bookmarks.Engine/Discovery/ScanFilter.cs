using System.Collections.Frozen;
using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>Decides from names and paths which folders discovery skips.</summary>
/// <param name="data">The data directory.</param>
/// <param name="asksPermission">Whether <see cref="MacOSPrivacy"/> applies.</param>
internal sealed class ScanFilter(string home, string data, Settings settings, bool asksPermission)
{
    private static readonly FrozenSet<string> JunkNames = FrozenSet.Create(
        StringComparer.Ordinal,
        ".git", ".hg", ".jj", ".svn", ".bzr", "_darcs",
        "node_modules", "bower_components", "site-packages", ".venv", ".tox", ".nox", ".direnv", ".terraform", ".gradle", ".yarn", ".pnpm-store",
        ".cache", "__pycache__", ".mypy_cache", ".pytest_cache", ".ruff_cache", ".parcel-cache", ".next", ".nuxt",
        "Code Cache", "GPUCache", "CachedData",
        "$RECYCLE.BIN", "$Recycle.Bin", "System Volume Information", "lost+found", ".snapshots", ".zfs");

    private static readonly string[] BareRepository = ["HEAD", "objects", "refs"];
    private static readonly string[] ApplicationData = ["Library", "AppData", "snap"];
    private static readonly string[] Bundles = [".app", ".photoslibrary", ".musiclibrary", ".tvlibrary"];

    private readonly string[] _junkPaths = [data, PathText.Join(home, "go/pkg/mod"), PathText.Join(home, ".local/share/Trash")];

    public static IReadOnlyList<string> JunkMarkers { get; } = ["CACHEDIR.TAG", "pyvenv.cfg", "conda-meta"];

    /// <summary>The entry names that show what kind of folder holds them: a checkout, a cache, a virtual environment.</summary>
    public static IReadOnlyList<string> Markers { get; } = [IgnoreReader.IgnoreFile, .. Projects.CheckoutMarkers, .. JunkMarkers, .. BareRepository];

    public string Home => home;

    /// <summary>Home with its symlinks resolved. Only a scan asks for it, because that may hang.</summary>
    public string RealHome => field ??= Files.RealPath(home) ?? home;

    public string ConfigHome { get; } = PathText.Join(home, ".config");

    public Settings Settings => settings;

    public static bool HoldsJunk(FolderListing listing) =>
        listing.Markers.Count > 0 && (JunkMarkers.Any(listing.Markers.Contains) || BareRepository.All(listing.Markers.Contains));

    public static bool IsSkipped(FolderListing listing) => listing.IsTooLarge || HoldsJunk(listing);

    public static bool IsInTrash(string path) =>
        path.Contains("/.Trash", StringComparison.Ordinal)
        || path.Contains("/Trash/files/", StringComparison.Ordinal)
        || path.Contains("/$RECYCLE.BIN/", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the folder is tool output or trash. Nothing below it is scanned, even after a visit, except a checkout.</summary>
    public bool IsJunk(string name, string path) =>
        JunkNames.Contains(name)
        || name.StartsWith(".Trash", StringComparison.Ordinal)
        || _junkPaths.Contains(path)
        || (asksPermission && Bundles.Any(ending => name.EndsWith(ending, StringComparison.Ordinal)));

    /// <summary>Whether a link may be offered that leads to this path. The path must have no links left in it.</summary>
    public bool AllowsTarget(string target) =>
        !settings.Exclude.Covers(target) && !PathText.SelfAndAncestors(target).Any(path => IsJunk(PathText.Name(path), path));

    /// <summary>Whether the folder holds application data in home. Below it, only visited folders are scanned.</summary>
    public bool IsPrivate(string parent, string name) => parent == home && (name.StartsWith('.') || ApplicationData.Contains(name));

    /// <summary>
    /// Whether listing the folder would raise a permission dialog. It can be a result, but is not listed until the user has visited it.
    /// </summary>
    public bool MustWait(Folder folder) => asksPermission && !MacOSPrivacy.MayList(folder, home);

    /// <summary>False for home and ~/.config, where people who keep dotfiles in git ignore everything else.</summary>
    public bool HeedsIgnoreFiles(string path) => path != home && path != ConfigHome;

    /// <summary>Whether the path is an ancestor of home or a file system root. Those hold the system's and other users' folders.</summary>
    public bool IsAboveTheUser(string path) => PathText.IsBelow(home, path) || PathText.Parent(path) is null;
}
