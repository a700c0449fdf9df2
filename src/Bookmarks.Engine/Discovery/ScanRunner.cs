using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>Runs walks for callers that cannot wait long, and keeps later ones away from where one got stuck. Thread-safe.</summary>
internal sealed class ScanRunner(TimeProvider clock)
{
    private const int MostStuckScans = 8;
    private const int PollMilliseconds = 10;

    private static readonly TimeSpan StuckAfter = TimeSpan.FromMilliseconds(40);
    private static readonly TimeSpan MountsLast = TimeSpan.FromSeconds(2);

    /// <summary>Held for the whole of a sweep, since all sweeps share one mark in each folder.</summary>
    private readonly Lock _scanLock = new();

    /// <summary>Held while <see cref="_abandoned"/> is replaced. Reading it needs no lock.</summary>
    private readonly Lock _abandonedLock = new();

    private volatile (Scan Walk, Task Done)[] _abandoned = [];
    private volatile MountsRead? _mounts;
    private volatile bool _isScanning;

    public bool IsScanning => _isScanning;
    public ForeignMounts Mounts
    {
        get
        {
            var last = _mounts;
            if (last is null || clock.GetElapsedTime(last.At) >= MountsLast)
                _mounts = last = new MountsRead(ForeignMounts.Read(), clock.GetTimestamp());
            return last.Mounts;
        }
    }

    public Scan Plan(FolderTree tree, ScanStamps stamps, IReadOnlyList<ScanRoot> roots, ScanBudget budget) => new(tree, stamps, roots, budget, Mounts, Hangs);

    /// <summary>Walks for at most that long. What it has found by then is in the tree.</summary>
    /// <param name="waitsForOthers">Whether to spend that time waiting for another request's sweep, instead of giving up at once.</param>
    /// <returns>Whether it went everywhere.</returns>
    public bool QuickScan(FolderTree tree, IReadOnlyList<ScanRoot> roots, ScanBudget budget, TimeSpan time, bool waitsForOthers)
    {
        var began = clock.GetTimestamp();
        bool HasTime() => clock.GetElapsedTime(began) < time;

        if (!HasTime() || !_scanLock.TryEnter(waitsForOthers ? time : TimeSpan.Zero))
            return false;
        try
        {
            _isScanning = true;
            lock (_abandonedLock)
                _abandoned = Array.FindAll(_abandoned, earlier => !earlier.Done.IsCompleted);
            while (HasTime() && _abandoned.Length < MostStuckScans)
            {
                var scan = Plan(tree, tree.QuickScans, roots, budget);
                var done = ScanThread.Start(scan.Execute, isUrgent: true);
                if (Await(scan, done, HasTime))
                    return scan.CutOff is null;
                Abandon(scan, done);
            }

            return false;
        }
        finally
        {
            _isScanning = false;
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

    /// <returns>False if the time ran out or the walk got stuck.</returns>
    private bool Await(Scan scan, Task done, Func<bool> hasTime)
    {
        string? blockedOn = null;
        var since = clock.GetTimestamp();
        while (Task.WaitAny([done], PollMilliseconds) < 0)
        {
            if (blockedOn is null || !ReferenceEquals(blockedOn, scan.BlockedOn))
                (blockedOn, since) = (scan.BlockedOn, clock.GetTimestamp());
            if (!hasTime() || clock.GetElapsedTime(since) >= StuckAfter)
                return false;
        }

        done.GetAwaiter().GetResult();
        return true;
    }

    private sealed record MountsRead(ForeignMounts Mounts, long At);
}
