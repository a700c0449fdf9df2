using Bookmarks.Core;
using Bookmarks.Platform;
using Microsoft.Data.Sqlite;

namespace Bookmarks.Storage;

/// <summary>
/// An open database and what was loaded from it. Several processes may have one: each notices the others' commits
/// through <see cref="IsStale"/> and then opens afresh. Not thread-safe.
/// </summary>
public sealed class Store : IDisposable
{
    private const int RepairLockMilliseconds = 3000;

    private readonly StoreFiles _files;
    private readonly Database _database;
    private readonly BookmarkCopy _copy;
    private readonly long _dataVersion;
    private FileStamp _stamp;
    private long _revision;
    private IReadOnlyList<Bookmark>? _pending;

    private Store(StoreFiles files, Database database, string? readOnlyBecause)
    {
        (_files, _database, _copy, ReadOnlyBecause) = (files, database, new BookmarkCopy(files), readOnlyBecause);
        try
        {
            database.Script("BEGIN");
            _dataVersion = database.Number("PRAGMA data_version");
            History = HistoryTables.Load(database);
            Journal = new Journal(files.Journal, HistoryTables.LoadPositions(database));
            (Bookmarks, _revision) = (BookmarkTables.Load(database), BookmarkTables.Revision(database));
            database.Script("COMMIT");
            ReconcileCopy();
            _stamp = FileStamp.Of(files.Database);
        }
        catch (Exception e)
        {
            database.Abandon();
            // A missing table or a NULL where none can be is damage too, although SQLite does not call it so.
            if (e is InvalidOperationException or InvalidCastException or SqliteException { SqliteErrorCode: 1 })
                throw new DamagedException(e.Message);
            throw;
        }
    }

    public History History { get; }

    public Journal Journal { get; }

    public IReadOnlyList<Bookmark> Bookmarks { get; private set; }

    /// <summary>Why nothing can be written; null if it can.</summary>
    public string? ReadOnlyBecause { get; }

    /// <summary>Whether another process has committed, or something has tampered with the file.</summary>
    public bool IsStale => ReadOnlyBecause is null && (FileStamp.Of(_files.Database) != _stamp || _database.Number("PRAGMA data_version") != _dataVersion);

    /// <summary>Opens the store, creating or repairing it if need be.</summary>
    /// <param name="suspect">The file showed damage while it was last open, so all of it is checked.</param>
    public static Store Open(StoreFiles files, bool suspect = false)
    {
        var file = new DatabaseFile(files);
        FileStream? guard = null;
        try
        {
            for (var attempt = 0; ; attempt++)
            {
                try
                {
                    if (suspect && attempt < 2 && Backups.FaultOf(files.Database) is { } fault)
                        throw new DamagedException(fault);
                    return new Store(files, file.OpenWritable(), null);
                }
                catch (Exception e) when (Database.IsDamage(e) && attempt < 3)
                {
                    // Look once more with the lock held: another process may have been repairing it.
                    if (guard is null)
                        guard = Patience.Until(() => Files.TryLock(files.RepairLock), RepairLockMilliseconds) ?? throw new IOException("another process is repairing the database");
                    else
                        file.Recover(e.Message, useBackup: attempt == 1);
                }
            }
        }
        finally
        {
            guard?.Dispose();
        }
    }

    /// <summary>The best view that can be had without writing: at worst the journal and the copy of the bookmarks.</summary>
    public static Store OpenReadOnly(StoreFiles files, string reason)
    {
        try
        {
            return new Store(files, new DatabaseFile(files).OpenReadOnly(), reason);
        }
        catch (Exception e) when (IsFailure(e))
        {
            return new Store(files, DatabaseFile.OpenEmpty(), reason);
        }
    }

    public static bool IsFailure(Exception e) => e is SqliteException or DamagedException || Files.IsFailure(e);

    /// <summary>Takes the write lock. Check <see cref="IsStale"/> once it is held.</summary>
    /// <param name="durable">Whether the commit has to survive a power cut.</param>
    public void Begin(bool durable, int milliseconds)
    {
        if (ReadOnlyBecause is not null)
            throw new IOException(ReadOnlyBecause);
        _database.Script($"PRAGMA synchronous = {(durable ? "FULL" : "NORMAL")}; PRAGMA fullfsync = {(durable ? 1 : 0)}; BEGIN IMMEDIATE", milliseconds);
    }

    public void Change(BookmarkChange change, bool undoable)
    {
        if (change.IsEmpty())
            return;
        BookmarkTables.Apply(_database, change, _revision + 1);
        if (undoable)
            BookmarkTables.PushUndo(_database, change);
        _pending = change.ApplyTo(_pending ?? Bookmarks);
    }

    public BookmarkChange? PopUndo(string session) => BookmarkTables.PopUndo(_database, session);

    public string? Receipt(string token) => BookmarkTables.Receipt(_database, token);

    public void AddReceipt(string token, string answer) => BookmarkTables.AddReceipt(_database, token, answer);

    public string? Setting(string key) => _database.Scalar("SELECT value FROM meta WHERE key = $1", key) as string;

    public void SetSetting(string key, string value) => _database.Execute("REPLACE INTO meta VALUES ($1, $2)", key, value);

    /// <summary>Saves the history together with the journal positions that produced it, so that each move counts once.</summary>
    public void Commit()
    {
        HistoryTables.Save(_database, History, Journal.Positions);
        CommitBookmarks();
        History.MarkSaved();
    }

    public void Rollback()
    {
        _pending = null;
        _database.Rollback();
    }

    public void Abandon() => _database.Abandon();

    public void Dispose() => _database.Dispose();

    private void CommitBookmarks()
    {
        var staged = _pending is null ? null : _copy.Stage(_pending, _revision + 1);
        try
        {
            _database.Script("COMMIT");
            _stamp = FileStamp.Of(_files.Database);
            if (_pending is not null)
            {
                (Bookmarks, _revision, _pending) = (_pending, _revision + 1, null);
                _copy.Publish(staged!, Bookmarks);
            }
        }
        finally
        {
            if (staged is not null)
                File.Delete(staged);
        }
    }

    private void ReconcileCopy()
    {
        var copy = _copy.Read();
        if ((copy?.Revision ?? 0) == _revision && (copy is not null || !File.Exists(_files.Copy)))
            return;

        var restore = copy?.Revision > _revision ? new BookmarkChange([.. Bookmarks.Where(b => b.Session == "")], copy.Bookmarks) : BookmarkChange.None;
        try
        {
            // Under the write lock, a copy that is ahead cannot be just another process's commit.
            Begin(durable: true, milliseconds: 100);
            if (_database.Number("PRAGMA data_version") != _dataVersion)
                return;
            if (copy is null && File.Exists(_files.Copy))
                _files.SetAside(_files.Copy);
            if (copy?.Revision > _revision)
                BookmarkTables.ClearUndo(_database);
            _revision = Math.Max(_revision, copy?.Revision ?? 0);
            BookmarkTables.Apply(_database, restore, _revision + 1);
            _pending = restore.ApplyTo(Bookmarks);
            CommitBookmarks();
        }
        catch (Exception e) when (IsFailure(e) && !Database.IsDamage(e) && (ReadOnlyBecause is not null || restore.IsEmpty()))
        {
            Bookmarks = restore.ApplyTo(Bookmarks);
        }
        finally
        {
            Rollback();
        }
    }
}
