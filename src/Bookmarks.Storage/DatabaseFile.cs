using Bookmarks.Platform;
using Microsoft.Data.Sqlite;

namespace Bookmarks.Storage;

/// <summary>
/// Opens the database file, without any fsync. Only SQLite may open that file: closing any other descriptor of it would
/// release the POSIX locks that this process's connections hold.
/// </summary>
internal sealed class DatabaseFile(StoreFiles files)
{
    private const int SharedMemoryBytes = 32 << 10;

    /// <summary>Cache spilling and automatic checkpoints are off, so that only a commit or an explicit checkpoint calls fsync.</summary>
    private const string Settings = """
        PRAGMA synchronous = OFF;
        PRAGMA journal_mode = WAL;
        PRAGMA secure_delete = ON;
        PRAGMA cache_size = -1000;
        PRAGMA cache_spill = OFF;
        PRAGMA wal_autocheckpoint = 0
        """;

    private string Path => files.Database;

    public static Database OpenEmpty(IReadOnlyList<string> migrations) =>
        CloseOnFailure(new Database(":memory:", SqliteOpenMode.Memory), database => Schema.Migrate(database, "", migrations));

    /// <summary>Reads the main file and ignores its WAL. No lock is taken and no file is created.</summary>
    public static Database OpenWithoutWal(string path) =>
        new($"file:{Uri.EscapeDataString(path).Replace("%2F", "/")}?immutable=1", SqliteOpenMode.ReadOnly);

    public static Database MigratedInMemory(Database source, string path) => CloseOnFailure(new Database(":memory:", SqliteOpenMode.Memory), copy =>
    {
        source.CopyTo(copy);
        Schema.Migrate(copy, path, Schema.Migrations);
    });

    /// <exception cref="ForeignWalException">The WAL was written for another version of the main file.</exception>
    public Database OpenWritable()
    {
        var before = MainLineage();
        return CloseOnFailure(new Database(Path, SqliteOpenMode.ReadWrite), database =>
        {
            CheckVersion(database);
            if (before is { } earlier && MainLineage() is { } later && !LineageOf(database).Continues(earlier, later))
                throw new ForeignWalException();
            database.Script(Settings);
            Schema.Migrate(database, Path, Schema.Migrations);
        });
    }

    /// <summary>Opens without creating any file, so that it works on a full disk and root leaves no root-owned files.</summary>
    public Database OpenReadOnly()
    {
        MainLineage();
        var isInUse = FileStamp.Of(files.Wal).Size > 0 && FileStamp.Of(files.SharedMemory).Size >= SharedMemoryBytes;
        var database = CloseOnFailure(isInUse ? new Database(Path, SqliteOpenMode.ReadOnly) : OpenWithoutWal(Path), CheckVersion);
        if (database.Number("PRAGMA user_version") == Schema.Migrations.Count)
            return database;

        using (database)
            return MigratedInMemory(database, Path);
    }

    private static Lineage LineageOf(Database database)
    {
        try
        {
            return Lineage.Of(database);
        }
        catch (SqliteException e) when (e.SqliteErrorCode == SQLitePCL.raw.SQLITE_ERROR && IntegrityCheck.FaultOf(database) is { } fault)
        {
            throw new DamagedException(fault);
        }
    }

    private static Database CloseOnFailure(Database database, Action<Database> prepare)
    {
        try
        {
            prepare(database);
            return database;
        }
        catch
        {
            database.Abandon();
            throw;
        }
    }

    private void CheckVersion(Database database)
    {
        if (Schema.VersionOf(database, Path, Schema.Migrations.Count) == 0)
            throw new DamagedException("it is empty");
    }

    /// <returns>Null if the main file cannot be read without its WAL, as in the middle of a checkpoint.</returns>
    private Lineage? MainLineage()
    {
        // SQLite would treat an empty file as a new database, and delete its WAL.
        if (FileStamp.Of(Path) is { Size: 0 } stamp)
            throw new DamagedException(stamp.Exists ? "it is empty" : "it is missing");

        using var main = OpenWithoutWal(Path);
        try
        {
            return Lineage.Of(main);
        }
        catch (SqliteException e) when (e.SqliteErrorCode == SQLitePCL.raw.SQLITE_NOTADB)
        {
            throw new DamagedException("its header is overwritten");
        }
        catch (SqliteException)
        {
            return null;
        }
    }
}
