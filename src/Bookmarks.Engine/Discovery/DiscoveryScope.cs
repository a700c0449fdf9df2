using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>
/// One request's access to the folders that were never visited. A look gives the tree as it is, and schedules a quick scan. The
/// request then releases the memory lock, calls <see cref="RunPendingScan"/>, and decides again if the tree has changed.
/// </summary>
/// <param name="knownPaths">Reads the history and the bookmarks, so call it only under the memory lock.</param>
internal sealed class DiscoveryScope(Discovery discovery, Settings settings, Func<int, IEnumerable<string>> knownPaths, DiskProbe disk, ShellContext here)
    : IDiscoveredFolders
{
    private const int QuickChecks = 150;
    private const int ThoroughChecks = 1000;
    private const int BriefFolders = 600;

    /// <summary>A visited or bookmarked folder costs about this many stat calls: itself, its ancestors and its children.</summary>
    private const int ChecksPerKnown = 3;

    /// <summary>Extra levels for finding a moved folder, because people archive folders deeper than they create them.</summary>
    private const int DeeperForMoves = 3;

    private readonly List<ScanJob> _pending = [];
    private readonly List<ScanJob> _done = [];
    private FolderTree? _tree;
    private int _versionSeen;
    private string[]? _continueAround;
    private TimeSpan _spent;

    public TimeSpan Time { get; set; } = discovery.ScanTime;

    /// <summary>How long ago another request's scan may have ended for this request to do without its own.</summary>
    public TimeSpan ScanMaxAge { get; set; }

    public FolderTree Tree => _tree ??= discovery.TreeFor(here.Home, settings);

    public Folder Top => Tree.Top;

    public bool AwaitsScan => _pending.Count > 0;

    /// <summary>Whether the tree has changed since the looks that scheduled the last scans.</summary>
    public bool HasChanged => Tree.Version != _versionSeen;

    /// <summary>Whether the last quick scan ran out of time or budget, so that a folder it did not find may still exist.</summary>
    public bool WasCutShort { get; private set; }

    private bool HasTime => _spent < Time;

    public Folder Look(Thoroughness thoroughness, string? below)
    {
        string[] paths = below is null ? [here.Cwd] : [below, here.Cwd];
        var isFresh = Tree.LastScan is { } last && last.Covers(thoroughness, paths) && discovery.Clock.GetElapsedTime(last.EndedAt) < ScanMaxAge;
        if (isFresh || IsSettled(scan => scan.Covers(thoroughness, paths)))
            return Top;

        // Only one request with an answer in the history waits for a cold tree. After that, the full scan is left to fill it.
        var isBrief = !Tree.IsWarm && thoroughness == Thoroughness.Quick && Tree.LatestQuickDepths is not null && discovery.Background is { Done.IsCompleted: false };
        var isCold = !Tree.IsWarm && !isBrief;
        var checks = thoroughness == Thoroughness.Thorough || isCold ? ThoroughChecks : QuickChecks;
        var roots = ScanPlan.Of(knownPaths(checks / ChecksPerKnown), Tree.Filter, paths);
        var budget = new ScanBudget(isCold ? int.MaxValue : checks, isBrief ? BriefFolders : discovery.Budget);
        return Schedule(new ScanJob(Tree, roots, budget) { Paths = paths, Thoroughness = thoroughness });
    }

    /// <summary>Schedules a deeper scan than a jump's, around the paths from which folders have gone missing.</summary>
    /// <param name="budgets">How many times the usual number of folders it may list.</param>
    /// <returns>The top of the tree.</returns>
    public Folder LookFurther(IEnumerable<string> around, int budgets = 1)
    {
        if (IsSettled(_ => false))
            return Top;

        string[] paths = [.. around, here.Cwd];
        var roots = ScanPlan.Of(knownPaths(budgets * ThoroughChecks / ChecksPerKnown), Tree.Filter, paths);
        return Schedule(new ScanJob(Tree, roots, new ScanBudget(int.MaxValue, budgets * discovery.Budget, DeeperForMoves)) { Paths = paths });
    }

    public FolderIndex Index() => Tree.Index;

    public bool IsWorthOffering(Folder folder, string path)
    {
        if (discovery.Scanner.Disk.Mounts.IsPoint(path) || discovery.Scanner.Disk.Hangs(path))
            return false;
        if (folder.Kind is FolderKind.Link or FolderKind.Ignored or FolderKind.Worktree)
            return disk.Ask(path, () => LeadsToAllowedPlace(folder, path), false);
        if (folder.ListedAtMtime != 0 || Tree.Filter.MustWait(folder))
            return !folder.IsSkipped;
        return disk.Ask(path, () => FolderReader.Peek(folder, path), false);
    }

    /// <summary>Runs the scheduled quick scans until one changes the tree, since the rest may not be needed then. Call it without the memory lock.</summary>
    public void RunPendingScan()
    {
        foreach (var scan in _pending.TakeWhile((_, index) => index == 0 || (HasTime && !HasChanged)))
            Run(scan);
        _pending.Clear();
    }

    /// <summary>Starts a full scan if the last quick scan was cut short. Call it under the memory lock.</summary>
    public void ContinueInBackground()
    {
        if (_continueAround is not null)
            discovery.StartFullScan(Tree, knownPaths, _continueAround);
        _continueAround = null;
    }

    /// <summary>Whether another scan is pointless: time is up, or this request has one that covers it. One for a moved folder covers all.</summary>
    private bool IsSettled(Func<ScanJob, bool> covers) => !HasTime || _done.Concat(_pending).Any(scan => scan.Thoroughness is null || covers(scan));

    private Folder Schedule(ScanJob scan)
    {
        if (!AwaitsScan)
            _versionSeen = Tree.Version;
        _pending.Add(scan);
        return Top;
    }

    private void Run(ScanJob scan)
    {
        // The request has an answer without this scan, so it waits for no other request's, and starts no full scan unless none has run.
        var isOptional = scan.Thoroughness == Thoroughness.Quick;
        var began = discovery.Clock.GetTimestamp();
        var isComplete = discovery.Scanner.QuickScan(scan, Time - _spent, waitsForOthers: !isOptional);
        scan.EndedAt = discovery.Clock.GetTimestamp();
        _spent += discovery.Clock.GetElapsedTime(began, scan.EndedAt);
        _done.Add(scan);

        WasCutShort = !isComplete;
        Tree.IsWarm |= isComplete && scan.Thoroughness is not null;
        _continueAround = isComplete || (isOptional && Tree.IsWarm && HasTime) ? null : scan.Paths;

        // A scan that used up its budget would stop at the same place again. One that ran out of time would get further.
        if (HasTime && scan.Thoroughness is not null)
            Tree.LastScan = scan;
    }

    /// <summary>Checks where the path leads now, since a link on the way or a mount may have changed after the scan.</summary>
    private bool LeadsToAllowedPlace(Folder folder, string path)
    {
        string[] used = [here.Home, here.Cwd, .. settings.Roots];
        var guard = new MountGuard(discovery.Scanner.Disk.Mounts, used.Select(place => Files.RealPath(place) ?? place));
        if (guard.Resolve(from: path, path) is not { } target || ScanFilter.IsInTrash(target))
            return false;

        // A checkout counts even inside a cache, where some tools put their worktrees.
        return folder.IsCheckout ? !settings.Exclude.Covers(target) : target == path || Tree.Filter.AllowsTarget(target);
    }
}
