using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>
/// Runs a full scan in the background: at start-up, and when a quick scan was cut short. No timer starts one, so an idle
/// daemon stays idle. Only the daemon has a background scanner. One caller at a time.
/// </summary>
/// <param name="report">Logs an exception thrown by a full scan.</param>
internal sealed class BackgroundScanner(ScanRunner runner, TimeProvider clock, Action<string> report)
{
    /// <summary>The cooldown after a full scan is this many times as long as the scan took.</summary>
    private const int CooldownFactor = 20;

    /// <summary>The cooldown ends early once quick scans have added this share of the folder budget to the tree.</summary>
    private const double MostGrowth = 0.5;

    /// <summary>A scan that lists this many folders leaves enough garbage to be worth returning to the system.</summary>
    private const int ListingsBeforeCollection = 2000;

    private static readonly TimeSpan StuckAfter = TimeSpan.FromSeconds(5);

    private Scan? _scan;
    private StallTimer? _stall;
    private long _cooldownEnd;

    /// <summary>The latest full scan.</summary>
    public Task Done { get; private set; } = Task.CompletedTask;

    /// <summary>Returns unused memory to the system. Every other thread is suspended meanwhile.</summary>
    public Action CollectGarbage { get; init; } = () => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    /// <summary>Starts a full scan, unless one is running or the cooldown has not ended. A stuck scan is abandoned and replaced.</summary>
    public void StartIfDue(FolderTree tree, Func<List<ScanRoot>> roots, ScanBudget budget)
    {
        if (!Done.IsCompleted && _stall!.Poll() <= StuckAfter)
            return;

        // Only the pruning after a full scan brings the tree back within its budget.
        var isOverBudget = tree.Growth > budget.Folders * MostGrowth;
        var isCoolingDown = Done.IsCompleted && tree.IsWarm && clock.GetTimestamp() < Volatile.Read(ref _cooldownEnd);
        if (isCoolingDown && !isOverBudget)
            return;
        if (!Done.IsCompleted)
            runner.Abandon(_scan!, Done);

        var scan = _scan = runner.Plan(tree, tree.FullScans, roots(), budget);
        _stall = new StallTimer(scan, clock);
        Done = ScanThread.Start(() => ScanThenCollect(tree, scan), isUrgent: true);
    }

    public void Stop() => _scan?.Cancel();

    /// <summary>
    /// Scans on a second thread at low priority, then collects garbage on this one. A collection at low priority would suspend all
    /// requests for long on a busy machine. On Linux a thread cannot raise its priority again, and new threads inherit it.
    /// </summary>
    private void ScanThenCollect(FolderTree tree, Scan scan)
    {
        ScanThread.Start(() => FullScan(tree, scan), isUrgent: false).Wait();
        if (!scan.IsCancelled && scan.Listed >= ListingsBeforeCollection)
            CollectGarbage();
    }

    private void FullScan(FolderTree tree, Scan scan)
    {
        var began = clock.GetTimestamp();
        var hasFinished = TryExecute(scan);
        if (scan.IsCancelled)
            return;

        // A scan that threw has not reached every folder, so pruning would drop folders that still exist.
        if (hasFinished)
        {
            tree.Prune(scan.Run);
            tree.CutOff = scan.CutOff;
            tree.IsWarm = true;
        }

        var ended = clock.GetTimestamp();
        Volatile.Write(ref _cooldownEnd, ended + (CooldownFactor * (ended - began)));
    }

    private bool TryExecute(Scan scan)
    {
        try
        {
            scan.Execute();
            return true;
        }
        catch (Exception e)
        {
            // No request waits for the result, so the log is the only place to report the failure.
            report($"cannot look for new folders: {e}");
            return false;
        }
    }
}
