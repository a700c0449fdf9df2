using Bookmarks.Core;
using Bookmarks.Protocol;
using Bookmarks.Storage;

namespace Bookmarks.Daemon;

/// <summary>The protocol's methods over a workspace, in the daemon or in bm's own process.</summary>
/// <param name="lifecycle">Null outside the daemon.</param>
public sealed partial class BookmarksService(Workspace workspace, Locations locations, Lifecycle? lifecycle = null) : IBookmarksApi
{
    /// <summary>The last set that was built, and what from. Guarded by the workspace's lock.</summary>
    private (IReadOnlyList<Bookmark>? Source, BookmarkSet? Set) _visible;

    public string Ping() => Release.Version;

    public StatusResult Status(Request request) => Read(request, (store, _) => new StatusResult(
        locations.Socket, Environment.ProcessId, Release.Version, workspace.Files.Database, Platform.ThisProcess.Executable,
        workspace.Config.Path, locations.Log, store.History.Index.Visited().Count(), store.Bookmarks.Count(b => b.Session == "")));

    public Report Retire(Request request)
    {
        lifecycle?.Stop("asked to stop");
        return Report.Nothing;
    }

    private T Read<T>(Request request, Func<Store, Whereabouts, T> read)
    {
        var here = Greet(request);
        return workspace.Read(store => read(store, here), request.Config is null ? null : Requests.Absolute("config", request.Config));
    }

    private Whereabouts Greet(Request? request)
    {
        if (Requests.Required("params", request).Client is { } client)
            lifecycle?.MakeWayIfOutdated(client);
        return Requests.Whereabouts(request!, locations.Home, workspace.Now);
    }

    private BookmarkSet Visible(Store store, Whereabouts here)
    {
        if (_visible.Source != store.Bookmarks || _visible.Set?.Session != here.Session)
            _visible = (store.Bookmarks, new BookmarkSet(store.Bookmarks, here.Session));
        return _visible.Set!;
    }
}
