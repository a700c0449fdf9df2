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
internal sealed class Scan
{
    private const float LevelCost = 3;

    /// <summary>Steps inside the current checkout cost this share of the usual, so that it is scanned first.</summary>
    private const float CurrentCheckoutCostFactor = 0.05f;

    private readonly PriorityQueue<Step, float> _queue = new();
    private readonly FolderTree _tree;
    private readonly ScanStamps _stamps;
    private readonly IReadOnlyList<ScanRoot> _roots;
    private readonly ScanBudget _budget;
    private readonly Func<string, bool> _hangs;
    private readonly ScanFilter _filter;
    private readonly MountGuard _guard;
    private readonly FolderReader _reader;
    private readonly NestedCheckouts _nestedCheckouts;
    private readonly GitWorktrees _worktrees;

    /// <summary>Home, the config's roots and the current directory, as they are spelled and with links resolved.</summary>
    private readonly List<string> _usedPaths;

    /// <summary>A cache for the ancestors of the scan roots, since many roots share the same ancestors.</summary>
    private readonly Dictionary<Folder, PathState> _pathStates = [];

    private readonly List<string> _avoidedPaths = [];
    private volatile string? _blockedOn;
    private volatile bool _isCancelled;
    private int _checks;
    private int _folders;

    /// <param name="hangs">Whether an earlier scan is stuck at or above a path.</param>
    public Scan(FolderTree tree, ScanStamps stamps, IReadOnlyList<ScanRoot> roots, ScanBudget budget, ForeignMounts mounts, Func<string, bool> hangs)
    {
        _tree = tree;
        _stamps = stamps;
        _roots = roots;
        _budget = budget;
        _hangs = hangs;
        _filter = tree.Filter;
        _usedPaths = [.. roots.Where(root => root.Kind != ScanRootKind.Known).Select(root => root.Path)];
        _guard = new MountGuard(mounts, _usedPaths);
        _reader = new FolderReader(tree, _guard);
        _nestedCheckouts = new NestedCheckouts(tree, _guard);
        _worktrees = new GitWorktrees(_guard);
        Run = stamps.Begin(tree.Top);
    }

    private enum Access
    {
        Open,
        Private,
        Excluded,
    }

    public int Run { get; }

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

    private bool MustStop => _isCancelled || _checks - Listed >= _budget.Checks || _folders >= _budget.Folders;

    /// <summary>The current checkout may use only half of the checks, so that a large one leaves some for other folders.</summary>
    private bool HasUsedHalfOfChecks => _checks - Listed >= _budget.Checks / 2;

    public void Cancel() => _isCancelled = true;

    public void Execute()
    {
        foreach (var root in _roots)
            _queue.Enqueue(new Step(root, Parent: null, RealPath: null, Depth: 0, Device: 0, IsHere: false), root.Cost);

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
        if (_filter.Settings.Exclude.Covers(root.Path) || (root.Kind == ScanRootKind.Known && _guard.IsOnUnusedMount(root.Path)))
            return;

        var folder = _tree.Top;
        var state = new PathState("", RealPath: "", Status: default, Access.Open, IsListable: false);
        var isHere = root.Kind == ScanRootKind.Here;
        foreach (var name in Folder.Steps(root.Path))
        {
            if (Descend(folder, state, name, root.Kind) is not var (child, childState))
                return;

            (folder, state) = (child, childState);
            folder.IsOnVisitedPath |= root.Kind != ScanRootKind.Home || state.Path == _filter.Home;
            if (state.Path != root.Path && state.IsListable && root.Kind is ScanRootKind.Known or ScanRootKind.Here)
                ScanFolder(folder, state.Path, state.RealPath, state.Status, ScanPlan.AroundAncestors + _budget.ExtraDepth, root.Cost, isHere);
        }

        if (root.Kind != ScanRootKind.Known)
            _usedPaths.Add(state.RealPath);
        if (state.Access != Access.Excluded)
            ScanFolder(folder, root.Path, state.RealPath, state.Status, Math.Min(ScanStamps.Unlimited, root.Depth + _budget.ExtraDepth), root.Cost, isHere);
    }

    /// <returns>Null if there is no such folder, or if a link has led to where the scan must not go.</returns>
    private (Folder, PathState)? Descend(Folder parent, PathState above, string name, ScanRootKind kind)
    {
        if (parent.Child(name) is { } known && _pathStates.TryGetValue(known, out var decided))
            return (known, decided);

        var path = parent == _tree.Top ? name : PathText.Join(above.Path, name);
        if (Follow(above, name, path, kind) is not var (realPath, status))
            return null;

        var folder = _tree.Enter(parent, name);
        _stamps.Raise(folder, Run, depth: 0);
        var access = AccessTo(folder, path, above);
        var isListable = access == Access.Open && !status.IsShared && !_filter.IsAboveTheUser(path);
        return (folder, _pathStates[folder] = new PathState(path, realPath, status, access, isListable));
    }

    /// <summary>Takes one step toward a scan root, which may be through a link.</summary>
    private (string RealPath, FolderStatus Status)? Follow(PathState above, string name, string path, ScanRootKind kind)
    {
        var isKnown = kind == ScanRootKind.Known;
        var realPath = above.RealPath == above.Path ? path : PathText.Join(above.RealPath, name);
        if (isKnown && realPath != path && _guard.IsOnUnusedMount(realPath))
            return null;

        var status = StatusOf(path);
        if (status is null && !_hangs(path))
        {
            _blockedOn = path;
            var target = isKnown ? _guard.Resolve(above.RealPath, name) : Links.Resolve(above.RealPath, name, stopsAt: _ => false);
            status = target is null || target == realPath ? null : FolderStatus.Of(target, followLink: false);
            _blockedOn = null;
            realPath = target ?? realPath;
        }

        return status is null || (realPath != path && _filter.Settings.Exclude.Covers(realPath)) ? null : (realPath, status.Value);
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
        var isIgnored = folder.Kind != FolderKind.Plain && !isInJunk && parent != _tree.Top && _reader.Ignores(parent, above.Path, folder.Name);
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
            var isEntered = child.Kind == FolderKind.Plain || NestedCheckouts.MayBeIn(child);
            if (!isEntered || _stamps.DepthOf(child, Run) >= step.Depth || _filter.MustWait(child))
                continue;

            var path = PathText.Join(parentPath, child.Name);
            if (MustStop || (step.IsHere && HasUsedHalfOfChecks))
            {
                CutOff ??= path;
                return;
            }

            // Once half of the folder budget is used, the current checkout loses its priority.
            if (step.IsHere && _folders >= _budget.Folders / 2)
            {
                _queue.Enqueue(step with { IsHere = false }, cost / CurrentCheckoutCostFactor);
                return;
            }

            if (StatusOf(path) is not { } status || (status.IsMountPoint ?? status.Device != step.Device))
                continue;

            var realPath = step.RealPath is null ? path : PathText.Join(step.RealPath, child.Name);
            if (child.Kind == FolderKind.Plain || _filter.Settings.Roots.Contains(path))
                ScanFolder(child, path, realPath, status, step.Depth, cost, step.IsHere);
            else
                ScanIgnored(child, path, realPath, status, cost);
        }
    }

    private void ScanIgnored(Folder folder, string path, string realPath, FolderStatus status, float cost)
    {
        if (_stamps.DepthOf(folder, Run) >= 1)
            return;

        _blockedOn = path;
        Listed += _nestedCheckouts.Refresh(folder, path, realPath, status) ? 1 : 0;
        _blockedOn = null;
        if (folder.IsCheckout)
            return;

        _folders += folder.Children.Length;
        _stamps.Raise(folder, Run, depth: 1);
        if (folder.Children.Length > 0)
            _queue.Enqueue(new Step(Root: null, folder, realPath == path ? null : realPath, Depth: 1, status.Device, IsHere: false), cost + LevelCost);
    }

    /// <param name="depth">How many levels are to be listed, this one first.</param>
    /// <param name="isHere">The folder is the current directory, one of its ancestors, or in its checkout.</param>
    private void ScanFolder(Folder folder, string path, string realPath, FolderStatus status, int depth, float cost, bool isHere)
    {
        var before = _stamps.DepthOf(folder, Run);
        if (before >= depth)
            return;

        if (before < 1)
        {
            _blockedOn = path;
            Listed += _reader.Refresh(folder, path, realPath, status) && !folder.IsSkipped ? 1 : 0;

            // A bare repository is among the skipped folders.
            if (folder.IsCheckout || folder.IsSkipped)
                AddWorktrees(folder, realPath);
            _blockedOn = null;
            _folders += folder.Children.Length;
        }

        var isUnlimited = depth == ScanStamps.Unlimited || (folder.IsCheckout && folder.IsOnVisitedPath);
        _stamps.Raise(folder, Run, isUnlimited ? ScanStamps.Unlimited : depth);
        if (folder.Children.Length == 0 || (depth == 1 && !isUnlimited))
            return;

        var isThisCheckout = isHere && isUnlimited;
        var stepCost = (isThisCheckout ? CurrentCheckoutCostFactor : 1) * (LevelCost + (MathF.Log2(folder.Children.Length) / 2));
        var depthBelow = isUnlimited ? ScanStamps.Unlimited : depth - 1;
        _queue.Enqueue(new Step(Root: null, folder, realPath == path ? null : realPath, depthBelow, status.Device, isThisCheckout), cost + stepCost);
    }

    private void AddWorktrees(Folder repository, string realPath)
    {
        foreach (var worktree in _worktrees.Of(realPath, repository.IsCheckout))
        {
            var path = AsUserSpells(worktree, repository);
            var isPlace = worktree != realPath && path != _filter.Home && !_filter.IsAboveTheUser(path);
            if (isPlace && !_filter.Settings.Exclude.Covers(worktree) && !_guard.IsOnUnusedMount(worktree))
                AddWorktree(path);
        }
    }

    /// <summary>Git stores real paths. Spell one through the link by which the user reaches its repository or home, so that it has one entry.</summary>
    private string AsUserSpells(string worktree, Folder repository)
    {
        foreach (var start in (Folder?[])[repository, _tree.Top.Find(_filter.Home)])
        {
            for (var at = start; at is not null; at = at.Parent)
            {
                if (_pathStates.TryGetValue(at, out var state) && state.RealPath != state.Path && PathText.IsWithin(worktree, state.RealPath))
                    return PathText.Rebase(worktree, state.RealPath, state.Path);
            }
        }

        return worktree;
    }

    /// <summary>Does not touch the worktree. Whether it is still there is checked when it is about to be offered.</summary>
    private void AddWorktree(string path)
    {
        var folder = _tree.Top;
        foreach (var name in Folder.Steps(path))
        {
            if (_filter.MustWait(folder))
                return;

            folder = _tree.Enter(folder, name);
            _stamps.Raise(folder, Run, depth: 0);
            if (folder.Kind == FolderKind.KeptOut)
                folder.Kind = FolderKind.AboveWorktree;
        }

        var before = (folder.Kind, folder.IsCheckout);
        if (folder.Kind == FolderKind.AboveWorktree)
            folder.Kind = FolderKind.Worktree;
        folder.IsCheckout |= folder.Kind is FolderKind.Worktree or FolderKind.Ignored;
        if (before != (folder.Kind, folder.IsCheckout))
            _tree.NoteChange();
    }

    private FolderStatus? StatusOf(string path)
    {
        if (_hangs(path))
        {
            _avoidedPaths.Add(path);
            return null;
        }

        _checks++;
        _blockedOn = path;
        var status = FolderStatus.Of(path, followLink: false);
        _blockedOn = null;
        return status;
    }

    /// <summary>Either a scan root, or a folder whose children are to be scanned.</summary>
    /// <param name="RealPath">The parent's path with its links resolved; null if it has none.</param>
    private readonly record struct Step(ScanRoot? Root, Folder? Parent, string? RealPath, int Depth, long Device, bool IsHere);

    /// <param name="IsListable">Whether this ancestor of a scan root is scanned too.</param>
    private sealed record PathState(string Path, string RealPath, FolderStatus Status, Access Access, bool IsListable);
}
