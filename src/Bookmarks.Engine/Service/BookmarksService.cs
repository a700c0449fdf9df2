using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Engine;

/// <summary>The protocol's methods over a workspace, in the daemon or in bm's own process.</summary>
public sealed class BookmarksService : IBookmarksApi
{
    private const int SaveMilliseconds = 1000;

    private readonly Workspace _workspace;
    private readonly Locations _locations;
    private readonly IDaemon? _daemon;
    private readonly Door _door;
    private readonly Arrivals _arrivals;
    private readonly Jumps _jumps;
    private readonly Queries _queries;
    private readonly BookmarkCommands _bookmarks;
    private readonly HistoryCommands _history;

    /// <param name="daemon">Null outside the daemon.</param>
    public BookmarksService(Workspace workspace, Locations locations, TimeProvider clock, IDaemon? daemon = null)
    {
        _workspace = workspace;
        _locations = locations;
        _daemon = daemon;
        _door = new Door(workspace, locations.Home, clock, daemon);
        _arrivals = new Arrivals(_door);
        _jumps = new Jumps(_door, workspace, locations, isDaemon: daemon is not null);
        _queries = new Queries(_door, workspace);
        _bookmarks = new BookmarkCommands(_door);
        _history = new HistoryCommands(_door, workspace);
    }

    public string Ping() => Release.Version;

    public StatusResult Status(StatusRequest request)
    {
        if (request.Save && _workspace.Update(state => state.Store is { HasUnsaved: true, ReadOnlyBecause: null }))
            _workspace.Save(SaveMilliseconds);

        var discovery = request.Discover ? _queries.Discover(request) : null;
        return _door.Read(request, (state, _) => new StatusResult(
            _locations.Socket,
            Environment.ProcessId,
            Release.Version,
            _workspace.Files.Database,
            ThisProcess.Executable,
            state.Config.Path,
            _locations.Log,
            state.History.Index.Visited().Count(),
            state.Bookmarks.Count(bookmark => bookmark.Session == ""),
            discovery));
    }

    public Report Retire(Request request)
    {
        _daemon?.Retire("asked to stop");
        return Report.Nothing;
    }

    public Report Visit(VisitRequest request) => _arrivals.Visit(request);

    public JumpResult Jump(JumpRequest request) => _jumps.Jump(request);

    public string ShellJump(JumpRequest request)
    {
        // A shim names no version, so this is its only chance to find that bm has been upgraded.
        _daemon?.MakeWayIfOutdated(Release.Version);
        return _jumps.ShellJump(request);
    }

    public QueryResult Query(QueryRequest request) => _queries.Query(request);

    public Report Choose(ChooseRequest request) => _arrivals.Choose(request);

    public TrailResult Trail(Request request) => _queries.Trail(request);

    public Report Forget(ForgetRequest request) => _history.Forget(request);

    public Report Move(RenameRequest request) => _history.Move(request);

    public ListResult List(ListRequest request) => _bookmarks.List(request);

    public JumpResult Path(PathRequest request) => _queries.Path(request);

    public Report Add(AddRequest request) => _bookmarks.Add(request);

    public Report Remove(RemoveRequest request) => _bookmarks.Remove(request);

    public Report Rename(RenameRequest request) => _bookmarks.Rename(request);

    public Report Undo(ChangeRequest request) => _bookmarks.Undo(request);
}
