using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>What a backup holds.</summary>
public sealed record BackupContents(int Bookmarks, int Directories);

/// <summary>Implements <c>bm backup</c> and <c>bm restore</c>.</summary>
public sealed class UserBackups(StoreCoordinator coordinator)
{
    private const int LockMilliseconds = 3000;

    private readonly Backups _backups = new(coordinator.Files);

    public BackupContents Write(string path)
    {
        path = Files.RealPath(path) ?? path;
        CheckTarget(path);
        SaveTheJournal();
        try
        {
            _backups.CopyTo(path);
        }
        catch (Exception e) when (Store.IsFailure(e))
        {
            throw new BookmarksException($"cannot back up to {path}: {(Database.IsFull(e) ? "its disk is full" : e.Message)}");
        }

        using var written = Open(path, "read back");
        return new BackupContents(written.Bookmarks.Count, written.Directories.Count);
    }

    /// <returns>What was restored, and the backup of what it replaced.</returns>
    public (BackupContents Restored, string Replaced) Restore(string path)
    {
        if (IsTheDatabase(path))
            throw new BookmarksException($"cannot restore {path}: it is the database itself");

        using var backup = Open(path, "restore");
        SaveTheJournal();
        var replaced = coordinator.Write("restore", editsHistory: true, state =>
        {
            // Copy inside the transaction, so that no bookmark can be saved between the copy and the restore.
            var kept = coordinator.Files.NewAsideFolder("replaced") + "/bookmarks.db";
            _backups.CopyTo(kept);
            state.Transaction.Restore(backup);
            state.Transaction.MarkIrreversible(new Irreversible("bm restore", kept));
            state.Loaded.NeedsReload = true;
            return kept;
        });
        TryBackUp();
        return (new BackupContents(backup.Bookmarks.Count, backup.Directories.Count), replaced);
    }

    private static BackupFile Open(string path, string what)
    {
        try
        {
            return BackupFile.Open(path);
        }
        catch (BookmarksException e)
        {
            throw new BookmarksException($"cannot {what} {path}: {e.Message}");
        }
    }

    private void CheckTarget(string path)
    {
        var stamp = FileStamp.Of(path);
        if (IsTheDatabase(path))
            throw new BookmarksException($"cannot back up to {path}: it is the database itself");
        if (PathText.Parent(path) is { } folder && !FileStamp.Of(folder).IsDirectory)
            throw new BookmarksException($"cannot back up to {path}: there is no folder {folder}");
        if (stamp.Exists && !stamp.IsFile)
            throw new BookmarksException($"cannot back up to {path}: it is {(stamp.IsDirectory ? "a folder" : "not a plain file")}; name a file");
        if (FileStamp.Of(BackupFile.WalOf(path)).Size > 0)
            throw new BookmarksException($"cannot back up to {path}: it is a database with a write-ahead log; name another file");
        if (stamp.Size == 0)
            return;

        using var earlier = Open(path, "replace what is not an earlier backup:");
        if (coordinator.Update(state => WhyNotToReplace(earlier, state)) is { } reason)
            throw new BookmarksException($"will not replace the backup {path}: {reason}; check BM_DATA_DIR and XDG_DATA_HOME, or name another file");
    }

    /// <summary>A job such as cron's may lack the shell's variables, and so find another store, or make an empty one.</summary>
    private string? WhyNotToReplace(BackupFile earlier, UpdateContext state)
    {
        var holdsAll = earlier.Bookmarks.All(old => state.Bookmarks.Any(bookmark => (bookmark.Name, bookmark.Path) == (old.Name, old.Path)))
            && earlier.Directories.All(directory => state.History.Index.UsageOf(directory).Visits > 0);
        if (holdsAll)
            return null;
        if (state.Bookmarks.Count == 0 && !state.History.Index.Visited().Any())
            return $"the store in {coordinator.Files.Folder} is empty";
        return state.Store.Continues(earlier) ? null : $"it is of another store than the one in {coordinator.Files.Folder}";
    }

    private bool IsTheDatabase(string path) => FileStamp.Of(path).IsSameFile(FileStamp.Of(coordinator.Files.Database));

    /// <summary>Commits the journal's events first. A read-only store is backed up without them.</summary>
    private void SaveTheJournal()
    {
        if (coordinator.Update(state => state.Store.HasUnsaved && state.Store.ReadOnlyBecause is null))
            coordinator.Save(LockMilliseconds);
    }

    /// <summary>Backs up the restored state, or a repair would bring back the replaced one. On failure the backup stays pending.</summary>
    private void TryBackUp()
    {
        try
        {
            new MaintenanceTasks(coordinator).BackUp(evenIfRecent: true);
        }
        catch (StoreException)
        {
        }
    }
}
