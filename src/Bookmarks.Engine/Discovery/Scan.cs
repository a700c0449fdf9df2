using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>The limits of one scan.</summary>
/// <param name="Checks">The most stat calls, not counting those for folders that then had to be listed.</param>
/// <param name="ExtraDepth">Levels to add to the depths in <see cref="ScanPlan"/>.</param>
internal sealed record ScanBudget(int Checks, int Folders, int ExtraDepth = 0);

/// <summary>
/// One pass over the disk, cheapest step first, until nothing is left or the budget is used up. A step costs more the deeper it is and the
/// more siblings it has, so that a large tree cannot use the budget before nearby folders are scanned.
/// </summary>
/// <param name="hangs">Whether an earlier scan is stuck at or above a path.</param>
internal sealed class Scan(FolderTree tree, ScanStamps stamps, IReadOnlyList<ScanRoot> roots, ScanBudget budget, ForeignMounts mounts, Func<string, bool> hangs)
{
    private const float LevelCost = 3;

    /// <summary>Steps inside the current checkout cost this share of the usual, so that it is scanned first.</summary>
    private const float CurrentCheckoutCostFactor = 0.05f;

    private readonly PriorityQueue<Step, float> _queue = new();
    private readonly FolderReader _reader = new(tree, mounts);
    private readonly ScanFilter _filter = tree.Filter;

    /// <summary>A cache for the ancestors of the scan roots, since many roots share the same ancestors.</summary>
    private readonly Dictionary<Folder, PathState> _pathStates = [];

    private readonly List<string> _avoidedPaths = [];
    private volatile string? _blockedOn;
    private volatile bool _isCancelled;
    private int _checks;
    private int _folders;

    private enum Access
    {
        Open,
        Private,
        Excluded,
    }

    public int Run { get; } = stamps.Begin(tree.Top);

    /// <summary>
    /// The path of the file-system call in progress, or null. <see cref="StallTimer"/> tells calls apart by the string's reference.
    /// </summary>
    public string? BlockedOn => _blockedOn;

    /// <summary>The first folder that was left out for lack of budget; null if none was.</summary>
    public string? CutOff { get; private set; }

    /// <summary>The paths that were left out because an earlier scan was stuck there. Read it only after the scan has ended.</summary>
    public IReadOnlyList<string> AvoidedPaths => _avoidedPaths;

    /// <summary>The number of folders that had to be listed, because they were new or had changed.</summary>
    public int Listed { get; private set; }

    public bool IsCancelled => _isCancelled;

    private bool MustStop => _isCancelled || _checks - Listed >= budget.Checks || _folders >= budget.Folders;

    /// <summary>The current checkout may use only half of the checks, so that a large one leaves some for other folders.</summary>
    private bool HasUsedHalfOfChecks => _checks - Listed >= budget.Checks / 2;

    public void Cancel() => _isCancelled = true;

    public void Execute()
    {
        foreach (var root in roots)
            _queue.Enqueue(new Step(root, Parent: null, Depth: 0, Device: 0, IsHere: false), root.Cost);

        while (!(MustStop && CutOff is not null) && _queue.TryDequeue(out var step, out var cost))
        {
            if (step.Root is null)
                ScanChildren(step, cost);
            else if (MustStop)
                CutOff ??= step.Root.Path;
            else
                ScanRootPath(step.Root);
        }

        _queue.Clear();
        _queue.TrimExcess();
        _pathStates.Clear();
        _pathStates.TrimExcess();
    }

    /// <summary>Descends to a scan root from the top of the tree, because the ignore files of its ancestors decide whether it is excluded.</summary>
    private void ScanRootPath(ScanRoot root)
    {
        if (_filter.Settings.Exclude.Covers(root.Path) || IsOnUnusedForeignMount(root))
            return;

        var folder = tree.Top;
        var state = new PathState("", Status: default, Access.Open, IsListable: false);
        var isHere = root.Kind is ScanRootKind.Here or ScanRootKind.Checkout;
        foreach (var name in Folder.Steps(root.Path))
        {
            if (Descend(folder, state, name) is not var (child, childState))
                return;

            (folder, state) = (child, childState);
            folder.IsOnVisitedPath |= root.Kind != ScanRootKind.Home || state.Path == _filter.Home;
            if (state.Path != root.Path && state.IsListable && root.Kind is ScanRootKind.Known or ScanRootKind.Here)
                ScanFolder(folder, state.Path, state.Status, ScanPlan.AroundAncestors + budget.ExtraDepth, root.Cost, isHere);
        }

        if (state.Access != Access.Excluded)
            ScanFolder(folder, root.Path, state.Status, Math.Min(ScanStamps.Unlimited, root.Depth + budget.ExtraDepth), root.Cost, isHere);
    }

    /// <summary>
    /// Whether a known folder is on a network or FUSE mount that holds neither home, a configured root nor the current directory. Such a
    /// mount is skipped, because its server may be gone.
    /// </summary>
    private bool IsOnUnusedForeignMount(ScanRoot root) => root.Kind == ScanRootKind.Known
        && mounts.Holding(root.Path) is { } point
        && !roots.TakeWhile(other => other.Kind != ScanRootKind.Known).Any(other => PathText.IsWithin(other.Path, point));

    /// <returns>Null if there is no such folder.</returns>
    private (Folder, PathState)? Descend(Folder parent, PathState above, string name)
    {
        if (parent.Child(name) is { } known && _pathStates.TryGetValue(known, out var decided))
            return (known, decided);

        var path = parent == tree.Top ? name : PathText.Join(above.Path, name);
        if (StatusOf(path, followLink: true) is not { } status)
            return null;

        var folder = tree.Enter(parent, name);
        stamps.Raise(folder, Run, depth: 0);
        var access = AccessTo(folder, path, above);
        var isListable = access == Access.Open && !status.IsShared && !_filter.IsAboveTheUser(path);
        return (folder, _pathStates[folder] = new PathState(path, status, access, isListable));
    }

    private Access AccessTo(Folder folder, string path, PathState above)
    {
        var parent = folder.Parent!;
        if (path == _filter.Home || path == _filter.ConfigHome || _filter.Settings.Roots.Contains(path))
            return Access.Open;
        if (_filter.IsJunk(folder.Name, path))
            return Access.Excluded;

        // A parent that was skipped for its size does not exclude a visited child. One that holds a junk marker does.
        var isInJunk = above.Access == Access.Excluded || (parent.IsSkipped && ContainsAny(above.Path, ScanFilter.JunkMarkers));
        var isIgnored = !folder.IsDiscoverable && !isInJunk && parent != tree.Top && _reader.Ignores(parent, above.Path, folder.Name);
        var access = isInJunk || isIgnored ? Access.Excluded : _filter.IsPrivate(above.Path, folder.Name) ? Access.Private : above.Access;
        return access != Access.Open && ContainsAny(path, Projects.CheckoutMarkers) ? Access.Open : access;
    }

    private bool ContainsAny(string path, IEnumerable<string> names)
    {
        _blockedOn = path;
        var contains = names.Any(name => FileStamp.Of(PathText.Join(path, name), followLink: false).Exists);
        _blockedOn = null;
        return contains;
    }

    private void ScanChildren(Step step, float cost)
    {
        var parentPath = step.Parent!.Path;
        foreach (var child in step.Parent.Children)
        {
            if (!child.IsDiscoverable || stamps.DepthOf(child, Run) >= step.Depth || _filter.MustWait(child))
                continue;

            var path = PathText.Join(parentPath, child.Name);
            if (MustStop || (step.IsHere && HasUsedHalfOfChecks))
            {
                CutOff ??= path;
                return;
            }

            // Once half of the folder budget is used, the current checkout loses its priority.
            if (step.IsHere && _folders >= budget.Folders / 2)
            {
                _queue.Enqueue(step with { IsHere = false }, cost / CurrentCheckoutCostFactor);
                return;
            }

            if (StatusOf(path, followLink: false) is { } status && !(status.IsMountPoint ?? status.Device != step.Device))
                ScanFolder(child, path, status, step.Depth, cost, step.IsHere);
        }
    }

    /// <param name="depth">How many levels are to be listed, this one first.</param>
    /// <param name="isHere">The folder is the current directory, one of its ancestors, or in its checkout.</param>
    private void ScanFolder(Folder folder, string path, FolderStatus status, int depth, float cost, bool isHere)
    {
        var before = stamps.DepthOf(folder, Run);
        if (before >= depth)
            return;

        if (before < 1)
        {
            _blockedOn = path;
            Listed += _reader.Refresh(folder, path, status) && !folder.IsSkipped ? 1 : 0;
            _blockedOn = null;
            _folders += folder.Children.Length;
        }

        var isUnlimited = depth == ScanStamps.Unlimited || (folder.IsCheckout && folder.IsOnVisitedPath);
        stamps.Raise(folder, Run, isUnlimited ? ScanStamps.Unlimited : depth);
        if (folder.Children.Length == 0 || (depth == 1 && !isUnlimited))
            return;

        var isThisCheckout = isHere && isUnlimited;
        var stepCost = (isThisCheckout ? CurrentCheckoutCostFactor : 1) * (LevelCost + (MathF.Log2(folder.Children.Length) / 2));
        _queue.Enqueue(new Step(Root: null, folder, isUnlimited ? ScanStamps.Unlimited : depth - 1, status.Device, isThisCheckout), cost + stepCost);
    }

    private FolderStatus? StatusOf(string path, bool followLink)
    {
        if (hangs(path))
        {
            _avoidedPaths.Add(path);
            return null;
        }

        _checks++;
        _blockedOn = path;
        var status = FolderStatus.Of(path, followLink);
        _blockedOn = null;
        return status;
    }

    /// <summary>Either a scan root, or a folder whose children are to be scanned.</summary>
    private readonly record struct Step(ScanRoot? Root, Folder? Parent, int Depth, long Device, bool IsHere);

    /// <param name="IsListable">Whether this ancestor of a scan root is scanned too.</param>
    private sealed record PathState(string Path, FolderStatus Status, Access Access, bool IsListable);
}
