using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>A read-only view of the state. It is valid only inside the callback that receives it, which holds the memory lock.</summary>
public class ReadContext
{
    private readonly LoadedStore _loaded;

    internal ReadContext(LoadedStore loaded, ConfigInForce config, DiskProbe disk)
    {
        _loaded = loaded;
        Config = config;
        Disk = disk;
    }

    public virtual IHistoryView History => _loaded.Store.History;

    /// <summary>The bookmarks of all sessions. The list is replaced, never changed, so it can serve as a cache key.</summary>
    public IReadOnlyList<Bookmark> Bookmarks => _loaded.Store.Bookmarks;

    public Settings Settings => Config.Settings;

    /// <summary>What is wrong with the config file or the store; null if nothing.</summary>
    public string? Warning => Config.Fault ?? _loaded.Store.Warning;

    public DiskProbe Disk { get; }

    internal ConfigInForce Config { get; }

    /// <summary>The bookmarks that one shell sees.</summary>
    public BookmarkSet BookmarksOf(string session) => _loaded.BookmarksOf(session);

    /// <summary>Up to that many bookmarked directories, then up to that many of the most recently visited ones.</summary>
    internal IEnumerable<string> KnownPaths(int most) => Bookmarks.Select(bookmark => bookmark.Path).Take(most).Concat(History.Index.Latest(most));

    /// <summary>Resolves symlinks in the current directory if the config says so, to match the paths in the history.</summary>
    internal ShellContext WithRealCwd(ShellContext here) => Settings.ResolveSymlinks ? here with { Cwd = Disk.Canonical(Disk.RealPath(here.Cwd)) } : here;
}
