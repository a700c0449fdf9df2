using System.Text.Json;
using Bookmarks.Core;
using Bookmarks.Protocol;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>Edits the history.</summary>
internal sealed class HistoryHandler(RequestPipeline pipeline, StoreCoordinator coordinator)
{
    public Report Forget(ForgetRequest request)
    {
        if (request.Query is not null && request.Paths is not null)
            throw BookmarksException.Usage("parameters do not combine: paths and query");
        if (request.Query is not null)
            return pipeline.Change(request, "forget", editsHistory: true, (state, here) => Unlearn(state, here, RequestValidation.All("query", request.Query)));

        var report = pipeline.Change(request, "forget", editsHistory: true, (state, here) => ForgetPaths(state, here, request));
        return Erase(coordinator) is { } left ? report with { Done = [.. report.Done, left] } : report;
    }

    public Report Move(RenameRequest request) => pipeline.Change(request, "carry the history over", editsHistory: true, (state, here) =>
    {
        var from = Known(state, here, RequestValidation.Required("from", request.From));
        var to = state.Disk.Canonical(here.Locate(RequestValidation.Required("to", request.To), state.Disk));
        var isKnown = state.Bookmarks.Any(b => PathText.IsWithin(b.Path, from)) || state.History.Index.Visited().Any(d => PathText.IsWithin(d.Path, from));
        if (from == to)
            throw BookmarksException.Usage($"old and new are the same: {here.Show(to)}");
        if (!isKnown && state.BookmarksOf(here.Session).Find(request.From!) is { } bookmark)
            throw new BookmarksException($"{bookmark.Name} is a bookmark, not a known folder; 'bm rename OLD NEW' gives it another name");
        if (state.Disk.Check(to) != Presence.Directory)
            throw new BookmarksException($"no such directory: {here.Show(to)}; move the folder first, then run this");
        if (!isKnown)
            throw new BookmarksException($"nothing is known at or below: {here.Show(from)}");

        var relocator = new Relocator(state);
        to = relocator.TargetAsMvWould(from, to);
        var step = relocator.Apply(from, to);
        var directories = Plural.Of(step.History!.Directories.Count, "directory", "directories");
        return new Report([$"moved {directories} and {Plural.Of(step.Bookmarks.Added.Count, "bookmark")} to {here.Show(to)}"], []);
    });

    /// <summary>Drops directories permanently: from the history, the undo steps and the idempotency table.</summary>
    /// <returns>How many there were.</returns>
    public static int Purge(WriteContext state, Func<string, bool> isForgotten, string command = "bm forget")
    {
        var change = state.History.Rewrite(path => isForgotten(path) ? null : path);
        new HistoryRewriter(state.History).PruneIdentities(state.Bookmarks);
        state.Transaction.ForgetInUndo(isForgotten);
        state.Transaction.MarkIrreversible(new Irreversible(command));
        state.Transaction.Idempotency.ReplaceAll(JsonSerializer.Serialize(Report.Nothing, ProtocolJson.Default.Report));
        state.Store.Schedule(PendingMaintenance.BlankJournal | PendingMaintenance.CheckpointWal | PendingMaintenance.ReplaceBackups);
        return change.Directories.Count;
    }

    /// <summary>Erases the purged paths from the journal, the WAL and the backups.</summary>
    /// <returns>What to tell the user if that has to wait; null if it is done.</returns>
    public static string? Erase(StoreCoordinator coordinator)
    {
        const string later = "the daemon will erase the last traces when it can";
        try
        {
            return new MaintenanceTasks(coordinator).Erase() ? null : $"another process is reading the database; {later}";
        }
        catch (StoreException e)
        {
            return $"{e.Message}; {later}";
        }
    }

    private static Report ForgetPaths(WriteContext state, ShellContext here, ForgetRequest request)
    {
        var index = state.History.Index;
        var trees = RequestValidation.All("paths", request.Paths).Select(word => Known(state, here, word)).ToHashSet();
        bool HasHistory(string tree) =>
            index.UsageOf(tree).Visits > 0 || (request.Recursive && index.Visited().Any(directory => PathText.IsBelow(directory.Path, tree)));

        // A folder that was just renamed has its history under the former path.
        trees.UnionWith([.. trees.SelectMany(tree => state.History.MissingPathsWith(state.Disk.Identity(tree), state.Disk)).Where(HasHistory)]);
        bool IsInUse(string tree) => index.Visited().Select(directory => directory.Path).Concat(state.Bookmarks.Select(bookmark => bookmark.Path))
            .Any(path => PathText.IsWithin(path, tree));

        // A folder that was cleaned, moved, only jumped to or is no longer bookmarked is still named here and there, with all below it.
        var traces = state.Transaction.PathsInUndo().Concat(state.History.PathsMentioned());
        var onlyInTraces = trees.Where(tree => !request.Strict && !IsInUse(tree) && traces.Any(path => PathText.IsWithin(path, tree))).ToHashSet();

        // A query also lists discovered and bookmarked folders that were never visited, and its whole list can be forgotten.
        var unvisited = trees.Where(tree => !HasHistory(tree) && !onlyInTraces.Contains(tree)).ToList();
        var needsHistory = request.Strict || unvisited.Count == trees.Count;
        if (unvisited.Find(tree => needsHistory || state.Disk.Check(tree) != Presence.Directory) is { } unknown)
        {
            var hint = request.Recursive ? "" : "; --recursive forgets what is below it";
            throw new BookmarksException($"not in the history: {here.Show(unknown)}{hint}");
        }

        var whole = request.Recursive ? trees : onlyInTraces;
        var count = Purge(state, path => trees.Contains(path) || (whole.Count > 0 && PathText.SelfAndAncestors(path).Any(whole.Contains)));

        // Forgetting home, or a folder above it, must not switch discovery off.
        foreach (var tree in trees.Where(tree => !PathText.IsWithin(here.Home, tree)))
            state.History.Forgotten.Add(tree, request.Recursive, state.Disk);
        return new Report([$"forgot {Plural.Of(count + onlyInTraces.Count, "directory", "directories")}"], []);
    }

    private static Report Unlearn(WriteContext state, ShellContext here, string[] words)
    {
        var query = Query.Typed(words, here.Home);
        if (query.IsEmpty)
            throw BookmarksException.Usage("missing argument: the words of the query");

        if (!state.Loaded.Learner.Unlearn(query))
            throw new BookmarksException($"nothing was learnt for: {query.Text}; 'bm query --explain' shows why a jump goes where it does");
        state.Transaction.MarkIrreversible(new Irreversible("bm forget"));
        return new Report([$"forgot what was learnt for: {query.Text}"], []);
    }

    /// <summary>Resolves an argument. A visited path with a literal ~ or $ in it is taken as it is, even if it no longer exists.</summary>
    private static string Known(WriteContext state, ShellContext here, string word)
    {
        var literal = PathText.Resolve(here.Cwd, word);
        return state.History.Index.UsageOf(literal).Visits > 0 ? literal : state.Disk.Canonical(here.Locate(word, state.Disk));
    }
}
