using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>The state for code that appends to the journal or changes what is in memory. The daemon saves that a moment later.</summary>
public class UpdateContext : ReadContext
{
    private readonly JournalIngester _ingester;

    internal UpdateContext(LoadedStore loaded, ConfigInForce config, DiskProbe disk, JournalIngester ingester)
        : base(loaded, config, disk)
    {
        Loaded = loaded;
        _ingester = ingester;
    }

    public override History History => Store.History;

    internal LoadedStore Loaded { get; }

    internal Store Store => Loaded.Store;

    internal IdentityRecorder Identities => new(History, Disk);

    /// <summary>Journals a move, so that the next request sees it.</summary>
    /// <returns>Why it could not be journaled; null if all is well.</returns>
    internal string? Record(NavigationEvent navigation) => _ingester.Record(navigation, Config, Loaded);
}
