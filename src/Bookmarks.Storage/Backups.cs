using Bookmarks.Platform;
using Microsoft.Data.Sqlite;

namespace Bookmarks.Storage;

/// <summary>Whole copies of the database, numbered so that a wrong clock cannot mix up their order.</summary>
public sealed class Backups(StoreFiles files)
{
    private const int Kept = 3;

    /// <summary>Newest first.</summary>
    public List<string> List() =>
        Directory.Exists(files.Backups) ? [.. Directory.GetFiles(files.Backups, "backup-*.db").OrderByDescending(NumberOf)] : [];

    /// <summary>Uses a connection of its own, so requests go on meanwhile. Copying reads every row, so damage fails it.</summary>
    public void Take()
    {
        Files.CreatePrivateDirectory(files.Backups);
        var staged = $"{files.Backups}/{Environment.ProcessId}.tmp";
        try
        {
            Files.OpenPrivate(staged, FileMode.Create).Dispose();
            using (var database = new Database(files.Database, SqliteOpenMode.ReadOnly))
            {
                if (database.Number("PRAGMA user_version") == 0)
                    throw new DamagedException("it is empty");
                database.Execute("VACUUM INTO $1", staged);
            }

            using (var copy = Files.OpenPrivate(staged, FileMode.Open))
                copy.Flush(flushToDisk: true);
            var older = List();
            Files.Publish(staged, $"{files.Backups}/backup-{older.Select(NumberOf).FirstOrDefault() + 1}.db");
            older.Skip(Kept - 1).ToList().ForEach(File.Delete);
            files.DeleteLeftovers();
        }
        finally
        {
            File.Delete(staged);
        }
    }

    /// <summary>What SQLite's own check finds wrong with a database file; null if nothing.</summary>
    public static string? FaultOf(string path)
    {
        try
        {
            if (FileStamp.Of(path).Size == 0)
                return "it is empty";
            using var database = new Database(path, SqliteOpenMode.ReadOnly);
            return database.Scalar("PRAGMA integrity_check(1)") is string finding and not "ok" ? finding
                : database.Number("PRAGMA user_version") == 0 ? "it is empty" : null;
        }
        catch (SqliteException e) when (Database.IsDamage(e))
        {
            return e.Message;
        }
    }

    private static long NumberOf(string path) => long.TryParse(Path.GetFileNameWithoutExtension(path).Split('-')[^1], out var number) ? number : 0;
}
