using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Storage;

/// <summary>
/// Saves what has changed in a store, in three steps. <see cref="Write"/> and <see cref="End"/> need the store's memory and
/// never sync. <see cref="Commit"/>, between them, waits for the disk and needs only the connection.
/// </summary>
public sealed class Transaction : IDisposable
{
    private readonly Store _store;
    private readonly Database _database;
    private readonly BookmarkMirror _mirror;
    private List<UnsavedStep> _steps = [];
    private IReadOnlyList<Bookmark>? _bookmarks;
    private IReadOnlyList<JournalPosition> _positions = [];
    private DirtySet? _history;
    private Action? _configsSaved;
    private PendingMaintenance _newlyOwed;
    private PendingMaintenance _owed;

    internal Transaction(Store store, bool durable, int milliseconds)
    {
        _store = store;
        _database = store.Database;
        _mirror = new BookmarkMirror(store.Files, _database);
        _owed = store.PendingMaintenance;
        Idempotency = new IdempotencyTable(_database);
        var sync = durable ? "PRAGMA synchronous = FULL; PRAGMA fullfsync = 1" : "PRAGMA synchronous = NORMAL; PRAGMA fullfsync = 0";
        _database.Script(sync + "; BEGIN IMMEDIATE", milliseconds);
    }

    public IdempotencyTable Idempotency { get; }

    public bool IsCommitted { get; private set; }

    /// <summary>Sets aside a text copy that is not this store's, and writes the right one. Call before any change.</summary>
    public void ResyncMirror() => _mirror.Resync();

    public UndoStep? PopUndo(string session)
    {
        WriteSteps();
        var step = BookmarkTables.PopUndo(_database, session);
        _store.Follows = BookmarkTables.LoadFollows(_database);
        return step;
    }

    public void ForgetInUndo(Func<string, bool> forgotten)
    {
        WriteSteps();
        BookmarkTables.ForgetInUndo(_database, forgotten);
        _store.Follows = BookmarkTables.LoadFollows(_database);
    }

    public void MarkDone(PendingMaintenance maintenance) => _owed &= ~maintenance;

    /// <summary>Writes the history with the journal positions that produced it, so that each move counts once.</summary>
    public void Write()
    {
        WriteSteps();
        HistoryTables.Save(_database, _store.History);
        _history = _store.History.Unsaved;
        _store.History.MarkSaved();

        _positions = [.. _store.Journal.Positions];
        JournalTable.Save(_database, _store.SavedPositions, _positions);
        _configsSaved = _store.Configs.Save(_database);

        _newlyOwed = _store.UnsavedMaintenance;
        _store.UnsavedMaintenance = PendingMaintenance.Nothing;
        _owed |= _newlyOwed;
        if (_newlyOwed.HasFlag(PendingMaintenance.ReplaceBackups))
            Meta.Set(_database, Meta.Purges, Meta.Get(_database, Meta.Purges) + 1);
        Meta.Set(_database, Meta.PendingMaintenance, (long)_owed);
        Lineage.Advance(_database, walIsEmpty: FileStamp.Of(_store.Files.Wal).Size == 0);
    }

    /// <summary>Puts a backup's bookmarks and history in place of these. The store must be loaded again afterwards.</summary>
    public void Restore(BackupFile backup)
    {
        WriteSteps();
        HistoryTables.Save(_database, _store.History);
        _store.History.MarkSaved();
        backup.CopyInto(_database);
        _store.History.VisitCount = Meta.Get(_database, Meta.VisitCount);
        _bookmarks = BookmarkTables.Load(_database);
    }

    /// <exception cref="UnknownOutcomeException">The commit was written, but the disk did not confirm it.</exception>
    public void Commit()
    {
        using var staged = _bookmarks is null ? null : _mirror.Stage(_bookmarks);
        _database.Commit();
        IsCommitted = true;
        if (staged is null)
            return;

        // The change stands whatever happens here. The copy is mended before the next one, or at the next load.
        Files.Try(() => _mirror.Publish(staged));

        // In the main file, the change cannot be laid over an older copy that is put back in its place.
        if (!TryCheckpointWal())
            _newlyOwed = PendingMaintenance.CheckpointWal;
    }

    /// <summary>Tells the store what has been saved, or gives back what has not.</summary>
    public void End()
    {
        if (_history is null)
            return;

        if (IsCommitted)
        {
            _store.Commits++;
            _store.SavedPositions = _positions;
            _store.PendingMaintenance = _owed;
            _store.UnsavedMaintenance |= _newlyOwed & ~_owed;
            _configsSaved!();
        }
        else
        {
            _store.History.Unsaved.Add(_history);
            _store.UnsavedMaintenance |= _newlyOwed;
        }
    }

    /// <summary>Whether bookmarks were changed in memory but not on the disk, so that the store must be loaded again.</summary>
    public bool LeftMemoryAhead => !IsCommitted && _steps.Count > 0;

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

    private void WriteSteps()
    {
        var steps = _store.UnsavedSteps.ToList();
        _store.UnsavedSteps.Clear();
        _steps = [.. _steps, .. steps];
        foreach (var (step, undoable, reversed) in steps)
        {
            BookmarkTables.Apply(_database, step.Bookmarks);
            foreach (var move in reversed)
                BookmarkTables.DropFollow(_database, move);
            if (undoable)
                BookmarkTables.PushUndo(_database, step);
            if (!step.Bookmarks.IsEmpty())
                _bookmarks = _store.Bookmarks;
        }
    }
}
