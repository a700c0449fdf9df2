using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>
/// Walks everything within the budget, in the background, when a sweep could not. Nothing but a request sets it off,
/// so an idle daemon stays idle. Only the daemon has one. One caller at a time.
/// </summary>
/// <param name="report">Told of a fault in a survey.</param>
internal sealed class BackgroundScanner(ScanRunner runner, TimeProvider clock, Action<string> report)
{
    /// <summary>It rests this many times as long as it worked.</summary>
    private const int Rest = 20;

    /// <summary>The share of the budget that sweeps may add while it rests.</summary>
    private const double MostGrowth = 0.5;

    /// <summary>After listing this many folders there is enough garbage to be worth handing back to the system.</summary>
    private const int ManyListed = 2000;

    private static readonly TimeSpan StuckAfter = TimeSpan.FromSeconds(5);

    private Scan? _scan;
    private (string? Path, long Since) _blockedOn;
    private long _restsUntil;

    /// <summary>The latest survey.</summary>
    public Task Done { get; private set; } = Task.CompletedTask;

    /// <summary>Starts one, unless one is under way or has only just ended.</summary>
    public void StartIfDue(FolderTree tree, Func<List<ScanRoot>> roots, ScanBudget budget)
    {
        if (!Done.IsCompleted && !IsStuck())
            return;

        // Only a survey's pruning brings the tree back within its budget.
        var isOvergrown = tree.Growth > budget.Folders * MostGrowth;
        var isResting = Done.IsCompleted && tree.IsWarm && clock.GetTimestamp() < Volatile.Read(ref _restsUntil);
        if (isResting && !isOvergrown)
            return;
        if (!Done.IsCompleted)
            runner.Abandon(_scan!, Done);

        var scan = _scan = runner.Plan(tree, tree.FullScans, roots(), budget);
        Done = ScanThread.Start(() => FullScan(tree, scan), isUrgent: false);
    }

    public void Stop() => _scan?.Cancel();

    private bool IsStuck()
    {
        if (_blockedOn.Path is null || !ReferenceEquals(_blockedOn.Path, _scan!.BlockedOn))
            _blockedOn = (_scan!.BlockedOn, clock.GetTimestamp());
        return clock.GetElapsedTime(_blockedOn.Since) > StuckAfter;
    }

    private void FullScan(FolderTree tree, Scan scan)
    {
        var began = clock.GetTimestamp();
        try
        {
            scan.Execute();
        }
        catch (Exception e)
        {
            // Nobody waits for this thread, so the log is the only place for its faults.
            report($"cannot look for new folders: {e}");
        }

        if (scan.IsCancelled)
            return;

        tree.Prune(scan.Run);
        tree.CutOff = scan.CutOff;
        tree.IsWarm = true;
        var ended = clock.GetTimestamp();
        Volatile.Write(ref _restsUntil, ended + (Rest * (ended - began)));
        if (scan.Listed >= ManyListed)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }
}
