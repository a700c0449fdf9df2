using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>Keeps a store open, and reopens it when another process has changed it. Guarded by the memory lock.</summary>
internal sealed class StoreCache(Locations locations, StoreFiles files, TimeProvider clock)
{
    private static readonly TimeSpan ReadOnlyRetry = TimeSpan.FromSeconds(1);

    private LoadedStore? _loaded;
    private long _openedAt;
    private bool _hasPrepared;
    private bool _needsIntegrityCheck;

    /// <summary>A writer is using the connection outside the memory lock. The staleness check needs the connection, so it is skipped.</summary>
    public bool IsInUseByWriter { get; set; }

    /// <summary>The store as it is, without opening or checking it; null if none is open.</summary>
    public LoadedStore? Loaded => _loaded;

    /// <param name="mustWrite">If the store is read-only, try at once to reopen it for writing.</param>
    public LoadedStore Current(bool mustWrite)
    {
        if (_loaded is not null && !IsInUseByWriter && IsOutdated(_loaded, mustWrite))
            Drop();
        return _loaded ??= Open();
    }

    /// <summary>Makes the next open check the whole database, and repair it if necessary.</summary>
    public void ForceIntegrityCheck()
    {
        Drop();
        _needsIntegrityCheck = true;
    }

    /// <summary>Closes the store without writing to it.</summary>
    public void Drop()
    {
        _loaded?.Store.Dispose();
        _loaded = null;
    }

    private bool IsOutdated(LoadedStore loaded, bool mustWrite)
    {
        if (loaded.Store.ReadOnlyBecause is not null)
            return mustWrite || clock.GetElapsedTime(_openedAt) > ReadOnlyRetry;
        return loaded.NeedsReload || loaded.Store.IsStale;
    }

    private LoadedStore Open()
    {
        var opener = new StoreOpener(files, clock);
        _openedAt = clock.GetTimestamp();
        try
        {
            // Create the data directory only once. If the user moves it away later, it must not reappear.
            if (!_hasPrepared)
                locations.Prepare();
            _hasPrepared = true;

            var store = opener.Open(_needsIntegrityCheck);
            _needsIntegrityCheck = false;
            return new LoadedStore(store);
        }
        catch (Exception e) when (Store.IsFailure(e))
        {
            return new LoadedStore(opener.OpenReadOnly(StoreException.Describe(e, files)));
        }
    }
}
