using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>Runs quick scans within a time limit, and keeps later scans away from paths where one is stuck. Thread-safe.</summary>
internal sealed class ScanRunner(TimeProvider clock)
{
    private const int MostStuckScans = 8;
    private const int PollMilliseconds = 10;

    private static readonly TimeSpan StuckAfter = TimeSpan.FromMilliseconds(40);
    private static readonly TimeSpan MountsLifetime = TimeSpan.FromSeconds(2);

    /// <summary>Held for the whole of a quick scan, because all quick scans share one stamp in each folder.</summary>
    private readonly Lock _scanLock = new();

    /// <summary>Held while <see cref="_abandoned"/> is replaced. Reading it needs no lock.</summary>
    private readonly Lock _abandonedLock = new();

    private volatile (Scan Scan, Task Done)[] _abandoned = [];
    private volatile CachedMounts? _mounts;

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

    public Scan Plan(FolderTree tree, ScanStamps stamps, IReadOnlyList<ScanRoot> roots, ScanBudget budget) => new(tree, stamps, roots, budget, Mounts, Hangs);

    /// <summary>Scans for at most the given time. Whatever was found by then is in the tree.</summary>
    /// <param name="waitsForOthers">Whether to wait for another request's quick scan within that time, instead of giving up at once.</param>
    /// <returns>Whether the scan finished within its time and budget. Paths that still hang do not count as unfinished.</returns>
    public bool QuickScan(FolderTree tree, IReadOnlyList<ScanRoot> roots, ScanBudget budget, TimeSpan time, bool waitsForOthers)
    {
        var began = clock.GetTimestamp();
        bool HasTime() => clock.GetElapsedTime(began) < time;

        if (!HasTime() || !_scanLock.TryEnter(waitsForOthers ? time : TimeSpan.Zero))
            return false;
        try
        {
            lock (_abandonedLock)
                _abandoned = Array.FindAll(_abandoned, earlier => !earlier.Done.IsCompleted);
            while (HasTime() && _abandoned.Length < MostStuckScans)
            {
                var scan = Plan(tree, tree.QuickScans, roots, budget);
                var done = ScanThread.Start(scan.Execute, isUrgent: true);
                if (!Await(scan, done, HasTime))
                    Abandon(scan, done);
                else if (scan.AvoidedPaths.All(Hangs))
                    return scan.CutOff is null;

                // Scan again: either to go around the path that is stuck, or because an avoided path has answered since.
                // A slow disk or a starved CPU looks like a hung mount until the call returns.
            }

            return false;
        }
        finally
        {
            _scanLock.Exit();
        }
    }

    public void Abandon(Scan scan, Task done)
    {
        scan.Cancel();
        lock (_abandonedLock)
            _abandoned = [.. _abandoned, (scan, done)];
    }

    public bool Hangs(string path)
    {
        foreach (var (scan, _) in _abandoned)
        {
            if (scan.BlockedOn is { } stuck && PathText.IsWithin(path, stuck))
                return true;
        }

        return false;
    }

    /// <returns>False if the time ran out or the scan got stuck.</returns>
    private bool Await(Scan scan, Task done, Func<bool> hasTime)
    {
        var stall = new StallTimer(scan, clock);
        while (Task.WaitAny([done], PollMilliseconds) < 0)
        {
            if (!hasTime() || stall.Poll() >= StuckAfter)
                return false;
        }

        done.GetAwaiter().GetResult();
        return true;
    }

    private sealed record CachedMounts(ForeignMounts Mounts, long At);
}
