using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Storage;

/// <summary>Opens a store whatever state its folder is in: new, intact, damaged or read-only.</summary>
public sealed class StoreOpener(StoreFiles files, TimeProvider clock)
{
    private const int RepairLockMilliseconds = 3000;
    private const int MostRepairs = 3;

    private readonly DatabaseFile _file = new(files);
    private readonly Repair _repair = new(files);

    /// <summary>Opens the store, creating or repairing it if need be.</summary>
    /// <param name="checkIntegrity">The file showed damage while it was last open, so all of it is checked.</param>
    public Store Open(bool checkIntegrity = false)
    {
        try
        {
            return Load(checkIntegrity);
        }
        catch (Exception e) when (e is ForeignWalException || Database.IsDamage(e))
        {
            using var repairLock = Poll.Until(() => Files.TryLock(files.RepairLock), RepairLockMilliseconds)
                ?? throw new IOException("another process is repairing the database");
            return RepairAndLoad(checkIntegrity);
        }
    }

    /// <summary>Opens without writing. If the database cannot be read, the store holds only the journal and the mirror's bookmarks.</summary>
    public Store OpenReadOnly(string reason)
    {
        try
        {
            return Load(_file.OpenReadOnly(), reason);
        }
        catch (Exception e) when (Store.IsFailure(e))
        {
            var empty = DatabaseFile.OpenEmpty(Schema.Migrations);
            var mirror = _repair.OwnMirror(files.ReadId())?.Text;
            BookmarkTables.Apply(empty, new BookmarkChange([], mirror?.Bookmarks ?? []));
            var store = Load(empty, reason);
            store.Warning = mirror is null ? null : $"the database cannot be opened ({reason}), so bookmarks come from their text copy";
            return store;
        }
    }

    private static void ResyncMirror(Store store)
    {
        try
        {
            // Take SQLite's lock first. Without it, the mirror might differ only because another process is committing.
            using var transaction = store.Begin(durable: false, milliseconds: 0);
            if (!store.IsStale)
                transaction.ResyncMirror();
        }
        catch (Exception e) when (Store.IsFailure(e) && !Database.IsDamage(e))
        {
            // The process that holds the lock, or the next writer, resyncs the mirror.
        }
    }

    /// <summary>Tries to load before each repair, because another process may just have repaired the database.</summary>
    private Store RepairAndLoad(bool checkIntegrity)
    {
        var replaced = false;
        for (var repairs = 0; ; repairs++)
        {
            try
            {
                return Load(checkIntegrity && !replaced);
            }
            catch (ForeignWalException) when (repairs < MostRepairs)
            {
                _repair.SetWalAside();
            }
            catch (Exception e) when (Database.IsDamage(e) && repairs < MostRepairs)
            {
                _repair.Run(e.Message, useBackup: !replaced);
                replaced = true;
            }
        }
    }

    private Store Load(bool checkIntegrity)
    {
        var store = Load(_file.OpenWritable(), readOnlyBecause: null);
        try
        {
            if (checkIntegrity && IntegrityCheck.FaultOf(store.Database) is { } fault)
                throw new DamagedException(fault);
            ResyncMirror(store);
            Files.Try(() => new Backups(files).SetAsideThoseAheadOf(store.Database));
            Files.Try(store.Journal.Prepare);
            return store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    private Store Load(Database database, string? readOnlyBecause)
    {
        try
        {
            return new Store(files, database, readOnlyBecause, clock);
        }
        catch
        {
            database.Abandon();
            throw;
        }
    }
}
