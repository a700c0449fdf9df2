using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>The folders found under one config. Only the scanner's worker adds and removes folders. Any thread may read them, without a lock.</summary>
internal sealed class FolderTree(ScanFilter filter)
{
    /// <summary>A small cache for sharing strings: names such as src and tests occur thousands of times.</summary>
    private readonly string?[] _commonNames = new string?[4096];

    private volatile int _version;
    private int _countWhenPruned;

    public Folder Top { get; } = new(null, "");

    /// <summary>Until the next pruning it also holds removed folders, as <see cref="FolderKind.KeptOut"/>.</summary>
    public FolderIndex Index { get; private set; } = new();

    public ScanFilter Filter => filter;

    public GitFiles GitFiles { get; } = new();

    /// <summary>Whether a scan has finished or filled the folder budget, so that later scans only have to look for changes.</summary>
    public bool IsWarm { get; set; }

    /// <summary>The last quick scan for new folders that ended in time. Any thread may replace it.</summary>
    public ScanJob? LastScan { get; set; }

    /// <summary>What the latest quick scan reached; null if none has run since the last pruning.</summary>
    public ScanDepths? LatestQuickDepths { get; set; }

    /// <summary>The first folder that the last full scan left out for lack of budget; null if it left out none.</summary>
    public string? CutOff { get; private set; }

    /// <summary>Folders added since the last pruning.</summary>
    public int Growth => Index.Count - _countWhenPruned;

    /// <summary>Changes whenever a scan has listed or added a folder, so that a search may give another result.</summary>
    public int Version => _version;

    public void NoteChange() => _version++;

    /// <summary>Gets or adds a child on the path to a scan root, whether or not a listing has shown that child.</summary>
    public Folder Enter(Folder parent, string name)
    {
        var children = parent.Children;
        var at = Folder.IndexIn(children, name);
        if (at >= 0)
            return children[at];

        var child = Index.Add(new Folder(parent, name));
        parent.Children = [.. children.AsSpan(0, ~at), child, .. children.AsSpan(~at)];
        NoteChange();
        return child;
    }

    /// <summary>Sets the children from a new listing. Those that still exist keep their subtrees.</summary>
    public void Replace(Folder folder, List<(Subfolder Entry, FolderKind Kind)> listed, long modified)
    {
        listed.Sort((a, b) => string.CompareOrdinal(a.Entry.Name, b.Entry.Name));
        var children = new List<Folder>(listed.Count);
        foreach (var (entry, listedKind) in listed)
        {
            var known = folder.Child(entry.Name);
            var isListedByGit = known?.Kind is FolderKind.Worktree or FolderKind.AboveWorktree;
            var kind = listedKind == FolderKind.KeptOut && isListedByGit ? known!.Kind : listedKind;
            if (kind == FolderKind.KeptOut && known is not { IsOnVisitedPath: true })
                continue;

            var isReplaced = known is { Inode: not 0 } && known.Inode != (uint)entry.Inode;
            var hasChangedKind = known?.Kind is FolderKind.Plain or FolderKind.Ignored && known.Kind != kind;
            var child = known is null || isReplaced || hasChangedKind ? Index.Add(new Folder(folder, Intern(entry.Name))) : known;
            child.Kind = kind;
            child.IsOnVisitedPath = known?.IsOnVisitedPath ?? false;
            child.Inode = (uint)entry.Inode;
            children.Add(child);
        }

        SetChildren(folder, children);
        folder.ListedAtMtime = modified;
        NoteChange();
    }

    /// <summary>Removes the folders that neither this full scan nor the latest quick scan reached.</summary>
    public void Prune(Scan fullScan)
    {
        int DepthOf(Folder folder) => Math.Max(fullScan.Depths.Of(folder), LatestQuickDepths?.Of(folder) ?? -1);

        // Of a folder that was not listed, keep only the children that a scan passed through on the way to a scan root.
        Top.Collect(folder => folder.Children.Length > 0 && DepthOf(folder) < 1, folder =>
        {
            folder.ListedAtMtime = 0;
            SetChildren(folder, [.. folder.Children.Where(child => DepthOf(child) >= 0)]);
        });

        if (Count(_ => true) < Index.Count)
        {
            var index = new FolderIndex();
            Top.Collect(_ => true, folder => index.Add(folder));
            Index = index;
        }

        (_countWhenPruned, LatestQuickDepths, CutOff, IsWarm) = (Index.Count, null, fullScan.CutOff, true);
    }

    public int Count() => Count(folder => folder is { IsDiscoverable: true, IsSkipped: false });

    private int Count(Func<Folder, bool> test)
    {
        var count = 0;
        Top.Collect(test, _ => count++);
        return count;
    }

    private void SetChildren(Folder folder, List<Folder> children)
    {
        var before = folder.Children;
        if (children.SequenceEqual(before))
            return;

        folder.Children = [.. children];
        foreach (var removed in before.Where(child => folder.Child(child.Name) != child))
        {
            removed.Kind = FolderKind.KeptOut;
            removed.Collect(_ => true, below => below.Kind = FolderKind.KeptOut);
        }

        NoteChange();
    }

    private string Intern(string name)
    {
        ref var slot = ref _commonNames[(uint)name.GetHashCode() % _commonNames.Length];
        return slot == name ? slot : slot = name;
    }
}
