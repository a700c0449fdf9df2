using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;
using Bookmarks.Storage;

namespace Bookmarks.Daemon;

public sealed partial class BookmarksService
{
    public Report Visit(VisitRequest request) => Read(request, (_, here) =>
        workspace.Record(new Move(MoveKind.Visit, here.Time, here.Session, "", Requests.Absolute("path", request.Path))) is { } failure
            ? throw new BookmarksException($"cannot record the visit: {failure}")
            : Report.Nothing);

    public JumpResult Jump(JumpRequest request)
    {
        var jump = Route(request);
        if (!jump.Create || request.Client is not null)
            return jump;

        Files.CreateDirectories(jump.Path);
        return jump with { Create = false };
    }

    /// <summary>On any error the shim asks bm instead, so whatever needs bm is an error here.</summary>
    public string ShellJump(JumpRequest request)
    {
        lifecycle?.MakeWayIfOutdated(Release.Version);
        if (FileStamp.Of(workspace.Files.Notice).Exists || (request?.Words ?? []).Any(word => word?.Contains('$') ?? false))
            throw new BookmarksException("this jump needs bm");

        var jump = Route(request!);
        return jump.Create ? throw new BookmarksException("this jump needs bm") : ShellAnswer.Encoded(jump, ShellAnswer.Messages(jump, request!.Home ?? locations.Home));
    }

    public QueryResult Query(QueryRequest request) => Read(request, (store, here) =>
    {
        var words = Requests.All("words", request.Words ?? []);
        var limit = request.Limit switch { null => 1, <= 0 => int.MaxValue, var most => most.Value };
        var navigator = NavigatorFor(store, here, request.KeepExcluded ? Settings.Default : workspace.Config.Settings);
        var found = navigator.List(words, limit, search => search with
        {
            Cwd = request.RankOnly || request.Cwd is null ? null : search.Cwd,
            Below = request.Below is null ? search.Below : Requests.Absolute("below", request.Below),
            Loose = request.Loose,
            LiteralOnly = request.LiteralOnly,
            KeepMissing = request.KeepMissing,
        }, request.MustMatch);
        var marks = Visible(store, here);
        return new QueryResult(found.ConvertAll(c => ToPlace(c, marks.At(c.Path), request.Explain)), workspace.Config.Fault);
    });

    public Report Choose(ChooseRequest request) => Read(request, (_, here) =>
    {
        var words = Requests.All("words", request.Words ?? []);
        var query = new Query(words is ["." or "..", _, ..] ? words[1..] : words);
        workspace.Record(new Move(MoveKind.Pick, here.Time, here.Session, "", Requests.Absolute("path", request.Path), query.Key));
        return Report.Nothing;
    });

    public TrailResult Trail(Request request) => Read(request, (store, here) =>
    {
        var session = store.History.Sessions.GetValueOrDefault(here.Session) ?? new Session();
        session = request.Cwd is null ? session : session.At(Settled(here).Cwd);
        return new TrailResult([.. session.Trail], session.Position);
    });

    private JumpResult Route(JumpRequest request) => Read(request, (store, here) =>
    {
        Requests.Required("cwd", request.Cwd);
        var arguments = JumpArguments.Parse(Requests.All("words", request.Words));
        var route = NavigatorFor(store, here, workspace.Config.Settings).Jump(arguments);
        if (route.Move is not null)
            workspace.Record(route.Move);
        return new JumpResult(route.Path, arguments.Push, route.Guessed || workspace.Config.Settings.Echo, route.Create, workspace.Config.Fault);
    });

    private Navigator NavigatorFor(Store store, Whereabouts here, Settings settings)
    {
        workspace.PrepareToRank(here.Time);
        return new Navigator(store.History, Visible(store, here), settings.Exclude, workspace.Disk, Settled(here));
    }

    /// <summary>The current directory under the name that history knows it by.</summary>
    private Whereabouts Settled(Whereabouts here) => workspace.Config.Settings.ResolveSymlinks ? here with { Cwd = workspace.Disk.RealPath(here.Cwd) } : here;

    private static Place ToPlace(Candidate c, Bookmark? bookmark, bool explain) => new(
        c.Path, c.Usage.Visits, Math.Round(c.Score, 4), c.Usage.LastVisit > 0 ? c.Usage.LastVisit : null, bookmark?.Name, bookmark?.Note,
        explain ? new Explanation(Label(c), c.Terms.Name, c.Terms.Use, c.Terms.Habit, c.Terms.Place, c.Terms.Rule) : null);

    private static string Label(Candidate candidate) => candidate.Kind switch
    {
        MatchKind.Literal when candidate.WholeName => "whole name",
        MatchKind.AnyOrder => "any order",
        var kind => kind.ToString().ToLower(),
    };
}
