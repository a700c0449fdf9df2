using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Storage;

/// <summary>One SQLite write transaction. It saves a <see cref="PendingCommit"/>, and rolls back if it is disposed first.</summary>
/// <remarks>
/// The caller holds the write lock throughout. <see cref="Commit"/> waits for fsync and runs without the memory lock.
/// The other methods never fsync, and need the memory lock because they use the store's memory.
/// </remarks>
public sealed class Transaction : IDisposable
{
    private readonly Store _store;
    private readonly Database _database;
    private readonly BookmarkMirror _mirror;

    /// <summary>How many of the store's unsaved steps are written. A method that reads the undo table writes them early.</summary>
    private int _writtenSteps;

    private IReadOnlyList<Bookmark>? _restoredBookmarks;

    internal Transaction(Store store, bool durable, int milliseconds)
    {
        _store = store;
        _database = store.Database;
        _mirror = new BookmarkMirror(store.Files, _database);
        Idempotency = new IdempotencyTable(_database);
        var sync = durable ? "PRAGMA synchronous = FULL; PRAGMA fullfsync = 1" : "PRAGMA synchronous = NORMAL; PRAGMA fullfsync = 0";
        _database.Script(sync + "; BEGIN IMMEDIATE", milliseconds);
    }

    public IdempotencyTable Idempotency { get; }

    /// <summary>The maintenance that this transaction records as done.</summary>
    public PendingMaintenance FinishedMaintenance { get; set; }

    /// <summary>Whether SQLite has committed. It can be true even though <see cref="Commit"/> threw afterwards.</summary>
    public bool IsCommitted { get; private set; }

    /// <summary>Whether a committed bookmark change is still only in the WAL.</summary>
    public bool NeedsCheckpoint { get; private set; }

    /// <summary>If this is true and the commit fails, the bookmarks in memory are wrong and the store must be reloaded.</summary>
    public bool HasWrittenSteps => _writtenSteps > 0;

    /// <summary>Rewrites the mirror if it differs from the database, and keeps a copy of outside edits. Call before any change.</summary>
    public void ResyncMirror() => _mirror.Resync();

    public UndoStep? PopUndo(string session)
    {
        WriteSteps(_store.UnsavedSteps);
        return BookmarkTables.PopUndo(_database, session);
    }

    public void MarkIrreversible(Irreversible command)
    {
        WriteSteps(_store.UnsavedSteps);
        BookmarkTables.MarkIrreversible(_database, command);
    }

    public IEnumerable<string> PathsInUndo() => BookmarkTables.PathsInUndo(_database).Concat(_store.UnsavedSteps.SelectMany(unsaved => unsaved.Step.Paths()));

    /// <summary>A path that is still bookmarked stays in the steps of its bookmarks.</summary>
    public void ForgetInUndo(Func<string, bool> forgotten)
    {
        WriteSteps(_store.UnsavedSteps);
        var bookmarked = _store.Bookmarks.Select(bookmark => bookmark.Path).ToHashSet();
        BookmarkTables.ForgetInUndo(_database, forgotten, path => forgotten(path) && !bookmarked.Contains(path));
    }

    /// <summary>Replaces the bookmarks and the history with a backup's. The store must be reloaded afterwards.</summary>
    public void Restore(BackupFile backup)
    {
        // Write the unsaved changes first, or Write would apply them on top of the restored rows.
        WriteSteps(_store.UnsavedSteps);
        HistoryTables.Save(_database, _store.History, _store.History.Unsaved);
        _store.History.MarkSaved();

        backup.CopyInto(_database);
        Meta.Set(_database, Meta.RestoredFrom, backup.StoreId);
        _store.History.VisitCount = Meta.Get(_database, Meta.VisitCount);
        _restoredBookmarks = BookmarkTables.Load(_database);
    }

    /// <summary>Writes the rows. The history and its journal positions go in one commit, so that each event counts exactly once.</summary>
    /// <param name="pending">Taken from the store without releasing the memory lock since.</param>
    public void Write(PendingCommit pending)
    {
        WriteSteps(pending.Steps);
        HistoryTables.Save(_database, _store.History, pending.History);
        JournalTable.Save(_database, _store.SavedPositions, pending.Positions);
        if (pending.Configs is not null)
            LastGoodConfigs.Save(_database, pending.Configs);
        if (pending.IsPurge)
            Meta.Set(_database, Meta.Purges, Meta.Get(_database, Meta.Purges) + 1);
        Meta.Set(_database, Meta.PendingMaintenance, (long)pending.Maintenance);
        Lineage.Advance(_database, walIsEmpty: FileStamp.Of(_store.Files.Wal).Size == 0);
    }

    /// <summary>Commits what <see cref="Write"/> wrote. If bookmarks changed, it also replaces the mirror and checkpoints the WAL.</summary>
    /// <exception cref="UnknownOutcomeException">The commit was written, but fsync failed.</exception>
    public void Commit(PendingCommit pending)
    {
        var bookmarks = _restoredBookmarks ?? pending.Bookmarks;
        using var staged = bookmarks is null ? null : _mirror.Stage(bookmarks);
        _database.Commit();
        IsCommitted = true;
        if (staged is null)
            return;

        // A failure here does not undo the commit. The mirror is resynced before the next change, or at the next load.
        Files.Try(() => _mirror.Publish(staged));

        // Checkpoint now. If the change stayed in the WAL and the user restored an old bookmarks.db, SQLite would replay it onto that file.
        NeedsCheckpoint = !TryCheckpointWal();
    }

    public void Dispose() => _database.Rollback();

    private bool TryCheckpointWal()
    {
        try
        {
            return _store.CheckpointWal();
        }
        catch (Exception e) when (Store.IsFailure(e))
        {
            return false;
        }
    }

    private void WriteSteps(IReadOnlyList<UnsavedStep> steps)
    {
        var unwritten = steps.Skip(_writtenSteps);
        _writtenSteps = steps.Count;
        foreach (var (step, undoable) in unwritten)
        {
            BookmarkTables.Apply(_database, step.Bookmarks);
            if (undoable)
                BookmarkTables.PushUndo(_database, step);
        }
    }
}
