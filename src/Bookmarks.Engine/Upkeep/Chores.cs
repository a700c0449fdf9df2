using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>The work that keeps a store small and safe. What is owed stands in the database, so any process can finish it.</summary>
internal sealed class Chores(Workspace workspace)
{
    private const long BackupEverySeconds = 3600;
    private const long LongestLogBytes = 1 << 20;
    private const int LockMilliseconds = 1000;

    private readonly Backups _backups = new(workspace.Files);

    /// <summary>Commits what the journal has added, and trims it. Only the daemon may.</summary>
    /// <param name="grace">How long a trimmed file is still read.</param>
    /// <returns>Whether trimmed files are still waiting that out, so that another call is due.</returns>
    public bool SaveAndTrim(TimeSpan grace)
    {
        var (store, hasUnsaved) = workspace.Update(state =>
        {
            if (state.Store.ReadOnlyBecause is null && state.Store.Journal.Trim())
                state.Store.Owe(Owed.BackUp);
            return (state.Store, state.Store.HasUnsaved);
        });
        if (hasUnsaved)
            workspace.Save(milliseconds: 0, (saving, _) => EndedShells.Prune(saving, workspace.Now));
        if (FileStamp.Of(workspace.Files.Log).Size > LongestLogBytes)
            workspace.Borrow("shorten the log", loaded => loaded.Store.EmptyLog());
        if (!store.Journal.HasPredecessors)
            return false;

        // Both the commit and the marks must be on the disk before the records that they stand for are deleted.
        workspace.Save(milliseconds: 0);
        store.Journal.MarkGenerations();
        return workspace.Update(state =>
        {
            if (state.Store == store)
                store.DeleteTrimmed(grace);
            return state.Store.Journal.HasPredecessors;
        });
    }

    /// <summary>Removes from the journal, the log and the backups what must not be kept.</summary>
    /// <returns>False if a reader is in the way of the log, so that this is still owed.</returns>
    public bool Erase()
    {
        const Owed erasures = Owed.BlankJournal | Owed.EmptyLog | Owed.ReplaceBackups;
        if (workspace.Update(state => state.Store.Owed & erasures) == Owed.Nothing)
            return true;

        var isDone = true;
        Pay("erase what is forgotten", store =>
        {
            var paid = store.Owed & erasures;
            if (paid.HasFlag(Owed.ReplaceBackups))
            {
                _backups.Take(only: true);
                paid |= Owed.BackUp;
            }

            if (paid.HasFlag(Owed.BlankJournal))
                store.BlankJournal();
            isDone = !paid.HasFlag(Owed.EmptyLog) || store.EmptyLog();
            return isDone ? paid : paid & ~Owed.EmptyLog;
        });
        return isDone;
    }

    /// <summary>Takes the hourly backup.</summary>
    /// <param name="evenIfRecent">Also takes one that is owed although the last is less than an hour old.</param>
    public void BackUp(bool evenIfRecent)
    {
        var newest = _backups.List().Select(path => FileStamp.Of(path).ModifiedSeconds).FirstOrDefault();
        var isOld = Math.Abs(workspace.Now - newest) >= BackupEverySeconds;
        if (!isOld && !evenIfRecent)
            return;

        var isDue = workspace.Update(state =>
        {
            var holdsAnything = state.History.Index.Count + state.Bookmarks.Count > 0;

            // A store that was emptied on purpose is backed up too, or a repair would fill it again.
            var isOwed = state.Store.Owed.HasFlag(Owed.BackUp);
            return state.Store.ReadOnlyBecause is null && (isOwed || (isOld && holdsAnything));
        });
        if (!isDue)
            return;

        Pay("make a backup", store =>
        {
            _backups.Take();
            return store.Owed & Owed.BackUp;
        });
    }

    private void Pay(string what, Func<Store, Owed> pay)
    {
        var (payer, commits, paid) = workspace.Borrow(what, loaded => (loaded.Store, loaded.Store.Commits, pay(loaded.Store)));
        if (paid == Owed.Nothing)
            return;

        workspace.Save(LockMilliseconds, (store, transaction) =>
        {
            // A commit in between may have owed the same again.
            if (store == payer && store.Commits == commits)
                transaction.Paid(paid);
        });
    }
}
