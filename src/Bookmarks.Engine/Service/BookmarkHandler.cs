using Bookmarks.Core;
using Bookmarks.Protocol;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>Lists and changes bookmarks.</summary>
internal sealed class BookmarkHandler(RequestPipeline pipeline)
{
    public ListResult List(ListRequest request) => pipeline.Read(request, (state, here) =>
    {
        BookmarkInfo Describe(Bookmark b, int index)
        {
            var usage = state.History.Index.UsageOf(b.Path);
            var lastUsed = Math.Max(b.Created, usage.LastVisit);
            bool? missing = request.Check ? state.Disk.Check(b.Path) != Presence.Directory : null;
            return new BookmarkInfo(index + 1, b.Name, b.Path, b.Note, b.IsDefault, b.Session != "", lastUsed, usage.Weighed.VisitCount, missing);
        }

        return new ListResult([.. state.BookmarksOf(here.Session).Visible.Select(Describe)]);
    });

    public Report Add(AddRequest request) => pipeline.Change(request, "save the bookmark", editsHistory: false, (state, here) =>
    {
        if (request.Temp && here.Session == "")
            throw BookmarksException.Usage("missing parameter: session; a temporary bookmark belongs to one");
        if (request.Each is [])
            throw BookmarksException.Usage("nothing to save: each is empty; leave it out to save one name and path");
        return request.Each is null ? AddOne(request, state, here) : AddEach(request, state, here);
    });

    public Report Remove(RemoveRequest request) => pipeline.Change(request, "remove the bookmark", editsHistory: false, (state, here) =>
    {
        var bookmarks = state.BookmarksOf(here.Session);
        var change = request.Pattern is null
            ? BookmarkEdits.Remove(bookmarks, RequestValidation.All("names", request.Names))
            : BookmarkEdits.RemoveMatching(bookmarks, request.Pattern);
        return Apply(state, here, change);
    });

    public Report Rename(RenameRequest request) => pipeline.Change(request, "rename the bookmark", editsHistory: false, (state, here) =>
    {
        var from = RequestValidation.Required("from", request.From);
        var to = RequestValidation.Required("to", request.To);
        var change = BookmarkEdits.Rename(state.BookmarksOf(here.Session), from, to, here);
        state.Change(change);
        return new Report([$"renamed {change.Removed[0].Name} to {to}"], []);
    });

    public Report Note(NoteRequest request) => pipeline.Change(request, "save the note", editsHistory: false, (state, here) =>
    {
        var bookmark = state.BookmarksOf(here.Session).Named(RequestValidation.Required("name", request.Name));
        var change = BookmarkEdits.SetNote(bookmark, request.Note ?? "");
        var asItWas = bookmark.Note is null ? "no note" : "that note already";
        return change.IsEmpty() ? new Report([$"{bookmark.Name} has {asItWas}"], []) : Apply(state, here, change);
    });

    public Report Undo(ChangeRequest request) => pipeline.Change(request, "undo", editsHistory: false, (state, here) =>
    {
        var step = state.Transaction.PopUndo(here.Session) ?? throw new BookmarksException("nothing to undo");
        if (step.History?.Irreversible is { } last)
        {
            var instead = last.Replaced is { } kept
                ? $"'bm restore' with {here.Show(kept)} brings back what it replaced, and another 'bm undo' reverses the last change in the backup"
                : "another 'bm undo' reverses the change before it";
            return new Report([], [$"cannot undo the last change, which was '{last.Command}'; {instead}"]);
        }

        var summary = step.Summary(here.Show);
        if (step.Bookmarks.InTheWayOfUndo(state.Bookmarks) is { } other)
            return new Report([], [$"cannot undo {summary}: {other.Name} has changed since; another 'bm undo' reverses the change before it"]);

        List<string> lines = [.. Apply(state, here, step.Bookmarks.Reversed(), undoable: false).Done];
        if (step.History is { } change)
        {
            new HistoryRewriter(state.History).Undo(change);
            state.Store.Schedule(PendingMaintenance.BackUp);
            lines.Add($"put back the history of {Plural.Of(change.Directories.Count, "directory", "directories")}");
        }

        return new Report([$"undid {summary}; {lines[0]}", .. lines.Skip(1)], []);
    });

    private static Report AddOne(AddRequest request, WriteContext state, ShellContext here)
    {
        var name = request.Name is null ? null : BookmarkName.Check(request.Name);
        var wanted = Wanted(request, state, here, name, request.Path ?? ".");
        var change = BookmarkEdits.Save(state.BookmarksOf(here.Session), wanted);
        state.Identities.Record(wanted.Path);
        if (change.IsEmpty())
            return new Report([$"{wanted.Name} already leads to {here.Show(wanted.Path)}"], []);

        // A bookmark's name wins over a child's, so a jump by that name now goes elsewhere.
        var hidden = new[] { here.Cwd, here.Home }.Select(folder => PathText.Join(folder, wanted.Name))
            .FirstOrDefault(path => state.Disk.Check(path) == Presence.Directory && state.Disk.RealPath(path) != state.Disk.RealPath(wanted.Path));
        var replaces = change.Removed.Any(old => old.HasSlotOf(wanted) && old.Path != wanted.Path);
        var lines = Apply(state, here, change).Done.ToList();
        if (hidden is not null)
            lines[0] += $"; a jump to {wanted.Name} now goes there, and not to {here.Show(hidden)}";
        if (hidden is not null || replaces)
            lines[0] += "; 'bm undo' reverses this";
        return new Report(lines, []);
    }

    private static Report AddEach(AddRequest request, WriteContext state, ShellContext here)
    {
        var clashes = new List<string>();
        void Clash(Bookmark lost, Bookmark holder) =>
            clashes.Add($"not saved: {here.Show(lost.Path)}; the name {lost.Name} is taken by {here.Show(holder.Path)}");

        var wanted = RequestValidation.All("each", request.Each).Select(word => Wanted(request, state, here, null, word));
        var change = BookmarkEdits.SaveFree(state.BookmarksOf(here.Session), wanted, Clash);
        return Apply(state, here, change) with { Skipped = clashes };
    }

    private static Bookmark Wanted(AddRequest request, WriteContext state, ShellContext here, string? name, string word)
    {
        var path = state.Disk.Canonical(here.Locate(word, state.Disk));
        if (new PathResolver(here, state.BookmarksOf(here.Session), state.Disk).Enter(path) != path)
            throw new BookmarksException($"not a directory: {here.Show(path)}");

        var owner = request.Temp ? here.Session : "";
        return new Bookmark(name ?? BookmarkName.From(PathText.Name(path)), path, request.Note, request.Default, here.Time, owner);
    }

    private static Report Apply(WriteContext state, ShellContext here, BookmarkChange change, bool undoable = true)
    {
        state.Change(change, undoable);
        return new Report([.. change.Describe(here.Show)], []);
    }
}
