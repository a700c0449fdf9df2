using Bookmarks.Core;
using Bookmarks.Platform;
using Microsoft.Data.Sqlite;

namespace Bookmarks.Storage;

/// <summary>Creates a missing database or replaces a damaged one, and leaves a notice for the user. The caller holds repair.lock.</summary>
internal sealed class Repair(StoreFiles files)
{
    private bool IsNewStore =>
        !new[] { files.Database, files.Wal, files.Mirror, files.SpareMirror }.Any(File.Exists) && new Backups(files).List().Count == 0;

    public void Run(string reason, bool useBackup)
    {
        if (IsNewStore)
        {
            Replace(backup: null, _ => { }, durable: false);
            return;
        }

        var id = files.ReadId();
        var backup = useBackup ? new Backups(files).List().Find(path => IsUsable(path, id)) : null;
        var existed = File.Exists(files.Database);
        var aside = existed || File.Exists(files.Wal) ? files.SetAside(files.Database, files.Wal, files.SharedMemory) : null;
        var outcome = "";
        Replace(backup, database => outcome = RestoreBookmarks(database, id, backup, aside), durable: true);

        var cause = existed ? $"the database was damaged: {reason}; it is set aside in {aside}" : $"the database was missing: {files.Database}";
        files.AddNotice($"{cause}; history is restored from {(backup is null ? "the journal" : "a backup")} {outcome}");
    }

    public void SetWalAside()
    {
        var aside = files.SetAside(files.Wal, files.SharedMemory);
        files.AddNotice($"the database was put back from a copy; the log of the one that it replaced is set aside in {aside}");
    }

    /// <summary>The newest intact mirror that this store wrote. If the id is 0 (unknown), any store's mirror is accepted.</summary>
    public (string Path, MirrorFile Text)? OwnMirror(long id)
    {
        (string Path, MirrorFile Text)? newest = null;
        foreach (var path in new[] { files.Mirror, files.SpareMirror })
        {
            var text = MirrorFile.Parse(SmallFile.Text(path));
            if (text is not null && (id == 0 || text.StoreId == id) && text.Revision > (newest?.Text.Revision ?? -1))
                newest = (path, text);
        }

        return newest;
    }

    private static bool IsUsable(string backup, long id)
    {
        if (IntegrityCheck.FaultOf(backup) is not null)
            return false;
        using var database = DatabaseFile.OpenWithoutWal(backup);
        var itsId = Meta.Get(database, Meta.Id);
        return id == 0 || itsId == 0 || itsId == id;
    }

    /// <returns>The end of the notice.</returns>
    private string RestoreBookmarks(Database database, long id, string? backup, string? aside)
    {
        if (id != 0)
            Meta.Set(database, Meta.Id, id);

        // The damaged database's serial is lost. Use the time, so that the new serial is higher than that of any older copy.
        Meta.Set(database, Meta.Serial, Math.Max(Meta.Get(database, Meta.Serial), files.Clock.GetUtcNow().ToUnixTimeMilliseconds()));

        var own = OwnMirror(id);
        var kept = "";
        if (own?.Path != files.Mirror && FileStamp.Of(files.Mirror).Size > 0)
        {
            kept = $"; bookmarks.txt was damaged or another store's, and is kept as {StoreFiles.KeepCopyOf(files.Mirror, aside ?? files.NewAsideFolder())}";
            Meta.Set(database, Meta.ReplacedMirror, BookmarkMirror.Hash(SmallFile.Text(files.Mirror)));
        }

        var revision = Meta.Get(database, Meta.Revision);
        if (own is not var (path, text) || text.Revision < revision)
        {
            var loss = backup is null
                ? "but no copy of the bookmarks is left, so any that you had are lost"
                : $"and so are the bookmarks, whose own copy is gone too: changes to them since {File.GetLastWriteTime(backup):yyyy-MM-dd HH:mm} are lost";
            return loss + kept;
        }

        if (text.Revision > revision)
            database.Execute("DELETE FROM undo");
        var backedUp = BookmarkTables.Load(database).FindAll(b => b.Session == "");
        var restored = text.Bookmarks.Select(b => (b with { Id = backedUp.Find(old => old.HasSlotOf(b) && old.Path == b.Path)?.Id ?? 0 }).WithId());
        BookmarkTables.Apply(database, new BookmarkChange(backedUp, [.. restored]));
        Meta.Set(database, Meta.Revision, text.Revision);
        return (path == files.Mirror ? "and bookmarks from their own copy" : "and bookmarks from the spare copy in backups") + kept;
    }

    /// <summary>Replaces the database atomically. A new store is not fsynced: it holds nothing yet, and a jump may be waiting.</summary>
    private void Replace(string? backup, Action<Database> fill, bool durable)
    {
        var staged = $"{files.Database}.{Environment.ProcessId}.tmp";
        try
        {
            Files.OpenPrivate(staged, FileMode.Create).Dispose();
            if (backup is not null)
                File.Copy(backup, staged, overwrite: true);
            using (var database = new Database(staged, SqliteOpenMode.ReadWrite))
            {
                database.Script($"PRAGMA synchronous = {(durable ? "FULL" : "OFF")}; PRAGMA secure_delete = ON");
                Schema.Migrate(database, backup ?? files.Database, Schema.Migrations);
                database.Script("BEGIN");
                fill(database);
                database.Script("COMMIT; PRAGMA journal_mode = WAL");
            }

            File.Delete(files.Wal);
            File.Delete(files.SharedMemory);
            if (durable)
                Files.Publish(staged, files.Database);
            else
                File.Move(staged, files.Database);
        }
        finally
        {
            File.Delete(staged);
        }
    }
}
