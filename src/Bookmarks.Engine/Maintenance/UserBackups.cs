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
        return new BackupContents(written.Bookmarks.Count, written.Directories);
    }

    /// <returns>What was restored, and the backup of what it replaced.</returns>
    public (BackupContents Restored, string Replaced) Restore(string path)
    {
        using var backup = Open(path, "restore");
        SaveTheJournal();
        var replaced = coordinator.Write("restore", editsHistory: true, state =>
        {
            // Copy inside the transaction, so that no bookmark can be saved between the copy and the restore.
            var kept = coordinator.Files.NewAsideFolder("replaced") + "/bookmarks.db";
            _backups.CopyTo(kept);
            state.Transaction.Restore(backup);
            state.Loaded.NeedsReload = true;
            return kept;
        });
        TryBackUp();
        return (new BackupContents(backup.Bookmarks.Count, backup.Directories), replaced);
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
        if (stamp.IsSameFile(FileStamp.Of(coordinator.Files.Database)))
            throw new BookmarksException($"cannot back up to {path}: it is the database itself");
        if (PathText.Parent(path) is { } folder && !FileStamp.Of(folder).IsDirectory)
            throw new BookmarksException($"cannot back up to {path}: there is no folder {folder}");

        var isPlainFile = stamp.IsFile;
        if (stamp.Exists && !isPlainFile)
            throw new BookmarksException($"cannot back up to {path}: it is {(stamp.IsDirectory ? "a folder" : "not a plain file")}; name a file");
        if (stamp.Size > 0)
            Open(path, "replace what is not an earlier backup:").Dispose();
    }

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
