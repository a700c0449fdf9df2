using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>The state for code that appends to the journal or changes memory, under the memory lock. The daemon saves it shortly after.</summary>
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

    /// <summary>Appends an event to the journal, so that the next request sees it.</summary>
    /// <returns>Why the event could not be appended; null on success.</returns>
    internal string? Record(NavigationEvent navigation) => _ingester.Record(navigation, Config, Loaded);
}
