using Bookmarks.Platform;
using Microsoft.Data.Sqlite;

namespace Bookmarks.Storage;

/// <summary>Whole copies of the database, numbered so that a wrong clock cannot mix up their order.</summary>
public sealed class Backups(StoreFiles files)
{
    private const int Kept = 3;

    /// <summary>Newest first.</summary>
    public List<string> List()
    {
        var all = Directory.Exists(files.Backups) ? Directory.GetFiles(files.Backups, "*.db") : [];
        return [.. all.Where(path => NumberOf(path) > 0).OrderByDescending(NumberOf)];
    }

    /// <param name="only">Whether to delete all older backups.</param>
    public void Take(bool only = false)
    {
        Files.CreatePrivateDirectory(files.Backups);
        var older = List();
        CopyTo($"{files.Backups}/backup-{older.Select(NumberOf).FirstOrDefault() + 1}.db");
        foreach (var path in older.Skip(only ? 0 : Kept - 1))
            File.Delete(path);
        files.DeleteLeftovers();
    }

    /// <summary>Copies the database through a separate connection, so requests are not blocked. It fails if any row is damaged.</summary>
    public void CopyTo(string path)
    {
        var staged = $"{path}.{Environment.CurrentManagedThreadId}.{Environment.ProcessId}.tmp";
        try
        {
            while (!TryCopy(staged))
                File.Delete(staged);
            Files.Publish(staged, path);
        }
        finally
        {
            Files.Try(() => File.Delete(staged));
        }
    }

    /// <summary>Sets aside the backups that are newer than the database. The user restored an older copy, and a repair must not undo that.</summary>
    internal void SetAsideThoseAheadOf(Database database)
    {
        var ahead = List().TakeWhile(backup => SerialOf(backup) > Meta.Get(database, Meta.Serial)).ToList();
        if (ahead.Count == 0)
            return;

        var aside = files.NewAsideFolder("replaced");
        ahead.ForEach(backup => File.Move(backup, $"{aside}/{Path.GetFileName(backup)}"));
    }

    private static long SerialOf(string backup)
    {
        try
        {
            using var database = DatabaseFile.OpenWithoutWal(backup);
            return Meta.Get(database, Meta.Serial);
        }
        catch (SqliteException)
        {
            return 0;
        }
    }

    private static long NumberOf(string path) =>
        Path.GetFileNameWithoutExtension(path).Split('-') is ["backup", var digits] && long.TryParse(digits, out var number) ? number : 0;

    /// <returns>False if a path was forgotten during the copy, so that the copy may still hold it.</returns>
    private bool TryCopy(string staged)
    {
        Files.OpenPrivate(staged, FileMode.Create).Dispose();
        using var database = new Database(files.Database, SqliteOpenMode.ReadOnly);
        if (database.Number("PRAGMA user_version") == 0)
            throw new DamagedException("it is empty");

        var purges = Meta.Get(database, Meta.Purges);
        database.Script("PRAGMA synchronous = OFF");
        database.Execute("VACUUM INTO $1", staged);
        using (var copy = Files.OpenPrivate(staged, FileMode.Open))
            copy.Flush(flushToDisk: true);
        return Meta.Get(database, Meta.Purges) == purges;
    }
}
