using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>Operations on a store's files that do not load the store. They need no lock.</summary>
public sealed class DataDirectory(Locations locations)
{
    private readonly StoreFiles _files = new(locations.Store, TimeProvider.System);

    /// <summary>The files and folders that only their owner may reach.</summary>
    public IEnumerable<string> PrivatePaths => [locations.Data, _files.Database, _files.Mirror, _files.Journal, _files.Backups];

    public int BackupCount => new Backups(_files).List().Count;

    /// <summary>Whether this is a failure of the disk or the database, and not of the program.</summary>
    public static bool IsFailure(Exception e) => Store.IsFailure(e);

    public void PrepareJournal()
    {
        locations.Prepare();
        Journal.Prepare(_files.Journal);
    }

    /// <summary>Appends events of one session, as a shim does.</summary>
    public void Append(IReadOnlyList<NavigationEvent> events)
    {
        locations.Prepare();
        Journal.Append(_files.Journal, events);
    }

    /// <summary>What SQLite's own check finds wrong with the database; null if nothing.</summary>
    public string? Damage() => File.Exists(_files.Database) ? IntegrityCheck.FaultOf(_files.Database) : null;

    public void BackUp() => new Backups(_files).Take();

    /// <summary>Returns and deletes the waiting messages. If several processes call at once, only one gets them.</summary>
    public string[] TakeNotices() => _files.TakeNotices();
}
