namespace Bookmarks.Engine;

/// <summary>
/// Decides when a full scan runs: at start-up, and when a quick scan was cut short. No timer starts one, so an idle
/// daemon stays idle. Only the daemon has a background scanner. One caller at a time.
/// </summary>
/// <param name="report">Logs an exception thrown by a full scan.</param>
internal sealed class BackgroundScanner(Scanner scanner, TimeProvider clock, Action<string> report)
{
    /// <summary>The cooldown after a full scan is this many times as long as the scan took.</summary>
    private const int CooldownFactor = 20;

    /// <summary>The cooldown ends early once quick scans have added this share of the folder budget to the tree.</summary>
    private const double MostGrowth = 0.5;

    /// <summary>A scan that lists this many folders leaves enough garbage to be worth returning to the system.</summary>
    private const int ListingsBeforeCollection = 2000;

    private long _cooldownEnd;

    /// <summary>The latest full scan.</summary>
    public Task Done { get; private set; } = Task.CompletedTask;

    /// <summary>Starts a full scan, unless one is running or the cooldown has not ended.</summary>
    public void StartIfDue(FolderTree tree, Func<List<ScanRoot>> roots, ScanBudget budget)
    {
        // Only the pruning after a full scan brings the tree back within its budget.
        var isOverBudget = tree.Growth > budget.Folders * MostGrowth;
        if (!Done.IsCompleted || (tree.IsWarm && clock.GetTimestamp() < _cooldownEnd && !isOverBudget))
            return;

        Done = RunAsync(new ScanJob(tree, roots(), budget) { IsFull = true });
    }

    private async Task RunAsync(ScanJob job)
    {
        var began = clock.GetTimestamp();
        try
        {
            scanner.Enqueue(job);
            await job.Done.Task.ConfigureAwait(false);
        }
        catch (Exception e)
        {
            // No request waits for the result, so the log is the only place to report the failure.
            report($"cannot look for new folders: {e}");
        }

        var ended = clock.GetTimestamp();
        _cooldownEnd = ended + (CooldownFactor * (ended - began));
        if (job.Listed >= ListingsBeforeCollection)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }
}
