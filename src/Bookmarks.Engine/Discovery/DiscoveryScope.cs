using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>
/// One request's view of the folders that were never entered. It costs nothing until it is asked. A call that needs a sweep
/// only orders it. The request then releases the workspace's lock, calls <see cref="RunPendingScan"/>, and decides again.
/// </summary>
/// <param name="knownPaths">Reads the state, so it may be called only under the workspace's lock.</param>
internal sealed class DiscoveryScope(Discovery discovery, Settings settings, Func<int, IEnumerable<string>> knownPaths, DiskProbe disk, ShellContext here)
    : IDiscoveredFolders
{
    private const int QuickChecks = 150;
    private const int ThoroughChecks = 1000;

    /// <summary>A known place costs about this many checks: itself, its ancestors, its children.</summary>
    private const int ChecksPerKnown = 3;

    /// <summary>People put things away deeper than they go looking for new ones.</summary>
    private const int DeeperForMoves = 3;

    private static readonly TimeSpan CheckoutTime = TimeSpan.FromMilliseconds(30);

    private readonly HashSet<string> _scannedCheckouts = [];
    private readonly HashSet<(Thoroughness Thoroughness, string? Below)> _scanned = [];
    private FolderTree? _tree;
    private PendingScan? _pending;
    private string[]? _continueAround;
    private bool _hasLookedFurther;
    private TimeSpan _spent;

    /// <summary>For all the sweeps of the request together. Only one into unread folders takes that long.</summary>
    public TimeSpan Time { get; set; } = TimeSpan.FromMilliseconds(180);

    public FolderTree Tree => _tree ??= discovery.TreeFor(here.Home, settings);

    public bool AwaitsScan => _pending is not null;

    /// <summary>Whether the last sweep ran out of time or budget, so that what it has not found may still be there.</summary>
    public bool WasCutShort { get; private set; }

    private bool HasTime => _spent < Time;

    public Folder? Look(Thoroughness thoroughness, string? below)
    {
        var isScanned = _hasLookedFurther || _scanned.Any(done => done.Thoroughness >= thoroughness && (below is null || below == done.Below));
        if (AwaitsScan || isScanned || !HasTime)
            return AwaitsScan ? null : Tree.Top;

        _scanned.Add((thoroughness, below));
        string[] places = below is null ? [here.Cwd] : [below, here.Cwd];
        var checks = thoroughness == Thoroughness.Thorough ? ThoroughChecks : QuickChecks;
        var roots = ScanPlan.Of(knownPaths((Tree.IsWarm ? checks : ThoroughChecks) / ChecksPerKnown), Tree.Filter, places);
        var budget = new ScanBudget(Tree.IsWarm ? checks : int.MaxValue, discovery.Budget);
        _pending = new PendingScan(roots, budget, Time, places) { IsOptional = thoroughness == Thoroughness.Quick, WarmsTree = true };
        return null;
    }

    /// <summary>Looks harder than a jump would, around the places from which folders have gone missing.</summary>
    /// <param name="budgets">How many times the usual number of folders it may list.</param>
    /// <returns>The top of the tree; null if it has to be scanned first.</returns>
    public Folder? LookFurther(IEnumerable<string> around, int budgets = 1)
    {
        if (AwaitsScan || _hasLookedFurther || !HasTime)
            return AwaitsScan ? null : Tree.Top;

        _hasLookedFurther = true;
        string[] places = [.. around, here.Cwd];
        var roots = ScanPlan.Of(knownPaths(budgets * ThoroughChecks / ChecksPerKnown), Tree.Filter, places);
        _pending = new PendingScan(roots, new ScanBudget(int.MaxValue, budgets * discovery.Budget, DeeperForMoves), Time, places);
        return null;
    }

    public FolderIndex Index() => Tree.Index();

    /// <summary>History has answered this jump already, so only a checkout that no walk has been into is worth a wait.</summary>
    public IEnumerable<Folder> Named(string name, string checkout)
    {
        var top = Tree.Top.Find(checkout);
        var isScanned = top is { ListedAtMtime: not 0 } && (Tree.QuickScans.WasUnlimited(top) || Tree.FullScans.WasUnlimited(top));
        if (!isScanned && !AwaitsScan && HasTime && _scannedCheckouts.Add(checkout))
        {
            ScanRoot[] roots = [new(checkout, ScanRootKind.Checkout, ScanStamps.Unlimited, Cost: 0)];
            _pending = new PendingScan(roots, new ScanBudget(ThoroughChecks, discovery.Budget), CheckoutTime, [here.Cwd]) { IsOptional = true };
        }

        if (AwaitsScan)
            return [];

        // While a walk changes the tree, a catalogue would be out of date as soon as it was made.
        var alike = new List<Folder>();
        var letters = NameFilter.Of(name);
        if (Tree.IsIndexed || discovery.IsIdle)
            Tree.Index().Collect(letters, alike.Add);
        else
            top?.Collect(folder => folder.Letters == letters, alike.Add);
        return alike.Where(folder => folder.IsDiscoverable && folder.Name == name && folder.IsBelow(top));
    }

    public bool IsWorthOffering(Folder folder, string path)
    {
        if (discovery.Runner.Mounts.IsPoint(path) || discovery.Runner.Hangs(path))
            return false;
        if (folder.ListedAtMtime != 0 || Tree.Filter.MustWait(folder))
            return !folder.IsSkipped;
        return disk.Ask(path, () => FolderReader.Peek(folder, path), false);
    }

    /// <summary>Runs the sweep that was ordered. Call it without the workspace's lock.</summary>
    public void RunPendingScan()
    {
        var scan = _pending!;
        var began = discovery.Clock.GetTimestamp();
        var isComplete = discovery.Runner.QuickScan(Tree, scan.Roots, scan.Budget, scan.Time - _spent, waitsForOthers: !scan.IsOptional);
        _spent += discovery.Clock.GetElapsedTime(began);
        _pending = null;

        WasCutShort = !isComplete;
        Tree.IsWarm |= isComplete && scan.WarmsTree;
        _continueAround = isComplete ? null : scan.Places;
    }

    /// <summary>Leaves to the background what the last sweep did not get to. Call it under the workspace's lock.</summary>
    public void ContinueInBackground()
    {
        if (_continueAround is not null)
            discovery.StartFullScan(Tree, knownPaths, _continueAround);
        _continueAround = null;
    }

    /// <param name="Places">Where a survey starts, should the sweep be cut short.</param>
    private sealed record PendingScan(IReadOnlyList<ScanRoot> Roots, ScanBudget Budget, TimeSpan Time, string[] Places)
    {
        /// <summary>The request has an answer without it, so it is skipped while another request's sweep runs.</summary>
        public bool IsOptional { get; init; }

        public bool WarmsTree { get; init; }
    }
}
