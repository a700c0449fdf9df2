using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>
/// The folders found under one config. Any thread may read the tree without a lock, while a quick scan and a full scan both write to it.
/// </summary>
/// <remarks>
/// Only <see cref="Folder.Children"/> and <see cref="Growth"/> are protected by a lock, and an array of children is replaced, never
/// edited. A folder's other fields are single values that scans set without the lock, so the last writer wins. A listing is stored
/// with the mtime read before it, so a stale listing that wins is redone by the next scan. One race is not repaired until the folder
/// next changes: if an ignore file is edited while two scans run, a listing filtered by the old rules may win.
/// </remarks>
internal sealed class FolderTree(ScanFilter filter)
{
    private readonly Lock _childrenLock = new();

    /// <summary>A small cache for sharing strings: names such as src and tests occur thousands of times.</summary>
    private readonly string?[] _commonNames = new string?[4096];

    private readonly FolderIndex _index = new();
    private volatile bool _hasChanged;
    private int _version;

    public Folder Top { get; } = new(null, "");

    public ScanFilter Filter => filter;

    public GitFiles GitFiles { get; } = new();

    public ScanStamps QuickScans { get; } = new(folder => folder.QuickScanStamp, (folder, stamp) => folder.QuickScanStamp = stamp);

    public ScanStamps FullScans { get; } = new(folder => folder.FullScanStamp, (folder, stamp) => folder.FullScanStamp = stamp);

    /// <summary>Whether a scan has finished or filled the folder budget, so that later scans only have to look for changes.</summary>
    public bool IsWarm { get; set; }

    /// <summary>The last quick scan for new folders that ended in time. Any thread may replace it.</summary>
    public FinishedScan? LastScan { get; set; }

    /// <summary>The first folder that the last full scan left out for lack of budget; null if it left out none.</summary>
    public string? CutOff { get; set; }

    /// <summary>Folders added minus folders removed since the last pruning.</summary>
    public int Growth { get; private set; }

    /// <summary>Changes whenever a scan has listed or added a folder, so that a search may give another result.</summary>
    public int Version
    {
        get
        {
            lock (_childrenLock)
                return _version;
        }
    }

    public void NoteChange()
    {
        lock (_childrenLock)
            _version++;
    }

    /// <summary>Rebuilds the index if the tree has changed. Call it under the coordinator's memory lock.</summary>
    public FolderIndex Index()
    {
        if (!_hasChanged)
            return _index;

        _hasChanged = false;
        _index.Fill(Top);
        return _index;
    }

    /// <summary>Gets or adds a child on the path to a scan root, whether or not a listing has shown that child.</summary>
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

    /// <summary>Sets the children from a new listing. Those that still exist keep their subtrees.</summary>
    public void Replace(Folder folder, List<(Subfolder Entry, FolderKind Kind)> listed, long modified)
    {
        listed.Sort((a, b) => string.CompareOrdinal(a.Entry.Name, b.Entry.Name));
        var children = new List<Folder>(listed.Count);
        lock (_childrenLock)
        {
            foreach (var (entry, listedKind) in listed)
            {
                var known = folder.Child(entry.Name);
                var isListedByGit = known?.Kind is FolderKind.Worktree or FolderKind.AboveWorktree;
                var kind = listedKind == FolderKind.KeptOut && isListedByGit ? known!.Kind : listedKind;
                if (kind == FolderKind.KeptOut && known is not { IsOnVisitedPath: true })
                    continue;

                var isReplaced = known is { Inode: not 0 } && known.Inode != (uint)entry.Inode;
                var hasChangedKind = known?.Kind is FolderKind.Plain or FolderKind.Ignored && known.Kind != kind;
                var child = known is null || isReplaced || hasChangedKind ? new Folder(folder, Intern(entry.Name)) : known;
                child.Kind = kind;
                child.IsOnVisitedPath = known?.IsOnVisitedPath ?? false;
                child.Inode = (uint)entry.Inode;
                children.Add(child);
            }

            SetChildren(folder, children);
            folder.ListedAtMtime = modified;
            _version++;
        }
    }

    /// <summary>Removes the folders that neither this full scan nor the latest quick scan reached.</summary>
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
            bool IsReached(Folder candidate, int depth) => FullScans.DepthOf(candidate, fullScan) >= depth || QuickScans.DepthOf(candidate, QuickScans.Latest) >= depth;
            if (IsReached(folder, depth: 1))
                return;

            // The folder was not listed. Keep only the children that a scan passed through on the way to a scan root.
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
        _version++;
    }

    private string Intern(string name)
    {
        ref var slot = ref _commonNames[(uint)name.GetHashCode() % _commonNames.Length];
        return slot == name ? slot : slot = name;
    }
}
