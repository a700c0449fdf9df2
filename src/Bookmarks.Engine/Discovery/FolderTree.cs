using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>The folders that have been found under one config. Any thread may read it at any time; changes take turns here.</summary>
internal sealed class FolderTree(ScanFilter filter)
{
    private readonly Lock _childrenLock = new();

    /// <summary>Names such as src and tests are there thousands of times, and are kept once.</summary>
    private readonly string?[] _commonNames = new string?[4096];

    private readonly FolderIndex _index = new();
    private volatile bool _hasChanged;

    public Folder Top { get; } = new(null, "");

    public ScanFilter Filter => filter;

    public ScanStamps QuickScans { get; } = new(folder => folder.QuickScanStamp, (folder, stamp) => folder.QuickScanStamp = stamp);

    public ScanStamps FullScans { get; } = new(folder => folder.FullScanStamp, (folder, stamp) => folder.FullScanStamp = stamp);

    /// <summary>Whether a walk has been to its end or to the budget, so that later ones only have to look for changes.</summary>
    public bool IsWarm { get; set; }

    /// <summary>The first folder that the budget left out of the last survey; null if it left out none.</summary>
    public string? CutOff { get; set; }

    /// <summary>How many folders have come since the last pruning, less those that have gone.</summary>
    public int Growth { get; private set; }

    /// <summary>Whether <see cref="Index"/> would have nothing to do.</summary>
    public bool IsIndexed => !_hasChanged;

    /// <summary>For requests, one at a time.</summary>
    public FolderIndex Index()
    {
        if (!_hasChanged)
            return _index;

        _hasChanged = false;
        _index.Fill(Top);
        return _index;
    }

    /// <summary>The child on the way to a known place, which is there whether a listing has shown it or not.</summary>
    public Folder Enter(Folder parent, string name)
    {
        lock (_childrenLock)
        {
            var children = parent.Children;
            var at = Folder.IndexIn(children, name);
            if (at >= 0)
                return children[at];

            var child = new Folder(parent, name);
            SetChildren(parent, [.. children.AsSpan(0, ~at), child, .. children.AsSpan(~at)]);
            return child;
        }
    }

    /// <summary>Keeps what is known below the children that are still there.</summary>
    public void Replace(Folder folder, List<(Subfolder Entry, bool IsFound)> listed, long modified)
    {
        listed.Sort((a, b) => string.CompareOrdinal(a.Entry.Name, b.Entry.Name));
        var children = new List<Folder>(listed.Count);
        lock (_childrenLock)
        {
            foreach (var (entry, isDiscoverable) in listed)
            {
                var known = folder.Child(entry.Name);
                if (!isDiscoverable && known is not { IsOnVisitedPath: true })
                    continue;

                var isReplaced = known is { Inode: not 0 } && known.Inode != (uint)entry.Inode;
                var isNewlyKeptOut = known is { IsDiscoverable: true } && !isDiscoverable;
                var child = known is null || isReplaced || isNewlyKeptOut ? new Folder(folder, Shared(entry.Name)) : known;
                child.IsDiscoverable = isDiscoverable;
                child.IsOnVisitedPath = known?.IsOnVisitedPath ?? false;
                child.Inode = (uint)entry.Inode;
                children.Add(child);
            }

            SetChildren(folder, children);
            folder.ListedAtMtime = modified;
        }
    }

    /// <summary>Drops what neither the survey that has just ended nor the latest sweep has reached.</summary>
    public void Prune(int fullScan)
    {
        Prune(Top, fullScan);
        lock (_childrenLock)
            Growth = 0;
    }

    public int Count() => CountBelow(Top);

    private static int CountBelow(Folder folder)
    {
        var count = 0;
        foreach (var child in folder.Children)
            count += CountBelow(child) + (child is { IsDiscoverable: true, IsSkipped: false } ? 1 : 0);
        return count;
    }

    private void Prune(Folder folder, int fullScan)
    {
        foreach (var child in folder.Children)
        {
            if (child.Children.Length > 0)
                Prune(child, fullScan);
        }

        lock (_childrenLock)
        {
            bool IsReached(Folder some, int depth) => FullScans.DepthOf(some, fullScan) >= depth || QuickScans.DepthOf(some, QuickScans.Latest) >= depth;
            if (IsReached(folder, depth: 1))
                return;

            // It may still be on the way to a known place.
            folder.ListedAtMtime = 0;
            SetChildren(folder, [.. folder.Children.Where(child => IsReached(child, depth: 0))]);
        }
    }

    private void SetChildren(Folder folder, List<Folder> children)
    {
        if (children.SequenceEqual(folder.Children))
            return;

        Growth += children.Count - folder.Children.Length;
        folder.Children = [.. children];
        _hasChanged = true;
    }

    private string Shared(string name)
    {
        ref var slot = ref _commonNames[(uint)name.GetHashCode() % _commonNames.Length];
        return slot == name ? slot : slot = name;
    }
}
