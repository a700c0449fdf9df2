using System.Text;
using Bookmarks.Platform;
using Microsoft.Data.Sqlite;

namespace Bookmarks.Storage;

/// <summary>Opens the database file, and replaces it when it is damaged.</summary>
internal sealed class DatabaseFile(StoreFiles files)
{
    private string Path => files.Database;

    /// <summary>No connection of this process may be open: closing the file here would drop its locks.</summary>
    public Database OpenWritable()
    {
        CheckHeader();
        return Checked(new Database(Path, SqliteOpenMode.ReadWrite), database =>
        {
            if (Schema.VersionOf(database, Path, Schema.Migrations.Count) == 0)
                throw new DamagedException("it is empty");
            database.Script("PRAGMA journal_mode = WAL; PRAGMA secure_delete = ON; PRAGMA cache_size = -1000; PRAGMA wal_autocheckpoint = 256; PRAGMA journal_size_limit = 1048576");
            Schema.Migrate(database, Path, Schema.Migrations);
        });
    }

    /// <summary>Opens without creating any file, so that it works on a full disk and leaves no trace of root.</summary>
    public Database OpenReadOnly()
    {
        CheckHeader();
        var inUse = FileStamp.Of(Path + "-wal").Size > 0 && FileStamp.Of(Path + "-shm").Size >= 32 << 10;
        var source = inUse ? Path : $"file:{Uri.EscapeDataString(Path).Replace("%2F", "/")}?immutable=1";
        return Checked(new Database(source, SqliteOpenMode.ReadOnly), database => Schema.VersionOf(database, Path, Schema.Migrations.Count));
    }

    public static Database OpenEmpty() => Checked(new Database(":memory:", SqliteOpenMode.Memory), database => Schema.Migrate(database, "", Schema.Migrations));

    /// <summary>Sets the file aside, puts the newest sound backup in its place, and leaves a notice. Needs the repair lock.</summary>
    public void Recover(string reason, bool useBackup)
    {
        if (!File.Exists(Path) && !File.Exists(Path + "-wal") && !File.Exists(files.Copy) && new Backups(files).List().Count == 0)
        {
            Replace(null);
            return;
        }

        var backup = useBackup ? new Backups(files).List().Find(path => Backups.FaultOf(path) is null) : null;
        var existed = File.Exists(Path);
        var aside = existed || File.Exists(Path + "-wal") ? files.SetAside(Path, Path + "-wal", Path + "-shm") : null;
        Replace(backup);
        var notice = (existed ? $"the database was damaged: {reason}; it is set aside in {aside}" : $"the database was missing: {Path}")
            + $"; history is restored from {(backup is null ? "the journal" : "a backup")} and bookmarks from their own copy";
        Files.Publish(Files.Stage(files.Notice, Encoding.UTF8.GetBytes(notice)), files.Notice);
    }

    /// <summary>The file appears whole or not at all, so an empty one always means damage.</summary>
    private void Replace(string? backup)
    {
        var staged = Files.Stage(Path, []);
        try
        {
            if (backup is not null)
                File.Copy(backup, staged, overwrite: true);
            using (var database = new Database(staged, SqliteOpenMode.ReadWrite))
            {
                Schema.Migrate(database, backup ?? Path, Schema.Migrations);
                database.Script("PRAGMA journal_mode = WAL");
            }

            File.Delete(Path + "-wal");
            File.Delete(Path + "-shm");
            Files.Publish(staged, Path);
        }
        finally
        {
            File.Delete(staged);
        }
    }

    /// <summary>SQLite would take an empty file for a new database, and delete the log beside it.</summary>
    private void CheckHeader()
    {
        if (!File.Exists(Path))
            throw new DamagedException("it is missing");

        using var file = Files.OpenUnlocked(Path);
        Span<byte> header = stackalloc byte[16];
        var length = RandomAccess.Read(file, header, 0);
        if (!header[..length].SequenceEqual("SQLite format 3\0"u8))
            throw new DamagedException(length == 0 ? "it is empty" : "its header is overwritten");
    }

    private static Database Checked(Database database, Action<Database> check)
    {
        try
        {
            check(database);
            return database;
        }
        catch
        {
            database.Abandon();
            throw;
        }
    }
}
