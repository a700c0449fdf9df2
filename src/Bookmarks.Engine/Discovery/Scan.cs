using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>What one walk may spend.</summary>
/// <param name="Checks">How many more unchanged folders than new ones it looks at.</param>
/// <param name="ExtraDepth">Levels beyond those of the itinerary.</param>
internal sealed record ScanBudget(int Checks, int Folders, int ExtraDepth = 0);

/// <summary>
/// One pass over the disk, cheapest step first, until nothing is left or the allowance is spent. A step costs more the
/// deeper it goes and the more siblings it has, so that no large tree crowds out what is near.
/// </summary>
/// <param name="hangs">Whether an earlier walk is stuck at or above a path.</param>
internal sealed class Scan(FolderTree tree, ScanStamps stamps, IReadOnlyList<ScanRoot> roots, ScanBudget budget, ForeignMounts mounts, Func<string, bool> hangs)
{
    private const float LevelCost = 3;

    /// <summary>The current checkout comes first, in steps of this share of the usual cost.</summary>
    private const float ShareHere = 0.05f;

    private readonly PriorityQueue<Step, float> _queue = new();
    private readonly FolderReader _reader = new(tree, mounts);
    private readonly ScanFilter _filter = tree.Filter;

    /// <summary>What was decided about the folders on the way to the starts, most of which are on the way to many.</summary>
    private readonly Dictionary<Folder, Passage> _passages = [];

    private volatile string? _blockedOn;
    private volatile bool _isCancelled;
    private int _checks;
    private int _folders;

    private enum Access
    {
        Open,
        Private,
        Barred,
    }

    public int Run { get; } = stamps.Begin(tree.Top);

    /// <summary>The folder that it is waiting for the disk about. Each wait has a string of its own.</summary>
    public string? BlockedOn => _blockedOn;

    /// <summary>The first folder that it left out; null if it went everywhere.</summary>
    public string? CutOff { get; private set; }

    public int Listed { get; private set; }

    public bool IsCancelled => _isCancelled;

    private bool IsSpent => _isCancelled || _checks - Listed >= budget.Checks || _folders >= budget.Folders;

    /// <summary>A large checkout leaves the rest of the checks to other places.</summary>
    private bool HasSpentHalf => _checks - Listed >= budget.Checks / 2;

    public void Cancel() => _isCancelled = true;

    public void Execute()
    {
        foreach (var root in roots)
            _queue.Enqueue(new Step(root, Parent: null, Depth: 0, Device: 0, IsHere: false), root.Cost);

        while (!(IsSpent && CutOff is not null) && _queue.TryDequeue(out var step, out var cost))
        {
            if (step.Root is null)
                Spread(step, cost);
            else if (IsSpent)
                CutOff ??= step.Root.Path;
            else
                Reach(step.Root);
        }

        _queue.Clear();
        _queue.TrimExcess();
        _passages.Clear();
        _passages.TrimExcess();
    }

    /// <summary>Goes down to a start from the top, since only the ignore files on the way tell whether it is junk.</summary>
    private void Reach(ScanRoot root)
    {
        if (_filter.Settings.Exclude.Covers(root.Path) || IsOnStrangeMount(root))
            return;

        var folder = tree.Top;
        var passage = new Passage("", Status: default, Access.Open, IsListable: false);
        var isHere = root.Kind is ScanRootKind.Here or ScanRootKind.Checkout;
        foreach (var name in Folder.Steps(root.Path))
        {
            if (Pass(folder, passage, name) is not var (child, inChild))
                return;

            (folder, passage) = (child, inChild);
            folder.IsOnVisitedPath |= root.Kind != ScanRootKind.Home || passage.Path == _filter.Home;
            if (passage.Path != root.Path && passage.IsListable && root.Kind is ScanRootKind.Known or ScanRootKind.Here)
                Visit(folder, passage.Path, passage.Status, ScanPlan.AroundAncestors + budget.ExtraDepth, root.Cost, isHere);
        }

        if (passage.Access != Access.Barred)
            Visit(folder, root.Path, passage.Status, Math.Min(ScanStamps.Unlimited, root.Depth + budget.ExtraDepth), root.Cost, isHere);
    }

    /// <summary>A server that was visited once may be gone by now.</summary>
    private bool IsOnStrangeMount(ScanRoot root) => root.Kind == ScanRootKind.Known
        && mounts.Holding(root.Path) is { } point
        && !roots.TakeWhile(other => other.Kind != ScanRootKind.Known).Any(other => PathText.IsWithin(other.Path, point));

    /// <returns>Null if there is no such folder.</returns>
    private (Folder, Passage)? Pass(Folder parent, Passage above, string name)
    {
        if (parent.Child(name) is { } known && _passages.TryGetValue(known, out var decided))
            return (known, decided);

        var path = parent == tree.Top ? name : PathText.Join(above.Path, name);
        if (Look(path, followLink: true) is not { } status)
            return null;

        var folder = tree.Enter(parent, name);
        stamps.Raise(folder, Run, depth: 0);
        var access = AccessTo(folder, path, above);
        var isListable = access == Access.Open && !status.IsShared && !_filter.IsAboveTheUser(path);
        return (folder, _passages[folder] = new Passage(path, status, access, isListable));
    }

    private Access AccessTo(Folder folder, string path, Passage above)
    {
        var parent = folder.Parent!;
        if (path == _filter.Home || path == _filter.ConfigHome || _filter.Settings.Roots.Contains(path))
            return Access.Open;
        if (_filter.IsJunk(folder.Name, path))
            return Access.Barred;

        // Being too crowded to list says nothing against the one child that was visited.
        var isInJunk = above.Access == Access.Barred || (parent.IsSkipped && Holds(above.Path, ScanFilter.JunkMarkers));
        var isIgnored = !folder.IsDiscoverable && !isInJunk && parent != tree.Top && _reader.Ignores(parent, above.Path, folder.Name);
        var access = isInJunk || isIgnored ? Access.Barred : _filter.IsPrivate(above.Path, folder.Name) ? Access.Private : above.Access;
        return access != Access.Open && Holds(path, Projects.CheckoutMarkers) ? Access.Open : access;
    }

    private bool Holds(string path, IEnumerable<string> names)
    {
        _blockedOn = path;
        var holds = names.Any(name => FileStamp.Of(PathText.Join(path, name), followLink: false).Exists);
        _blockedOn = null;
        return holds;
    }

    private void Spread(Step step, float cost)
    {
        var parentPath = step.Parent!.Path;
        foreach (var child in step.Parent.Children)
        {
            if (!child.IsDiscoverable || stamps.DepthOf(child, Run) >= step.Depth || _filter.MustWait(child))
                continue;

            var path = PathText.Join(parentPath, child.Name);
            if (IsSpent || (step.IsHere && HasSpentHalf))
            {
                CutOff ??= path;
                return;
            }

            // A checkout that has had half of the budget waits its turn like any other.
            if (step.IsHere && _folders >= budget.Folders / 2)
            {
                _queue.Enqueue(step with { IsHere = false }, cost / ShareHere);
                return;
            }

            if (Look(path, followLink: false) is { } status && !(status.IsMountPoint ?? status.Device != step.Device))
                Visit(child, path, status, step.Depth, cost, step.IsHere);
        }
    }

    /// <param name="depth">How many levels are to be listed, this one first.</param>
    /// <param name="isHere">It is on the way to the current directory, or in its checkout.</param>
    private void Visit(Folder folder, string path, FolderStatus status, int depth, float cost, bool isHere)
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
        var stepCost = (isThisCheckout ? ShareHere : 1) * (LevelCost + (MathF.Log2(folder.Children.Length) / 2));
        _queue.Enqueue(new Step(Root: null, folder, isUnlimited ? ScanStamps.Unlimited : depth - 1, status.Device, isThisCheckout), cost + stepCost);
    }

    private FolderStatus? Look(string path, bool followLink)
    {
        if (hangs(path))
            return null;

        _checks++;
        _blockedOn = path;
        var status = FolderStatus.Of(path, followLink);
        _blockedOn = null;
        return status;
    }

    /// <summary>Either a start to reach, or a folder whose children are to be listed.</summary>
    private readonly record struct Step(ScanRoot? Root, Folder? Parent, int Depth, long Device, bool IsHere);

    /// <param name="IsListable">Whether it is looked around for the sake of a known place below it.</param>
    private sealed record Passage(string Path, FolderStatus Status, Access Access, bool IsListable);
}
