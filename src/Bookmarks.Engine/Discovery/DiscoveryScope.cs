using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>
/// One request's access to the folders that were never visited. A method that needs a quick scan only schedules it. The request then
/// releases the memory lock, calls <see cref="RunPendingScan"/>, and decides again.
/// </summary>
/// <param name="knownPaths">Reads the history and the bookmarks, so call it only under the memory lock.</param>
internal sealed class DiscoveryScope(Discovery discovery, Settings settings, Func<int, IEnumerable<string>> knownPaths, DiskProbe disk, ShellContext here)
    : IDiscoveredFolders
{
    private const int QuickChecks = 150;
    private const int ThoroughChecks = 1000;

    /// <summary>A visited or bookmarked folder costs about this many stat calls: itself, its ancestors and its children.</summary>
    private const int ChecksPerKnown = 3;

    /// <summary>Extra levels for finding a moved folder, because people archive folders deeper than they create them.</summary>
    private const int DeeperForMoves = 3;

    private readonly HashSet<(Thoroughness Thoroughness, string? Below)> _scanned = [];
    private FolderTree? _tree;
    private PendingScan? _pending;
    private string[]? _continueAround;
    private bool _hasLookedFurther;
    private TimeSpan _spent;

    public TimeSpan Time { get; set; } = discovery.ScanTime;

    /// <summary>How long ago another request's scan may have ended for this request to do without its own.</summary>
    public TimeSpan ScanMaxAge { get; set; }

    public FolderTree Tree => _tree ??= discovery.TreeFor(here.Home, settings);

    public bool AwaitsScan => _pending is not null;

    /// <summary>Whether the last quick scan ran out of time or budget, so that a folder it did not find may still exist.</summary>
    public bool WasCutShort { get; private set; }

    private bool HasTime => _spent < Time;

    public Folder? Look(Thoroughness thoroughness, string? below)
    {
        var isScanned = _hasLookedFurther || _scanned.Any(done => done.Thoroughness >= thoroughness && (below is null || below == done.Below));
        if (AwaitsScan || isScanned || !HasTime)
            return AwaitsScan ? null : Tree.Top;

        string[] paths = below is null ? [here.Cwd] : [below, here.Cwd];
        if (Tree.LastScan is { } last && last.Covers(thoroughness, paths) && discovery.Clock.GetElapsedTime(last.EndedAt) < ScanMaxAge)
            return Tree.Top;

        _scanned.Add((thoroughness, below));
        var checks = thoroughness == Thoroughness.Thorough ? ThoroughChecks : QuickChecks;
        var roots = ScanPlan.Of(knownPaths((Tree.IsWarm ? checks : ThoroughChecks) / ChecksPerKnown), Tree.Filter, paths);
        var budget = new ScanBudget(Tree.IsWarm ? checks : int.MaxValue, discovery.Budget);
        _pending = new PendingScan(roots, budget, Time, paths) { IsOptional = thoroughness == Thoroughness.Quick, ForNewFolders = thoroughness };
        return null;
    }

    /// <summary>Schedules a deeper scan than a jump's, around the paths from which folders have gone missing.</summary>
    /// <param name="budgets">How many times the usual number of folders it may list.</param>
    /// <returns>The top of the tree; null if it has to be scanned first.</returns>
    public Folder? LookFurther(IEnumerable<string> around, int budgets = 1)
    {
        if (AwaitsScan || _hasLookedFurther || !HasTime)
            return AwaitsScan ? null : Tree.Top;

        _hasLookedFurther = true;
        string[] paths = [.. around, here.Cwd];
        var roots = ScanPlan.Of(knownPaths(budgets * ThoroughChecks / ChecksPerKnown), Tree.Filter, paths);
        _pending = new PendingScan(roots, new ScanBudget(int.MaxValue, budgets * discovery.Budget, DeeperForMoves), Time, paths);
        return null;
    }

    public FolderIndex Index() => Tree.Index();

    public bool IsWorthOffering(Folder folder, string path)
    {
        if (discovery.Runner.Mounts.IsPoint(path) || discovery.Runner.Hangs(path))
            return false;
        if (folder.Kind is FolderKind.Link or FolderKind.Ignored or FolderKind.Worktree)
            return disk.Ask(path, () => LeadsToAllowedPlace(folder, path), false);
        if (folder.ListedAtMtime != 0 || Tree.Filter.MustWait(folder))
            return !folder.IsSkipped;
        return disk.Ask(path, () => FolderReader.Peek(folder, path), false);
    }

    /// <summary>Runs the scheduled quick scan. Call it without the memory lock.</summary>
    public void RunPendingScan()
    {
        var scan = _pending!;
        var began = discovery.Clock.GetTimestamp();
        var isComplete = discovery.Runner.QuickScan(Tree, scan.Roots, scan.Budget, scan.Time - _spent, waitsForOthers: !scan.IsOptional);
        _spent += discovery.Clock.GetElapsedTime(began);
        _pending = null;

        WasCutShort = !isComplete;
        Tree.IsWarm |= isComplete && scan.ForNewFolders is not null;

        // A scan that used up its budget would stop at the same place again. One that ran out of time would get further.
        if (HasTime && scan.ForNewFolders is { } thoroughness)
            Tree.LastScan = new FinishedScan(thoroughness, scan.Paths, discovery.Clock.GetTimestamp());


        // A request that has an answer in the history does not start a full scan, unless none has run.
        _continueAround = isComplete || (scan.IsOptional && Tree.IsWarm && HasTime) ? null : scan.Paths;
    }

    /// <summary>Starts a full scan if the last quick scan was cut short. Call it under the memory lock.</summary>
    public void ContinueInBackground()
    {
        if (_continueAround is not null)
            discovery.StartFullScan(Tree, knownPaths, _continueAround);
        _continueAround = null;
    }

    /// <summary>Checks where the path leads now, since a link on the way or a mount may have changed after the scan.</summary>
    private bool LeadsToAllowedPlace(Folder folder, string path)
    {
        string[] used = [here.Home, here.Cwd, .. settings.Roots];
        var guard = new MountGuard(discovery.Runner.Mounts, used.Select(place => Files.RealPath(place) ?? place));
        if (guard.Resolve(from: path, path) is not { } target || ScanFilter.IsInTrash(target))
            return false;

        // A checkout counts even inside a cache, where some tools put their worktrees.
        return folder.IsCheckout ? !settings.Exclude.Covers(target) : target == path || Tree.Filter.AllowsTarget(target);
    }

    /// <param name="Paths">Where the full scan starts if this quick scan is cut short.</param>
    private sealed record PendingScan(IReadOnlyList<ScanRoot> Roots, ScanBudget Budget, TimeSpan Time, string[] Paths)
    {
        /// <summary>The request has an answer without this scan, so the scan is skipped while another request is scanning.</summary>
        public bool IsOptional { get; init; }

        /// <summary>Null for a scan for a moved folder.</summary>
        public Thoroughness? ForNewFolders { get; init; }
    }
}
