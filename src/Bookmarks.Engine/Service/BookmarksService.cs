using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Engine;

/// <summary>The protocol's methods, each passed to its handler. It runs in the daemon, or in bm's own process when there is none.</summary>
public sealed class BookmarksService : IBookmarksApi
{
    private const int SaveMilliseconds = 1000;

    private readonly StoreCoordinator _coordinator;
    private readonly Locations _locations;
    private readonly IDaemon? _daemon;
    private readonly RequestPipeline _pipeline;
    private readonly VisitHandler _visits;
    private readonly JumpHandler _jumps;
    private readonly QueryHandler _queries;
    private readonly BookmarkHandler _bookmarks;
    private readonly HistoryHandler _history;

    /// <param name="daemon">Null outside the daemon.</param>
    public BookmarksService(StoreCoordinator coordinator, Locations locations, TimeProvider clock, IDaemon? daemon = null)
    {
        _coordinator = coordinator;
        _locations = locations;
        _daemon = daemon;
        _pipeline = new RequestPipeline(coordinator, locations.Home, clock, daemon);
        _visits = new VisitHandler(_pipeline);
        _jumps = new JumpHandler(_pipeline, coordinator, locations, isDaemon: daemon is not null);
        _queries = new QueryHandler(_pipeline, coordinator);
        _bookmarks = new BookmarkHandler(_pipeline);
        _history = new HistoryHandler(_pipeline, coordinator);
    }

    public string Ping() => Release.Version;

    public StatusResult Status(StatusRequest request)
    {
        if (request.Save && _coordinator.Update(state => state.Store is { HasUnsaved: true, ReadOnlyBecause: null }))
            _coordinator.Save(SaveMilliseconds);

        var discovery = request.Discover ? _queries.Discover(request) : null;
        return _pipeline.Read(request, (state, _) => new StatusResult(
            _locations.Socket,
            Environment.ProcessId,
            Release.Version,
            _coordinator.Files.Database,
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

    public Report Visit(VisitRequest request) => _visits.Visit(request);

    public JumpResult Jump(JumpRequest request) => _jumps.Jump(request);

    public string ShellJump(JumpRequest request)
    {
        // A shim sends no version, so check here whether the executable has been replaced.
        _daemon?.RetireIfOutdated(Release.Version);
        return _jumps.ShellJump(request);
    }

    public string ShellPreview(JumpRequest request) => ShellAnswer.Percent(_jumps.Preview(request));

    public QueryResult Query(QueryRequest request) => _queries.Query(request);

    public Report Choose(ChooseRequest request) => _jumps.Choose(request);

    public TrailResult Trail(Request request) => _queries.Trail(request);

    public Report Forget(ForgetRequest request) => _history.Forget(request);

    public Report Move(RenameRequest request) => _history.Move(request);

    public ListResult List(ListRequest request) => _bookmarks.List(request);

    public JumpResult Path(PathRequest request) => _queries.Path(request);

    public Report Add(AddRequest request) => _bookmarks.Add(request);

    public Report Remove(RemoveRequest request) => _bookmarks.Remove(request);

    public Report Rename(RenameRequest request) => _bookmarks.Rename(request);

    public Report Note(NoteRequest request) => _bookmarks.Note(request);

    public Report Undo(ChangeRequest request) => _bookmarks.Undo(request);
}
