using Bookmarks.Core;
using Bookmarks.Platform;
using Microsoft.Data.Sqlite;

namespace Bookmarks.Storage;

/// <summary>A backup that the user has named, checked and read into memory. The file itself is never written.</summary>
public sealed class BackupFile : IDisposable
{
    /// <summary>What a restore replaces. The other tables describe this machine's journal, shells and config.</summary>
    private static readonly string[] Tables = ["bookmarks", "undo", "directories", "moves", "habits", "identities", "forgotten", "followed"];

    private readonly Database _database;

    private BackupFile(Database database)
    {
        _database = database;
        Bookmarks = BookmarkTables.Load(database).FindAll(bookmark => bookmark.Session == "");
        Directories = [.. HistoryTables.Load(database).Index.Visited().Select(directory => directory.Path)];
        StoreId = Meta.Get(database, Meta.Id);
    }

    public IReadOnlyList<Bookmark> Bookmarks { get; }

    public IReadOnlyList<string> Directories { get; }

    internal long StoreId { get; }

    /// <summary>Where SQLite keeps the WAL of this file. A copy of a database that was in use may have come with one.</summary>
    public static string WalOf(string path) => (Files.RealPath(path) ?? path) + "-wal";

    /// <exception cref="BookmarksException">Says what is wrong with the file.</exception>
    public static BackupFile Open(string path)
    {
        var stamp = FileStamp.Of(path);
        if (!stamp.Exists || stamp.IsDirectory)
            throw new BookmarksException(stamp.Exists ? "it is a folder" : "there is no such file");

        try
        {
            if (stamp.Size > 0 && FileStamp.Of(WalOf(path)).Size > 0)
                return OpenWithWal(path);

            using var file = DatabaseFile.OpenWithoutWal(path);
            if (Schema.VersionOf(file, path, Schema.Migrations.Count) == 0)
                throw new BookmarksException(stamp.Size == 0 ? "it is empty" : "it is another program's database");
            if (stamp.Size < file.Number("PRAGMA page_count") * file.Number("PRAGMA page_size"))
                throw new DamagedException("its end is missing");
            if (IntegrityCheck.FaultOf(file) is { } fault)
                throw new DamagedException(fault);
            return new BackupFile(DatabaseFile.MigratedInMemory(file, path));
        }
        catch (ForeignWalException)
        {
            throw new BookmarksException($"{WalOf(path)} belongs to another copy of it; move that file away");
        }
        catch (SqliteException e) when (e.SqliteErrorCode == SQLitePCL.raw.SQLITE_NOTADB)
        {
            throw new BookmarksException("it is not a backup; for the text of 'bm export', use 'bm import bookmarks'");
        }
        catch (Exception e) when (Store.IsFailure(e))
        {
            throw new BookmarksException(Database.IsDamage(e) ? $"it is cut short or damaged ({e.Message})" : e.Message);
        }
    }

    public void Dispose() => _database.Dispose();

    internal void CopyInto(Database target)
    {
        foreach (var table in Tables)
        {
            target.Execute($"DELETE FROM {table}");
            string? insert = null;
            foreach (var row in _database.Rows($"SELECT * FROM {table}"))
            {
                var values = new object?[row.FieldCount];
                row.GetValues(values);
                insert ??= $"INSERT INTO {table} VALUES ({Database.Placeholders(values.Length)})";
                target.Execute(insert, values);
            }
        }

        // Drop pending jumps, so that they do not change the restored habits.
        target.Execute("UPDATE sessions SET state = json_set(state, '$.landing', NULL)");
        Meta.Set(target, Meta.VisitCount, Meta.Get(_database, Meta.VisitCount));
    }

    /// <summary>SQLite writes when it reads a WAL, so this works on a copy of both files.</summary>
    private static BackupFile OpenWithWal(string path)
    {
        var folder = Directory.CreateTempSubdirectory("bm-restore-");
        try
        {
            var copy = new StoreFiles(PathText.Tidy(folder.FullName), TimeProvider.System);
            File.WriteAllBytes(copy.Database, File.ReadAllBytes(path));
            File.WriteAllBytes(copy.Wal, File.ReadAllBytes(WalOf(path)));
            using (var whole = new DatabaseFile(copy).OpenWritable())
                whole.Checkpoint();
            return Open(copy.Database);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
