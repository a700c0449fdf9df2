using System.Text.Json;
using Bookmarks.Core;
using Bookmarks.Protocol;
using Bookmarks.Storage;

namespace Bookmarks.Daemon;

public sealed partial class BookmarksService
{
    public ListResult List(ListRequest request) => Read(request, (store, here) => new ListResult(
    [
        .. Visible(store, here).Visible.Select((b, i) =>
        {
            var usage = store.History.Index.UsageOf(b.Path);
            bool? missing = request.Check ? workspace.Disk.Check(b.Path) != Presence.Directory : null;
            return new BookmarkInfo(i + 1, b.Name, b.Path, b.Note, b.IsDefault, b.Session != "", Math.Max(b.Created, usage.LastVisit), usage.Weighed.Move, missing);
        }),
    ]));

    public JumpResult Path(PathRequest request) => Read(request, (store, here) =>
    {
        var (marks, name) = (Visible(store, here), Limits.Check("path", Requests.Required("name", request.Name), Limits.PathBytes));
        return new JumpResult(marks.Locate(name, byNumber: true)?.Path ?? throw marks.NotFound(name));
    });

    public Report Add(AddRequest request) => Change(request, "save the bookmark", editsHistory: false, (store, here) =>
    {
        if (request.Temp && here.Session == "")
            throw BookmarksException.Usage("missing parameter: session; a temporary bookmark belongs to one");

        Bookmark Wanted(string? name, string word)
        {
            var path = here.Locate(word, workspace.Disk);
            if (new Places(here, Visible(store, here), workspace.Disk).Enter(path) != path)
                throw new BookmarksException($"not a directory: {here.Show(path)}");
            return new Bookmark(name ?? BookmarkName.From(PathText.Name(path)), path, request.Note, request.Default, here.Time, request.Temp ? here.Session : "");
        }

        var clashes = new List<string>();
        var wanted = request.Each is null ? Wanted(request.Name is null ? null : BookmarkName.Check(request.Name), request.Path ?? ".") : null;
        var change = wanted is not null
            ? BookmarkEdits.Save(Visible(store, here), wanted)
            : BookmarkEdits.SaveFree(Visible(store, here), Requests.All("each", request.Each).Select(word => Wanted(null, word)), (lost, holder) =>
                clashes.Add($"not saved: {here.Show(lost.Path)}; the name {lost.Name} is taken by {here.Show(holder.Path)}"));
        return wanted is not null && change.IsEmpty()
            ? new Report([$"{wanted.Name} already leads to {here.Show(wanted.Path)}"], [])
            : Apply(store, here, change) with { Skipped = clashes };
    });

    public Report Remove(RemoveRequest request) => Change(request, "remove the bookmark", editsHistory: false, (store, here) => Apply(store, here, request.Pattern is null
        ? BookmarkEdits.Remove(Visible(store, here), Requests.All("names", request.Names))
        : BookmarkEdits.RemoveMatching(Visible(store, here), request.Pattern)));

    public Report Rename(RenameRequest request) => Change(request, "rename the bookmark", editsHistory: false, (store, here) =>
    {
        store.Change(BookmarkEdits.Rename(Visible(store, here), Requests.Required("from", request.From), Requests.Required("to", request.To)), undoable: true);
        return new Report([$"renamed {request.From} to {request.To}"], []);
    });

    public Report Undo(ChangeRequest request) => Change(request, "undo", editsHistory: false, (store, here) =>
        Apply(store, here, store.PopUndo(here.Session)?.Reversed() ?? throw new BookmarksException("nothing to undo"), undoable: false));

    public Report Forget(ForgetRequest request) => Change(request, "forget", editsHistory: true, (store, here) =>
    {
        var index = store.History.Index;
        var trees = Requests.All("paths", request.Paths).Select(word => Known(store, here, word)).ToHashSet();
        if (trees.FirstOrDefault(tree => index.UsageOf(tree).Visits == 0 && !(request.Recursive && index.Visited().Any(d => PathText.IsBelow(d.Path, tree)))) is { } unknown)
            throw new BookmarksException($"not in the history: {here.Show(unknown)}{(request.Recursive ? "" : "; --recursive forgets what is below it")}");

        var count = store.History.Rewrite(path => trees.Contains(path) || (request.Recursive && trees.Any(tree => PathText.IsBelow(path, tree))) ? null : path);
        workspace.ScrubJournal();
        return new Report([$"forgot {Words.Count(count, "directory", "directories")}"], []);
    });

    public Report Move(RenameRequest request) => Change(request, "carry the history over", editsHistory: true, (store, here) =>
    {
        var from = Known(store, here, Requests.Required("from", request.From));
        var to = here.Locate(Requests.Required("to", request.To), workspace.Disk);
        if (from == to)
            throw BookmarksException.Usage($"old and new are the same: {here.Show(to)}");
        if (workspace.Disk.Check(to) != Presence.Directory)
            throw new BookmarksException($"no such directory: {here.Show(to)}; move the folder first, then run this");

        var change = BookmarkEdits.Rebase(store.Bookmarks, from, to);
        if (change.IsEmpty() && !store.History.Index.Visited().Any(d => PathText.IsWithin(d.Path, from)))
            throw new BookmarksException($"nothing is known at or below: {here.Show(from)}");

        store.Change(change, undoable: true);
        var count = store.History.Rewrite(path => PathText.IsWithin(path, from) ? PathText.Rebase(path, from, to) : path);
        return new Report([$"moved {Words.Count(count, "directory", "directories")} and {Words.Count(change.Added.Count, "bookmark")} to {here.Show(to)}"], []);
    });

    /// <summary>A directory that is gone from the disk may still be known by a name with ~ or $ in it.</summary>
    private string Known(Store store, Whereabouts here, string word) =>
        PathText.Resolve(here.Cwd, word) is var literal && store.History.Index.UsageOf(literal).Visits > 0 ? literal : here.Locate(word, workspace.Disk);

    private static Report Apply(Store store, Whereabouts here, BookmarkChange change, bool undoable = true)
    {
        store.Change(change, undoable);
        return new Report([.. change.Describe(here.Show)], []);
    }

    private Report Change(ChangeRequest request, string what, bool editsHistory, Func<Store, Whereabouts, Report> change)
    {
        var here = Greet(request);
        var token = request.Token is null ? null : Limits.Check("token", request.Token, Limits.SessionBytes);
        return workspace.Write(what, editsHistory, store =>
        {
            if (token is not null && store.Receipt(token) is { } answer)
                return JsonSerializer.Deserialize(answer, ProtocolJson.Default.Report)!;
            if (lifecycle is not null && DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() > request.Expires)
                throw new BookmarksException($"cannot {what}: the request has expired", ErrorCode.Expired);

            var report = change(store, here);
            if (token is not null)
                store.AddReceipt(token, JsonSerializer.Serialize(report, ProtocolJson.Default.Report));
            return report;
        });
    }
}
