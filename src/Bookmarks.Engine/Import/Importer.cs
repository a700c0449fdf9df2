using Bookmarks.Core;

namespace Bookmarks.Engine;

/// <summary>What one imported file added to the store.</summary>
/// <param name="Clashes">Each imported bookmark that was left out, with the bookmark that already has its name.</param>
public sealed record ImportOutcome(int NewDirectories, int NewBookmarks, IReadOnlyList<(Bookmark Lost, Bookmark Holder)> Clashes);

/// <summary>Merges other tools' data into the store. An import can be too large for a request, so it runs in bm and not in the daemon.</summary>
public sealed class Importer(StoreCoordinator coordinator)
{
    /// <summary>Returns what <see cref="Save"/> would return, and imports nothing.</summary>
    public IReadOnlyList<ImportOutcome> Preview(IReadOnlyList<IImportedData> files) =>
        coordinator.Read(state => Merge(files, state.History.Copy(), state).Outcomes);

    /// <summary>Imports all files in one transaction, and returns an outcome for each, in the same order.</summary>
    public IReadOnlyList<ImportOutcome> Save(IReadOnlyList<IImportedData> files) => coordinator.Write("import", editsHistory: true, state =>
    {
        var (outcomes, added) = Merge(files, state.History, state);
        if (added.Count == 0 && outcomes.Exists(outcome => outcome.NewDirectories > 0))
            state.Transaction.MarkIrreversible(new Irreversible("bm import"));
        state.Change(new BookmarkChange([], added));
        return outcomes;
    });

    /// <summary>Makes the bookmarks equal to the file's, as one step of undo. The history stays as it is.</summary>
    public BookmarkChange Replace(IImportedData file, bool dryRun)
    {
        BookmarkChange Compare(ReadContext state) => BookmarkEdits.ReplaceAll(state.Bookmarks, file.Snapshot.Bookmarks, file.ReadAt);
        return dryRun ? coordinator.Read(Compare) : coordinator.Write("import", editsHistory: false, state =>
        {
            var change = Compare(state);
            state.Change(change);
            return change;
        });
    }

    /// <summary>Changes <paramref name="history"/>, and returns the bookmarks to add. If two files use one name, the earlier file wins.</summary>
    private static (List<ImportOutcome> Outcomes, List<Bookmark> Added) Merge(IReadOnlyList<IImportedData> files, History history, ReadContext state)
    {
        var outcomes = new List<ImportOutcome>();
        var added = new List<Bookmark>();
        foreach (var file in files)
        {
            var newDirectories = MergeHistory(file, history, state.Settings.Exclude);

            var existing = new BookmarkSet([.. state.Bookmarks, .. added], "");
            var clashes = new List<(Bookmark, Bookmark)>();
            var newBookmarks = BookmarkEdits.SaveFree(existing, file.BookmarksFor(existing), (lost, holder) => clashes.Add((lost, holder))).Added;
            added.AddRange(newBookmarks);
            outcomes.Add(new ImportOutcome(newDirectories, newBookmarks.Count, clashes));
        }

        return (outcomes, added);
    }

    /// <returns>The number of directories that are new to the history.</returns>
    private static int MergeHistory(IImportedData file, History history, Exclusions exclusions)
    {
        var newDirectories = HistoryMerge.Directories(history, file.Snapshot.Directories.Where(record => !exclusions.Covers(record.Path)), file.ReadAt);
        HistoryMerge.Habits(history, file.Snapshot.Habits.Where(habit => !exclusions.Covers(habit.Destination.Path)), file.ReadAt);
        return newDirectories;
    }
}
