using Bookmarks.Core;
using Bookmarks.Platform;
using Microsoft.Data.Sqlite;

namespace Bookmarks.Storage;

/// <summary>
/// An open database and what was loaded from it. Changes are made in memory, and a <see cref="Transaction"/> saves them.
/// Several processes may have one: each notices the others' commits through <see cref="IsStale"/> and then opens afresh.
/// Not thread-safe, but the memory and the connection may be used by two threads, one each.
/// </summary>
public sealed class Store : IDisposable
{
    private readonly long _dataVersion;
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
            History = HistoryTables.Load(database);
            Bookmarks = BookmarkTables.Load(database);
            History.IndexBookmarks(Bookmarks);
            Follows = BookmarkTables.LoadFollows(database);
            Configs = new LastGoodConfigs(database);
            SavedPositions = JournalTable.Load(database);
            PendingMaintenance = (PendingMaintenance)Meta.Get(database, Meta.PendingMaintenance);
            database.Script("COMMIT");

            var savedUntil = History.Recent.All.Select(navigation => navigation.Time).DefaultIfEmpty().Max();
            Journal = new Journal(files.Journal, SavedPositions, savedUntil, clock);
        }
        catch (Exception e) when (!Database.IsDamage(e))
        {
            // It may be our own mistake, so only SQLite's check or a missing table makes it damage.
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

    /// <summary>The undo steps in which a jump followed a moved folder, oldest first.</summary>
    public IReadOnlyList<UndoStep> Follows { get; internal set; }

    /// <summary>Why nothing can be written; null if it can.</summary>
    public string? ReadOnlyBecause { get; }

    /// <summary>What the user must be told for as long as this store is used; null if nothing.</summary>
    public string? Warning { get; internal set; }

    /// <summary>As last committed.</summary>
    public PendingMaintenance PendingMaintenance { get; internal set; }

    /// <summary>How many this process has made since it loaded the store.</summary>
    public long Commits { get; internal set; }

    /// <summary>Whether the next commit must survive a power cut, because the journal will not repeat it.</summary>
    public bool NeedsSync => HasUnsavedBookmarks || Journal.HasPredecessors || (PendingMaintenance | UnsavedMaintenance).HasFlag(PendingMaintenance.BlankJournal);

    /// <summary>Whether another process has committed, or something has tampered with the file.</summary>
    public bool IsStale => ReadOnlyBecause is null && (FileStamp.Of(Files.Database) != _stamp || Database.Number("PRAGMA data_version") != _dataVersion);

    public bool HasUnsavedBookmarks => UnsavedSteps.Count > 0;

    public bool HasUnsaved =>
        History.Unsaved.Any || HasUnsavedBookmarks || Configs.IsUnsaved || UnsavedMaintenance != PendingMaintenance.Nothing || Journal.Positions.Except(SavedPositions).Any();

    internal StoreFiles Files { get; }

    internal Database Database { get; }

    internal IReadOnlyList<JournalPosition> SavedPositions { get; set; }

    internal List<UnsavedStep> UnsavedSteps { get; } = [];

    internal PendingMaintenance UnsavedMaintenance { get; set; }

    public static bool IsFailure(Exception e) => e is SqliteException or DamagedException || Platform.Files.IsFailure(e);

    /// <summary>Changes the bookmarks. What the step says of the history has been done already.</summary>
    public void Change(UndoStep step, bool undoable)
    {
        if (step.Bookmarks.IsEmpty() && step.History is null)
            return;
        ChangeInMemory(new UnsavedStep(step, undoable, Reverses: []));
        if (step.History?.Followed is not null)
            Follows = [.. Follows, step];
    }

    /// <summary>Changes the bookmarks so as to reverse some of the <see cref="Follows"/>, which undo must then leave alone.</summary>
    public void Reverse(IReadOnlyList<UndoStep> follows, BookmarkChange change)
    {
        ChangeInMemory(new UnsavedStep(new UndoStep(change), Undoable: false, [.. follows.Select(step => step.History!.Followed!)]));
        Follows = [.. Follows.Except(follows)];
    }

    public void Schedule(PendingMaintenance maintenance) => UnsavedMaintenance |= maintenance;

    /// <summary>Takes the write lock, waiting for at most that long. Check <see cref="IsStale"/> once it is held.</summary>
    /// <param name="durable">Whether the commit has to survive a power cut.</param>
    public Transaction Begin(bool durable, int milliseconds)
    {
        if (ReadOnlyBecause is not null)
            throw new IOException(ReadOnlyBecause);
        return new Transaction(this, durable, milliseconds);
    }

    /// <summary>Moves the write-ahead log into the main file. False if a reader is in the way.</summary>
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

    /// <summary>Call only when what the journal holds is not needed to rebuild the history.</summary>
    public void BlankJournal() => Journal.Blank(SavedPositions);

    /// <summary>Deletes the trimmed journal files of that age. The last commit must have been durable.</summary>
    public void DeleteTrimmed(TimeSpan age) => Journal.DeleteTrimmed(age, SavedPositions);

    /// <summary>Closes tidily, so that SQLite removes its log if no other process has the database open.</summary>
    public void Close()
    {
        if (ReadOnlyBecause is null && CheckpointWal())
            Database.Dispose();
    }

    /// <summary>Closes without writing, and so without waiting for the disk or touching a file that has been replaced.</summary>
    public void Dispose() => Database.Abandon();

    private void ChangeInMemory(UnsavedStep unsaved)
    {
        Bookmarks = unsaved.Step.Bookmarks.ApplyTo(Bookmarks);
        History.IndexBookmarks(unsaved.Step.Bookmarks.Added);
        UnsavedSteps.Add(unsaved);
    }
}

/// <summary>A change that is in memory only.</summary>
/// <param name="Reverses">The followed moves whose undo steps are to be dropped.</param>
internal sealed record UnsavedStep(UndoStep Step, bool Undoable, IReadOnlyList<FolderMove> Reverses);
