using Bookmarks.Platform;
using Bookmarks.Storage;

namespace Bookmarks.Engine;

/// <summary>Keeps a store open, and opens it again when another process has changed it. Its owner takes a lock.</summary>
internal sealed class StoreCache(Locations locations, StoreFiles files, TimeProvider clock)
{
    private static readonly TimeSpan ReadOnlyRetry = TimeSpan.FromSeconds(1);

    private LoadedStore? _loaded;
    private long _openedAt;
    private bool _hasPrepared;
    private bool _needsIntegrityCheck;

    /// <summary>A writer is using the connection outside the lock, so meanwhile the store is taken to be current.</summary>
    public bool IsInUseByWriter { get; set; }

    /// <summary>The store as it is, without opening or checking it; null if none is open.</summary>
    public LoadedStore? Loaded => _loaded;

    /// <param name="mustWrite">A store that could only be opened for reading is tried again at once.</param>
    public LoadedStore Current(bool mustWrite)
    {
        if (_loaded is not null && !IsInUseByWriter && IsOutdated(_loaded, mustWrite))
            Drop();
        return _loaded ??= Open();
    }

    /// <summary>Has the whole database checked, and repaired if need be, before its next use.</summary>
    public void ForceIntegrityCheck()
    {
        Drop();
        _needsIntegrityCheck = true;
    }

    /// <summary>Lets go of the store without writing to it.</summary>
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
            // Only once: a folder that has been moved away since must not appear again.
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
