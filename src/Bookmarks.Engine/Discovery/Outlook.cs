using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>
/// One request's view of the folders that were never entered. It costs nothing until it is asked. A call that needs a sweep
/// only orders it. The request then releases the workspace's lock, calls <see cref="RunSweep"/>, and decides again.
/// </summary>
/// <param name="knownPaths">Reads the state, so it may be called only under the workspace's lock.</param>
internal sealed class Outlook(Discovery discovery, Settings settings, Func<int, IEnumerable<string>> knownPaths, DiskProbe disk, Whereabouts here)
    : INewFolders
{
    private const int NearestChecks = 150;
    private const int NearChecks = 1000;

    /// <summary>A known place costs about this many checks: itself, its ancestors, its children.</summary>
    private const int ChecksPerKnown = 3;

    /// <summary>People put things away deeper than they go looking for new ones.</summary>
    private const int DeeperForMoves = 3;

    private static readonly TimeSpan CheckoutTime = TimeSpan.FromMilliseconds(30);

    private readonly HashSet<string> _sweptCheckouts = [];
    private readonly HashSet<(Thoroughness Thoroughness, string? Below)> _swept = [];
    private FolderTree? _tree;
    private Sweep? _ordered;
    private string[]? _surveyAround;
    private bool _hasLookedFurther;
    private TimeSpan _spent;

    /// <summary>For all the sweeps of the request together. Only one into unread folders takes that long.</summary>
    public TimeSpan Time { get; set; } = TimeSpan.FromMilliseconds(180);

    public FolderTree Tree => _tree ??= discovery.TreeFor(here.Home, settings);

    public bool AwaitsScan => _ordered is not null;

    /// <summary>Whether the last sweep ran out of time or budget, so that what it has not found may still be there.</summary>
    public bool WasCutShort { get; private set; }

    private bool HasTime => _spent < Time;

    public Folder? Look(Thoroughness thoroughness, string? below)
    {
        var isSwept = _hasLookedFurther || _swept.Any(done => done.Thoroughness >= thoroughness && (below is null || below == done.Below));
        if (AwaitsScan || isSwept || !HasTime)
            return AwaitsScan ? null : Tree.Top;

        _swept.Add((thoroughness, below));
        string[] places = below is null ? [here.Cwd] : [below, here.Cwd];
        var checks = thoroughness == Thoroughness.Near ? NearChecks : NearestChecks;
        var starts = Itinerary.Of(knownPaths((Tree.IsWarm ? checks : NearChecks) / ChecksPerKnown), Tree.Bounds, places);
        var allowance = new Allowance(Tree.IsWarm ? checks : int.MaxValue, discovery.Budget);
        _ordered = new Sweep(starts, allowance, Time, places) { IsOptional = thoroughness == Thoroughness.Nearest, WarmsTree = true };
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
        var starts = Itinerary.Of(knownPaths(budgets * NearChecks / ChecksPerKnown), Tree.Bounds, places);
        _ordered = new Sweep(starts, new Allowance(int.MaxValue, budgets * discovery.Budget, DeeperForMoves), Time, places);
        return null;
    }

    public Catalogue Catalogue() => Tree.Catalogue();

    /// <summary>History has answered this jump already, so only a checkout that no walk has been into is worth a wait.</summary>
    public IEnumerable<Folder> Named(string name, string checkout)
    {
        var top = Tree.Top.Find(checkout);
        var isWalked = top is { Listed: not 0 } && (Tree.Sweeps.WentInFull(top) || Tree.Surveys.WentInFull(top));
        if (!isWalked && !AwaitsScan && HasTime && _sweptCheckouts.Add(checkout))
        {
            Start[] starts = [new(checkout, StartKind.Checkout, Marks.InFull, Cost: 0)];
            _ordered = new Sweep(starts, new Allowance(NearChecks, discovery.Budget), CheckoutTime, [here.Cwd]) { IsOptional = true };
        }

        if (AwaitsScan)
            return [];

        // While a walk changes the tree, a catalogue would be out of date as soon as it was made.
        var alike = new List<Folder>();
        var letters = NameFilter.Of(name);
        if (Tree.IsCatalogued || discovery.IsIdle)
            Tree.Catalogue().Collect(letters, alike.Add);
        else
            top?.Collect(folder => folder.Letters == letters, alike.Add);
        return alike.Where(folder => folder.IsFound && folder.Name == name && folder.IsBelow(top));
    }

    public bool IsWorthOffering(Folder folder, string path)
    {
        if (discovery.Walker.Mounts.IsPoint(path) || discovery.Walker.Hangs(path))
            return false;
        if (folder.Listed != 0 || Tree.Bounds.MustWait(folder))
            return !folder.IsShut;
        return disk.Ask(path, () => FolderReader.Peek(folder, path), false);
    }

    /// <summary>Runs the sweep that was ordered. Call it without the workspace's lock.</summary>
    public void RunSweep()
    {
        var sweep = _ordered!;
        var began = discovery.Clock.GetTimestamp();
        var isComplete = discovery.Walker.Sweep(Tree, sweep.Starts, sweep.Allowance, sweep.Time - _spent, waitsForOthers: !sweep.IsOptional);
        _spent += discovery.Clock.GetElapsedTime(began);
        _ordered = null;

        WasCutShort = !isComplete;
        Tree.IsWarm |= isComplete && sweep.WarmsTree;
        _surveyAround = isComplete ? null : sweep.Places;
    }

    /// <summary>Leaves to the background what the last sweep did not get to. Call it under the workspace's lock.</summary>
    public void SurveyTheRest()
    {
        if (_surveyAround is not null)
            discovery.Survey(Tree, knownPaths, _surveyAround);
        _surveyAround = null;
    }

    /// <param name="Places">Where a survey starts, should the sweep be cut short.</param>
    private sealed record Sweep(IReadOnlyList<Start> Starts, Allowance Allowance, TimeSpan Time, string[] Places)
    {
        /// <summary>The request has an answer without it, so it is skipped while another request's sweep runs.</summary>
        public bool IsOptional { get; init; }

        public bool WarmsTree { get; init; }
    }
}
