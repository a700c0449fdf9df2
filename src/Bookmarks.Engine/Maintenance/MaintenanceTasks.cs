using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>Saves, trims, erases and backs up. Pending maintenance is stored in the database, so any process can finish it.</summary>
/// <remarks>Call the methods without holding a lock. They take the coordinator's locks as needed.</remarks>
internal sealed class MaintenanceTasks(StoreCoordinator coordinator)
{
    private const long BackupEverySeconds = 3600;
    private const long LongestWalBytes = 1 << 20;
    private const int LockMilliseconds = 1000;

    private readonly Backups _backups = new(coordinator.Files);

    /// <summary>Commits the events read from the journal, and trims the journal. Only the holder of the daemon's lock may call this.</summary>
    /// <param name="grace">How long a trimmed file is still read.</param>
    /// <returns>Whether trimmed files remain, so that another call is needed.</returns>
    public bool SaveAndTrim(TimeSpan grace)
    {
        var (store, hasUnsaved) = coordinator.UpdateExclusively(state =>
        {
            if (state.Store.ReadOnlyBecause is null && state.Store.Journal.Trim())
                state.Store.Schedule(PendingMaintenance.BackUp);
            return (state.Store, state.Store.HasUnsaved);
        });
        if (hasUnsaved)
            coordinator.Save(milliseconds: 0, (saving, _) => SessionPruner.Prune(saving, coordinator.Now));
        if (FileStamp.Of(coordinator.Files.Wal).Size > LongestWalBytes)
            coordinator.WithConnection("shorten the log", loaded => loaded.Store.CheckpointWal());
        if (!store.Journal.HasPredecessors)
            return false;

        // The commit and the generation files must both be durable before the trimmed files are deleted.
        coordinator.Save(milliseconds: 0);
        store.Journal.WriteGenerationFiles();
        return coordinator.UpdateExclusively(state =>
        {
            if (state.Store == store)
                store.DeleteTrimmed(grace);
            return state.Store.Journal.HasPredecessors;
        });
    }

    /// <summary>Removes forgotten and excluded paths from the journal, the WAL and the backups.</summary>
    /// <returns>False if a reader prevented the checkpoint, which then stays pending.</returns>
    public bool Erase()
    {
        const PendingMaintenance erasures = PendingMaintenance.BlankJournal | PendingMaintenance.CheckpointWal | PendingMaintenance.ReplaceBackups;
        if (coordinator.Update(state => state.Store.PendingMaintenance & erasures) == PendingMaintenance.Nothing)
            return true;

        var isDone = true;
        RunPending("erase what is forgotten", store =>
        {
            var done = store.PendingMaintenance & erasures;
            if (done.HasFlag(PendingMaintenance.ReplaceBackups))
            {
                _backups.Take(only: true);
                done |= PendingMaintenance.BackUp;
            }

            if (done.HasFlag(PendingMaintenance.BlankJournal))
                store.BlankJournal();
            isDone = !done.HasFlag(PendingMaintenance.CheckpointWal) || store.CheckpointWal();
            return isDone ? done : done & ~PendingMaintenance.CheckpointWal;
        });
        return isDone;
    }

    /// <summary>Takes the hourly backup.</summary>
    /// <param name="evenIfRecent">Takes a pending backup even if the last one is less than an hour old.</param>
    public void BackUp(bool evenIfRecent)
    {
        var newest = _backups.List().Select(path => FileStamp.Of(path).ModifiedSeconds).FirstOrDefault();
        var isOld = Math.Abs(coordinator.Now - newest) >= BackupEverySeconds;
        if (!isOld && !evenIfRecent)
            return;

        var isDue = coordinator.Update(state =>
        {
            var holdsAnything = state.History.Index.Count + state.Bookmarks.Count > 0;

            // A store that was emptied on purpose is backed up too, or a repair would fill it again.
            var isPending = state.Store.PendingMaintenance.HasFlag(PendingMaintenance.BackUp);
            return state.Store.ReadOnlyBecause is null && (isPending || (isOld && holdsAnything));
        });
        if (!isDue)
            return;

        RunPending("make a backup", store =>
        {
            _backups.Take();
            return store.PendingMaintenance & PendingMaintenance.BackUp;
        });
    }

    private void RunPending(string what, Func<Store, PendingMaintenance> run)
    {
        var (storeBefore, commitsBefore, done) = coordinator.WithConnection(what, loaded => (loaded.Store, loaded.Store.Commits, run(loaded.Store)));
        if (done == PendingMaintenance.Nothing)
            return;

        coordinator.Save(LockMilliseconds, (store, transaction) =>
        {
            // Leave the maintenance pending if there was a commit in between, which may have scheduled it again.
            if (store == storeBefore && store.Commits == commitsBefore)
                transaction.FinishedMaintenance = done;
        });
    }
}
