using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>
/// Runs every scan on one worker thread, so that only one thread writes to the trees. The full scan gives way to quick scans between
/// two folders. The worker starts with the first job. Thread-safe.
/// </summary>
internal sealed class Scanner(TimeProvider clock, ScanDisk disk)
{
    private const int PollMilliseconds = 10;

    /// <summary>An idle worker waits on it.</summary>
    private readonly object _queueLock = new();

    /// <summary>Oldest first. It is replaced under the lock, and read without it.</summary>
    private volatile ScanJob[] _jobs = [];

    private bool _hasWorker;
    private bool _isStopped;

    public ScanDisk Disk => disk;

    private ScanJob? NextQuickScan => Array.Find(_jobs, job => !job.IsOver && !job.IsFull);

    /// <summary>Scans for at most the given time. Whatever was found by then is in the tree. Meanwhile the caller replaces a stuck worker.</summary>
    /// <param name="waitsForOthers">Whether to wait for another request's quick scan within that time, instead of giving up at once.</param>
    /// <returns>Whether the scan finished within its time and budget.</returns>
    public bool QuickScan(ScanJob job, TimeSpan time, bool waitsForOthers)
    {
        var began = clock.GetTimestamp();
        if (time <= TimeSpan.Zero || disk.HangsTooOften || (!waitsForOthers && NextQuickScan is not null))
            return false;

        Enqueue(job);
        while (Task.WaitAny([job.Done.Task], PollMilliseconds) < 0)
        {
            if (disk.AbandonStuckCall())
                ScanThread.Start(Work);
            if (clock.GetElapsedTime(began) >= time || disk.HangsTooOften)
                job.Done.TrySetResult(false);
        }

        return job.Done.Task.GetAwaiter().GetResult();
    }

    public void Enqueue(ScanJob job)
    {
        lock (_queueLock)
        {
            _jobs = [.. _jobs.Where(other => !other.IsOver), job];
            Monitor.Pulse(_queueLock);
            if (_hasWorker)
                return;
            _hasWorker = true;
        }

        ScanThread.Start(Work);
    }

    /// <summary>Cancels the jobs, and lets the worker end.</summary>
    public void Stop()
    {
        lock (_queueLock)
        {
            _isStopped = true;
            Array.ForEach(_jobs, job => job.Done.TrySetResult(false));
            Monitor.Pulse(_queueLock);
        }
    }

    /// <returns>Null if the worker is to end.</returns>
    private ScanJob? NextJob(bool mayWait)
    {
        lock (_queueLock)
        {
            ScanJob? job;
            while ((job = NextQuickScan ?? Array.Find(_jobs, other => !other.IsOver)) is null && mayWait && !_isStopped)
                Monitor.Wait(_queueLock);
            _hasWorker = job is not null;
            return job;
        }
    }

    private void Work(bool hasOwnThread)
    {
        try
        {
            while (NextJob(mayWait: hasOwnThread) is { } job)
                Run(job);
        }
        catch (OperationCanceledException)
        {
            // This worker was stuck, and another has started its jobs again.
        }
    }

    /// <returns>Whether there were any.</returns>
    private bool RunQuickScans()
    {
        var hasRun = false;
        for (; NextQuickScan is { } job; hasRun = true)
            Run(job);
        return hasRun;
    }

    private void Run(ScanJob job)
    {
        try
        {
            var scan = new Scan(job, disk, disk.Mounts, giveWay: job.IsFull ? RunQuickScans : null);
            if (!job.IsFull)
                job.Tree.LatestQuickDepths = scan.Depths;
            scan.Execute();

            // If an avoided path has answered since, the job stays in the queue. A slow disk looks like a hung mount until the call returns.
            if (job.IsOver || !scan.AvoidedPaths.All(disk.Hangs))
                return;

            if (job.IsFull)
                job.Tree.Prune(scan);
            job.Done.TrySetResult(scan.CutOff is null);
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            job.Done.TrySetException(e);
        }
    }
}
