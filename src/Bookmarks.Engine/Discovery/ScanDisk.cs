using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>The scanner's only way to the file system. It tells when the worker is stuck in a call, and which paths hang.</summary>
internal sealed class ScanDisk(TimeProvider clock)
{
    private const int MostStuckCalls = 8;
    private const int MostSlowPaths = 64;

    private static readonly TimeSpan StuckAfter = TimeSpan.FromMilliseconds(40);

    /// <summary>For a path that has answered late before. With the usual limit, a very large folder would never be listed.</summary>
    private static readonly TimeSpan SlowPathStuckAfter = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan MountsLifetime = TimeSpan.FromSeconds(2);

    private volatile DiskCall? _latest;
    private volatile DiskCall[] _abandoned = [];
    private volatile CachedMounts? _mounts;

    /// <summary>Lists a folder, with a factor for the limit on its entries.</summary>
    public Func<string, int, FolderListing?> Lister { get; init; } = (path, factor) => FolderListing.Of(path, ScanFilter.Markers, factor);

    /// <summary>Each stuck call keeps a thread, so there is a limit.</summary>
    public bool HangsTooOften => _abandoned.Count(call => !call.HasReturned) >= MostStuckCalls;

    public ForeignMounts Mounts
    {
        get
        {
            var last = _mounts;
            if (last is null || clock.GetElapsedTime(last.At) >= MountsLifetime)
                _mounts = last = new CachedMounts(ForeignMounts.Read(), clock.GetTimestamp());
            return last.Mounts;
        }
    }

    public FolderListing? List(string path, int limitFactor = 1) => Read(path, () => Lister(path, limitFactor));

    /// <param name="read">Reads the disk at or around the path. It must not write to the tree, since the worker may be replaced meanwhile.</param>
    /// <exception cref="OperationCanceledException">The call was abandoned, and this thread is no longer the worker.</exception>
    public T Read<T>(string path, Func<T> read)
    {
        var call = _latest = new DiskCall(path, clock.GetTimestamp());
        T result;
        try
        {
            result = read();
        }
        catch (Exception e)
        {
            call.Return(e);
            throw;
        }

        call.Return(failure: null);
        return result;
    }

    /// <returns>True if the worker was stuck. The caller must then start another.</returns>
    public bool AbandonStuckCall()
    {
        if (_latest is not { } call)
            return false;

        var limit = _abandoned.Any(earlier => earlier.Path == call.Path) ? SlowPathStuckAfter : StuckAfter;
        if (clock.GetElapsedTime(call.Began) < limit || !call.TryEnd())
            return false;

        // No other thread gets here until the next worker has started.
        _abandoned = [call, .. _abandoned.Where((earlier, age) => !earlier.HasReturned || age < MostSlowPaths)];
        return true;
    }

    /// <summary>Whether an abandoned call is still stuck at or above the path.</summary>
    public bool Hangs(string path)
    {
        foreach (var call in _abandoned)
        {
            if (!call.HasReturned && PathText.IsWithin(path, call.Path))
                return true;
        }

        return false;
    }

    private sealed record CachedMounts(ForeignMounts Mounts, long At);

    /// <summary>It is ended once: by the worker when it returns, or by a request that abandons it.</summary>
    private sealed record DiskCall(string Path, long Began)
    {
        private bool _hasEnded;
        private volatile bool _hasReturned;

        public bool HasReturned => _hasReturned;

        public bool TryEnd() => !Interlocked.Exchange(ref _hasEnded, true);

        public void Return(Exception? failure)
        {
            _hasReturned = true;
            if (!TryEnd())
                throw new OperationCanceledException($"the scan of {Path} was abandoned", failure);
        }
    }
}
