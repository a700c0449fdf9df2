using Bookmarks.Engine;
using Bookmarks.Platform;
using Bookmarks.Protocol;

namespace Bookmarks.Cli;

/// <summary>
/// The store, opened in this process. It answers requests when the daemon cannot, and runs the commands that are too large
/// for a request: backup, restore, clean, import, export and doctor.
/// </summary>
internal sealed class LocalEngine(Locations locations) : IDisposable
{
    private BookmarksService? _service;

    public StoreCoordinator Coordinator { get; } = new(locations, TimeProvider.System);

    /// <summary>The same API that the daemon serves.</summary>
    public IBookmarksApi Service => _service ??= new BookmarksService(Coordinator, locations, TimeProvider.System);

    public UserBackups Backups => new(Coordinator);

    public Cleaner Cleaner => new(Coordinator, locations.Home);

    public Importer Importer => new(Coordinator);

    /// <summary>Does the daemon's maintenance, unless another process is doing it. A caller that has not opened the store waits for a long journal.</summary>
    public void Maintain(bool hasOpenedStore)
    {
        var log = new LogFile(locations.Log, TimeProvider.System);
        using var maintenance = new MaintenanceLoop(Coordinator, TimeProvider.System, log.Write);
        if (!hasOpenedStore && !maintenance.IsJournalLong)
            return;

        using var runLock = HeldLock.Take(locations.RunLock, milliseconds: 0);
        if (runLock is not null)
            maintenance.RunOnce();
    }

    public void Dispose() => Coordinator.Dispose();
}
