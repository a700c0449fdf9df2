using Bookmarks.Core;
using Bookmarks.Platform;
using Microsoft.Data.Sqlite;

namespace Bookmarks.Storage;

/// <summary>A backup that the user has named, checked and read into memory. The file itself is never written.</summary>
public sealed class BackupFile : IDisposable
{
    /// <summary>What a restore replaces. The other tables describe this machine's journal, shells and config.</summary>
    private static readonly string[] Tables = ["bookmarks", "undo", "directories", "moves", "habits", "identities", "forgotten"];

    private readonly Database _database;

    private BackupFile(Database database)
    {
        _database = database;
        Bookmarks = BookmarkTables.Load(database).FindAll(bookmark => bookmark.Session == "");
        Directories = HistoryTables.Load(database).Index.Count;
    }

    public IReadOnlyList<Bookmark> Bookmarks { get; }

    public int Directories { get; }

    /// <exception cref="BookmarksException">Says what is wrong with the file.</exception>
    public static BackupFile Open(string path)
    {
        var stamp = FileStamp.Of(path);
        if (!stamp.Exists || stamp.IsDirectory)
            throw new BookmarksException(stamp.Exists ? "it is a folder" : "there is no such file");

        try
        {
            using var file = DatabaseFile.OpenWithoutWal(path);
            if (Schema.VersionOf(file, path, Schema.Migrations.Count) == 0)
                throw new BookmarksException(stamp.Size == 0 ? "it is empty" : "it is another program's database");
            if (stamp.Size < file.Number("PRAGMA page_count") * file.Number("PRAGMA page_size"))
                throw new DamagedException("its end is missing");
            if (IntegrityCheck.FaultOf(file) is { } fault)
                throw new DamagedException(fault);
            return new BackupFile(DatabaseFile.MigratedInMemory(file, path));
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
}
