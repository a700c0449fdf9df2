using Bookmarks.Core;
using Bookmarks.Platform;
using Microsoft.Data.Sqlite;

namespace Bookmarks.Storage;

/// <summary>
/// An open database and what was loaded from it. Changes are made in memory, and a <see cref="Transaction"/> saves them.
/// Each process has its own. It notices another's commit through <see cref="IsStale"/>, and then opens a new store.
/// </summary>
/// <remarks>
/// Not thread-safe. The coordinator's memory lock guards the loaded data, and its write lock guards the connection while a
/// writer uses it. <see cref="PendingMaintenance"/>, <see cref="Commits"/> and the saved journal positions change only
/// under both locks, so either lock is enough to read them.
/// </remarks>
public sealed class Store : IDisposable
{
    private readonly long _dataVersion;
    private readonly long _id;
    private readonly long _restoredFrom;
    private readonly List<UnsavedStep> _unsavedSteps = [];
    private PendingMaintenance _unsavedMaintenance;
    private FileStamp _stamp;

    internal Store(StoreFiles files, Database database, string? readOnlyBecause, TimeProvider clock)
    {
        Files = files;
        Database = database;
        ReadOnlyBecause = readOnlyBecause;
        try
        {
            _stamp = FileStamp.Of(files.Database);
            database.Script("BEGIN");
            _dataVersion = database.Number("PRAGMA data_version");
            _id = Meta.Get(database, Meta.Id);
            _restoredFrom = Meta.Get(database, Meta.RestoredFrom);
            History = HistoryTables.Load(database);
            Bookmarks = BookmarkTables.Load(database);
            History.IndexBookmarks(Bookmarks);
            Configs = new LastGoodConfigs(database);
            SavedPositions = JournalTable.Load(database);
            PendingMaintenance = (PendingMaintenance)Meta.Get(database, Meta.PendingMaintenance);
            database.Script("COMMIT");

            var savedUntil = History.Recent.All.Select(navigation => navigation.Time).DefaultIfEmpty().Max();
            Journal = new Journal(files.Journal, SavedPositions, savedUntil, clock);
        }
        catch (Exception e) when (!Database.IsDamage(e))
        {
            // The exception may come from a bug of ours. Report damage only if the integrity check finds some.
            database.Rollback();
            var mayBeDamage = e is not SqliteException || e is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_ERROR };
            if (mayBeDamage && IntegrityCheck.FaultOf(database) is { } fault)
                throw new DamagedException(fault);
            throw;
        }
    }

    public History History { get; }

    public Journal Journal { get; }

    public LastGoodConfigs Configs { get; }

    public IReadOnlyList<Bookmark> Bookmarks { get; private set; }

    /// <summary>Why the store is read-only; null if it is writable.</summary>
    public string? ReadOnlyBecause { get; }

    /// <summary>What the user must be told for as long as this store is used; null if nothing.</summary>
    public string? Warning { get; internal set; }

    /// <summary>The maintenance that was pending at the last commit.</summary>
    public PendingMaintenance PendingMaintenance { get; private set; }

    /// <summary>How many commits this process has made since it loaded the store.</summary>
    public long Commits { get; private set; }

    /// <summary>Whether the next commit needs fsync, because replaying the journal could not repeat it.</summary>
    public bool NeedsSync =>
        HasUnsavedBookmarks || Journal.HasPredecessors || (PendingMaintenance | _unsavedMaintenance).HasFlag(PendingMaintenance.BlankJournal);

    /// <summary>Whether another process has committed, or the file has been changed or replaced from outside.</summary>
    public bool IsStale => ReadOnlyBecause is null && (FileStamp.Of(Files.Database) != _stamp || Database.Number("PRAGMA data_version") != _dataVersion);

    /// <summary>Whether this is the store that wrote the backup, or was restored from that store's.</summary>
    public bool Continues(BackupFile backup) => backup.StoreId == _id || backup.StoreId == _restoredFrom;

    public bool HasUnsavedBookmarks => _unsavedSteps.Count > 0;

    public bool HasUnsaved =>
        History.Unsaved.Any || HasUnsavedBookmarks || Configs.IsUnsaved
        || _unsavedMaintenance != PendingMaintenance.Nothing || Journal.Positions.Except(SavedPositions).Any();

    internal StoreFiles Files { get; }

    internal Database Database { get; }

    internal IReadOnlyList<JournalPosition> SavedPositions { get; private set; }

    internal IReadOnlyList<UnsavedStep> UnsavedSteps => _unsavedSteps;

    public static bool IsFailure(Exception e) => e is SqliteException or DamagedException || Platform.Files.IsFailure(e);

    /// <summary>Applies the step's bookmark change in memory. The caller has already applied its history change.</summary>
    public void Change(UndoStep step, bool undoable)
    {
        if (step.Bookmarks.IsEmpty() && step.History is null)
            return;

        var change = step.Bookmarks with { Added = [.. step.Bookmarks.Added.Select(bookmark => bookmark.WithId())] };
        Bookmarks = change.ApplyTo(Bookmarks);
        History.IndexBookmarks(change.Added);
        _unsavedSteps.Add(new UnsavedStep(step with { Bookmarks = change }, undoable));
    }

    public void Schedule(PendingMaintenance maintenance) => _unsavedMaintenance |= maintenance;

    /// <summary>Takes SQLite's own lock, waiting at most that many milliseconds. Check <see cref="IsStale"/> once it is held.</summary>
    /// <param name="durable">Whether the commit has to survive a power cut.</param>
    public Transaction Begin(bool durable, int milliseconds)
    {
        if (ReadOnlyBecause is not null)
            throw new IOException(ReadOnlyBecause);
        return new Transaction(this, durable, milliseconds);
    }

    /// <summary>Takes all unsaved changes for one commit. Changes made from now on belong to the next commit.</summary>
    /// <param name="finished">Maintenance that has been done since the last commit.</param>
    public PendingCommit TakePending(PendingMaintenance finished)
    {
        var pending = new PendingCommit(
            Steps: [.. _unsavedSteps],
            Bookmarks: _unsavedSteps.TrueForAll(unsaved => unsaved.Step.Bookmarks.IsEmpty()) ? null : Bookmarks,
            History: History.Unsaved,
            Positions: [.. Journal.Positions],
            Configs: Configs.CopyIfUnsaved(),
            Scheduled: _unsavedMaintenance,
            Maintenance: (PendingMaintenance & ~finished) | _unsavedMaintenance);
        _unsavedSteps.Clear();
        History.MarkSaved();
        _unsavedMaintenance = PendingMaintenance.Nothing;
        return pending;
    }

    /// <summary>Records that the changes are in the database.</summary>
    /// <param name="needsCheckpoint">Schedules a checkpoint of the WAL, unless one is pending already.</param>
    public void Committed(PendingCommit pending, bool needsCheckpoint)
    {
        Commits++;
        SavedPositions = pending.Positions;
        PendingMaintenance = pending.Maintenance;
        if (pending.Configs is not null)
            Configs.MarkSaved(pending.Configs);
        if (needsCheckpoint && !PendingMaintenance.HasFlag(PendingMaintenance.CheckpointWal))
            Schedule(PendingMaintenance.CheckpointWal);
    }

    /// <summary>Makes the changes of a failed commit unsaved again. Its steps are not retried: if it has any, reload the store.</summary>
    public void PutBack(PendingCommit pending)
    {
        History.Unsaved.Add(pending.History);
        Schedule(pending.Scheduled);
    }

    /// <summary>Copies the WAL into the main file. False if the store is stale or a reader prevents it.</summary>
    public bool CheckpointWal()
    {
        if (IsStale)
            return false;
        try
        {
            return Database.Checkpoint();
        }
        finally
        {
            _stamp = FileStamp.Of(Files.Database);
        }
    }

    /// <summary>Overwrites the saved part of the journal with zeros. Call only when that part is not needed to rebuild the history.</summary>
    public void BlankJournal() => Journal.Blank(SavedPositions);

    /// <summary>Deletes the journal files that were trimmed at least that long ago. The last commit must have been durable.</summary>
    public void DeleteTrimmed(TimeSpan age) => Journal.DeleteTrimmed(age, SavedPositions);

    /// <summary>Checkpoints and closes, so that SQLite removes the WAL if no other process has the database open.</summary>
    public void Close()
    {
        if (ReadOnlyBecause is null && CheckpointWal())
            Database.Dispose();
    }

    /// <summary>Closes without writing, and so without waiting for the disk or touching a file that has been replaced.</summary>
    public void Dispose() => Database.Abandon();
}
