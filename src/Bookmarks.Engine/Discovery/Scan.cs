using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>
/// One pass over the disk, cheapest step first, until nothing is left or the budget is used up. A step costs more the deeper it is and the
/// more siblings it has, so that a large tree cannot use the budget before nearby folders are scanned.
/// </summary>
/// <param name="giveWay">Is called between two folders. It may run other scans of the tree, and says whether it did.</param>
internal sealed class Scan(ScanJob job, ScanDisk disk, ForeignMounts mounts, Func<bool>? giveWay = null)
{
    private const float LevelCost = 3;

    /// <summary>Steps inside the current checkout cost this share of the usual, so that it is scanned first.</summary>
    private const float CurrentCheckoutCostFactor = 0.05f;

    private readonly PriorityQueue<Step, float> _queue = new();
    private readonly FolderTree _tree = job.Tree;
    private readonly ScanBudget _budget = job.Budget;
    private readonly ScanFilter _filter = job.Tree.Filter;

    /// <summary>Home, the config's roots and the current directory, as they are spelled and with links resolved.</summary>
    private readonly List<string> _usedPaths = [.. job.Roots.Where(root => root.Kind != ScanRootKind.Known).Select(root => root.Path)];

    /// <summary>A cache for the ancestors of the scan roots, since many roots share the same ancestors.</summary>
    private readonly Dictionary<Folder, PathState> _pathStates = [];

    private readonly List<string> _avoidedPaths = [];
    private FolderReader? _reader;
    private int _checks;
    private int _folders;

    private enum Access
    {
        Open,
        Private,
        Excluded,
    }

    public ScanDepths Depths { get; } = new();

    /// <summary>The first folder that was left out for lack of budget; null if none was.</summary>
    public string? CutOff { get; private set; }

    /// <summary>The paths that were left out because an earlier scan was stuck there.</summary>
    public IReadOnlyList<string> AvoidedPaths => _avoidedPaths;

    private MountGuard Guard => field ??= new MountGuard(mounts, _usedPaths);

    private FolderReader Reader => _reader ??= new FolderReader(_tree, Guard, disk);

    private bool MustStop => job.IsOver || _checks >= _budget.Checks || _folders >= _budget.Folders;

    /// <summary>The current checkout may use only half of the checks, so that a large one leaves some for other folders.</summary>
    private bool HasUsedHalfOfChecks => _checks >= _budget.Checks / 2;

    public void Execute()
    {
        foreach (var root in job.Roots)
            _queue.Enqueue(new Step(root, Parent: null, RealPath: null, Depth: 0, Device: 0, IsHere: false), root.Cost);

        while (!(MustStop && CutOff is not null) && _queue.TryDequeue(out var step, out var cost))
        {
            GiveWay();
            if (step.Root is null)
                ScanChildren(step, cost);
            else if (MustStop)
                CutOff ??= step.Root.Path;
            else
                ScanRootPath(step.Root);
        }
    }

    /// <summary>The other scan may have seen newer ignore files, so the reader's cached rules are dropped.</summary>
    private void GiveWay()
    {
        if (giveWay?.Invoke() == true)
            _reader = null;
    }

    /// <summary>The check of a folder that had to be listed does not count against the budget.</summary>
    private void CountListing()
    {
        job.Listed++;
        _checks--;
    }

    /// <summary>Descends to a scan root from the top of the tree, because the ignore files of its ancestors decide whether it is excluded.</summary>
    private void ScanRootPath(ScanRoot root)
    {
        if (_filter.Settings.Exclude.Covers(root.Path) || (root.Kind == ScanRootKind.Known && Guard.IsOnUnusedMount(root.Path)))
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
            ScanFolder(folder, root.Path, state.RealPath, state.Status, Math.Min(ScanDepths.Unlimited, root.Depth + _budget.ExtraDepth), root.Cost, isHere);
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
        Depths.Raise(folder, depth: 0);
        var access = AccessTo(folder, path, above);
        var isListable = access == Access.Open && !status.IsShared && !_filter.IsAboveTheUser(path);
        return (folder, _pathStates[folder] = new PathState(path, realPath, status, access, isListable));
    }

    /// <summary>Takes one step toward a scan root, which may be through a link.</summary>
    private (string RealPath, FolderStatus Status)? Follow(PathState above, string name, string path, ScanRootKind kind)
    {
        var isKnown = kind == ScanRootKind.Known;
        var realPath = above.RealPath == above.Path ? path : PathText.Join(above.RealPath, name);
        if (isKnown && realPath != path && Guard.IsOnUnusedMount(realPath))
            return null;

        var status = StatusOf(path);
        if (status is null && !disk.Hangs(path))
        {
            var target = disk.Read(path, () => isKnown ? Guard.Resolve(above.RealPath, name) : Links.Resolve(above.RealPath, name, stopsAt: _ => false));
            status = target is null || target == realPath ? null : disk.Read(path, () => FolderStatus.Of(target, followLink: false));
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
        var isIgnored = folder.Kind != FolderKind.Plain && !isInJunk && parent != _tree.Top && Reader.Ignores(parent, above.Path, folder.Name);
        var access = isInJunk || isIgnored ? Access.Excluded : _filter.IsPrivate(above.Path, folder.Name) ? Access.Private : above.Access;
        return access != Access.Open && ContainsAny(path, Projects.CheckoutMarkers) ? Access.Open : access;
    }

    private bool ContainsAny(string path, IEnumerable<string> names) =>
        disk.Read(path, () => names.Any(name => FileStamp.Of(PathText.Join(path, name), followLink: false).Exists));

    private void ScanChildren(Step step, float cost)
    {
        var parentPath = step.Parent!.Path;
        foreach (var child in step.Parent.Children)
        {
            GiveWay();
            var isEntered = child.Kind == FolderKind.Plain || NestedCheckouts.MayBeIn(child);
            if (!isEntered || Depths.Of(child) >= step.Depth || _filter.MustWait(child))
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
        if (Depths.Of(folder) >= 1)
            return;

        if (new NestedCheckouts(_tree, Guard, disk).Refresh(folder, path, realPath, status))
            CountListing();
        if (folder.IsCheckout)
            return;

        _folders += folder.Children.Length;
        Depths.Raise(folder, depth: 1);
        if (folder.Children.Length > 0)
            _queue.Enqueue(new Step(Root: null, folder, realPath == path ? null : realPath, Depth: 1, status.Device, IsHere: false), cost + LevelCost);
    }

    /// <param name="depth">How many levels are to be listed, this one first.</param>
    /// <param name="isHere">The folder is the current directory, one of its ancestors, or in its checkout.</param>
    private void ScanFolder(Folder folder, string path, string realPath, FolderStatus status, int depth, float cost, bool isHere)
    {
        var before = Depths.Of(folder);
        if (before >= depth)
            return;

        if (before < 1)
        {
            if (Reader.Refresh(folder, path, realPath, status) && !folder.IsSkipped)
                CountListing();

            // A bare repository is among the skipped folders.
            if (folder.IsCheckout || folder.IsSkipped)
                AddWorktrees(folder, path, realPath);
            _folders += folder.Children.Length;
        }

        var isUnlimited = depth == ScanDepths.Unlimited || (folder.IsCheckout && folder.IsOnVisitedPath);
        Depths.Raise(folder, isUnlimited ? ScanDepths.Unlimited : depth);
        if (folder.Children.Length == 0 || (depth == 1 && !isUnlimited))
            return;

        var isThisCheckout = isHere && isUnlimited;
        var stepCost = (isThisCheckout ? CurrentCheckoutCostFactor : 1) * (LevelCost + (MathF.Log2(folder.Children.Length) / 2));
        var depthBelow = isUnlimited ? ScanDepths.Unlimited : depth - 1;
        _queue.Enqueue(new Step(Root: null, folder, realPath == path ? null : realPath, depthBelow, status.Device, isThisCheckout), cost + stepCost);
    }

    private void AddWorktrees(Folder repository, string repositoryPath, string realPath)
    {
        foreach (var worktree in disk.Read(repositoryPath, () => new GitWorktrees(Guard).Of(realPath, repository.IsCheckout).ToList()))
        {
            var path = AsUserSpells(worktree, repository);
            var isPlace = worktree != realPath && path != _filter.Home && !_filter.IsAboveTheUser(path);
            if (isPlace && !_filter.Settings.Exclude.Covers(worktree) && !Guard.IsOnUnusedMount(worktree))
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
            Depths.Raise(folder, depth: 0);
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
        if (disk.Hangs(path))
        {
            _avoidedPaths.Add(path);
            return null;
        }

        _checks++;
        return disk.Read(path, () => FolderStatus.Of(path, followLink: false));
    }

    /// <summary>Either a scan root, or a folder whose children are to be scanned.</summary>
    /// <param name="RealPath">The parent's path with its links resolved; null if it has none.</param>
    private readonly record struct Step(ScanRoot? Root, Folder? Parent, string? RealPath, int Depth, long Device, bool IsHere);

    /// <param name="IsListable">Whether this ancestor of a scan root is scanned too.</param>
    private sealed record PathState(string Path, string RealPath, FolderStatus Status, Access Access, bool IsListable);
}
