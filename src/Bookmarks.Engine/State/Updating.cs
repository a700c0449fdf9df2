using Bookmarks.Core;
using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>The state for code that appends to the journal or changes what is in memory. The daemon saves that a moment later.</summary>
public class Updating : Reading
{
    private readonly Recorder _recorder;

    internal Updating(LoadedStore loaded, ConfigInForce config, DiskProbe disk, Recorder recorder)
        : base(loaded, config, disk)
    {
        Loaded = loaded;
        _recorder = recorder;
    }

    public override History History => Store.History;

    internal LoadedStore Loaded { get; }

    internal Store Store => Loaded.Store;

    internal Sightings Sightings => new(History, Disk);

    /// <summary>Journals a move, so that the next request sees it.</summary>
    /// <returns>Why it could not be journaled; null if all is well.</returns>
    internal string? Record(Move move) => _recorder.Record(move, Config, Loaded);
}
