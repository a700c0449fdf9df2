using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Protocol;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>Answers jumps, and follows the folders that have moved from under them.</summary>
/// <param name="isDaemon">Whether upkeep will save what a jump changes.</param>
internal sealed class Jumps(Door door, Workspace workspace, Locations locations, bool isDaemon)
{
    private const int SaveMilliseconds = 200;

    public JumpResult Jump(JumpRequest request)
    {
        var jump = Decide(request, onlyIfObvious: false);
        if (!jump.Create || request.Client is not null)
            return jump;

        Files.CreateDirectories(jump.Path!);
        return jump with { Create = false };
    }

    /// <summary>On any error the shim asks bm instead, so whatever needs bm is an error here.</summary>
    public string ShellJump(JumpRequest request)
    {
        var mentionsVariable = (request.Words ?? []).Any(word => word?.Contains('$') ?? false);
        if (mentionsVariable || FileStamp.Of(workspace.Files.Notice).Exists)
            throw NeedsBm();

        // The shims of 1.0 tell only bm that they stand in for a cd.
        var isOldShim = request.AsCd is null && request.Session?.Split('.')[^1] is "zsh" or "powershell";
        var jump = Decide(request, onlyIfObvious: isOldShim);
        if (jump.Create)
            throw NeedsBm();
        return ShellAnswer.Of(jump.Path!, jump.Push, jump.Announce, jump.Because, jump.Warning, request.Home ?? locations.Home).Encoded;
    }

    /// <summary>Where NAME[/SUB] leads. It is an answer even if the folder is missing.</summary>
    public JumpResult Path(PathRequest request) => Saving(door.Read(request, (state, here) =>
    {
        var name = Limits.Check("path", Requests.Required("name", request.Name), Limits.PathBytes);
        var marks = state.BookmarksOf(here.Session);
        var (bookmark, path) = marks.Locate(name, byNumber: true) ?? throw marks.NotFound(name);
        var follower = new Follower(state, here, state.OutlookFrom(here));
        if (!follower.Follow(bookmark.Path, isUrgent: true))
            return (new JumpResult(path), false);
        return (new JumpResult(follower.Followed!.NewPathOf(path), Announce: true, Because: follower.Because), true);
    }));

    private static BookmarksException NeedsBm() => new("this jump needs bm");

    private JumpResult Decide(JumpRequest request, bool onlyIfObvious)
    {
        Requests.Required("cwd", request.Cwd);
        var arguments = JumpArguments.Parse(Requests.All("words", request.Words)) with { AsCd = request.AsCd ?? false };
        try
        {
            return Saving(door.Read(request, (state, here) => Decide(state, here, request, arguments, onlyIfObvious)));
        }
        catch (NewerDatabaseException) when (arguments.NeedsNoHistory)
        {
            var here = door.Greet(request);
            using var disk = new DiskProbe();
            var land = new Landscape(new History(), Settings.Default.Exclude, disk);
            var route = new Navigator(land, new BookmarkSet([], here.Session), here).Jump(arguments);
            return new JumpResult(route.Path, arguments.Push, route.Announce, route.Create);
        }
    }

    private static (JumpResult, bool) Decide(Reading state, Whereabouts here, JumpRequest request, JumpArguments arguments, bool onlyIfObvious)
    {
        var isModest = arguments.AsCd || onlyIfObvious;
        var outlook = arguments.AsCd ? null : state.OutlookFrom(here);
        var follower = new Follower(state, here, outlook);
        Route Choose() => state.NavigatorFor(here, state.Settings, outlook).Jump(arguments);

        var route = isModest ? Choose() : follower.Pursue(Choose);
        if (onlyIfObvious && route.Announce)
            throw NeedsBm();
        if (route.Move is not null && !request.Private)
            state.Record(route.Move);

        var announce = route.Announce || state.Settings.Echo;
        return (new JumpResult(route.Path, arguments.Push, announce, route.Create, state.Warning, route.Because), follower.Followed is not null);
    }

    private JumpResult Saving((JumpResult Result, bool HasFollowed) decided)
    {
        try
        {
            if (decided.HasFollowed && !isDaemon)
                workspace.Save(SaveMilliseconds);
        }
        catch (StoreException)
        {
            // The jump is still right, and the next one will follow the folder again.
        }

        return decided.Result;
    }
}
