using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>Brings one folder of the tree up to date with the disk. Each scan has its own reader.</summary>
internal sealed class FolderReader(FolderTree tree, MountGuard guard, ScanDisk disk)
{
    /// <summary>Sentinel for <see cref="Folder.ListedAtMtime"/>: the folder has been read, but the next scan must list it again.</summary>
    private const long MustRelist = -1;

    /// <summary>A root from the config may have this many times the usual number of entries, because the user asked for it.</summary>
    private const int RootLimitFactor = 10;

    /// <summary>After this many links in one folder that lead to no folder, the rest are left out. Some folders hold thousands.</summary>
    private const int MostLinksToFiles = 64;

    private const int MostCachedRules = 64;
    private const long Second = 1_000_000_000;

    private readonly ScanFilter _filter = tree.Filter;
    private readonly Dictionary<Folder, IgnoreRules> _rules = [];
    private readonly IgnoreReader _ignoreReader = new(tree.Filter.Home, tree.GitFiles);
    private int _linksToFiles;

    /// <summary>Sets <see cref="Folder.IsSkipped"/> for a folder that no scan has listed. Adds nothing to the tree.</summary>
    /// <returns>Whether the folder may be a search result.</returns>
    public static bool Peek(Folder folder, string path)
    {
        if (FolderStatus.Of(path, followLink: false) is not { IsMountPoint: not true } status)
            return true;

        folder.IsSkipped = FolderListing.Of(path, ScanFilter.Markers) is not { } listing || ScanFilter.IsSkipped(listing);
        if (!folder.IsSkipped && folder.ListedAtMtime == 0)
            folder.ListedAtMtime = MustRelist;
        return !folder.IsSkipped;
    }

    /// <summary>The <see cref="Folder.ListedAtMtime"/> for a listing that is about to be made.</summary>
    public static long MtimeToStore(FolderStatus status) => IsMtimeTooRecent(status.Modified) ? MustRelist : status.Modified;

    /// <param name="realPath">The path with its links resolved.</param>
    /// <returns>Whether the folder had to be listed.</returns>
    public bool Refresh(Folder folder, string path, string realPath, FolderStatus status)
    {
        if (!folder.IsRoot && _filter.Settings.Roots.Contains(path))
            (folder.IsRoot, folder.ListedAtMtime) = (true, 0);

        var hasSameRules = folder.IgnoreStamp == 0 || folder.IgnoreStamp == IgnoreStampOf(folder, path);
        if (folder.ListedAtMtime == status.Modified && folder.ListedAtMtime != 0 && hasSameRules)
            return false;

        var listed = MtimeToStore(status);
        var listing = disk.List(path, folder.IsRoot ? RootLimitFactor : 1);
        folder.IsSkipped = listing is null || (folder.IsRoot ? listing.IsTooLarge : ScanFilter.IsSkipped(listing));
        if (!folder.IsSkipped)
            ApplyMarkers(folder, path, listing!);

        var children = folder.IsSkipped || listing!.Subfolders.Count == 0 ? [] : disk.Read(path, () => WithKinds(folder, path, realPath, listing));

        // chmod does not change the mtime, so an unreadable folder is tried again.
        tree.Replace(folder, children, listing is null ? MustRelist : listed);
        return true;
    }

    /// <summary>Whether the ignore files at and above the folder cover this child of it.</summary>
    public bool Ignores(Folder folder, string path, string name) => disk.Read(path, () => IgnoreRules.Ignores(RulesAt(folder, path), PathText.Join(path, name), name));

    /// <summary>
    /// Whether the mtime is within one tick of the file system's clock from now, so that a further change might not alter it. Uses the
    /// system clock, as the file system does.
    /// </summary>
    private static bool IsMtimeTooRecent(long modified)
    {
        var tick = modified % Second == 0 ? 2 * Second : Second / 50;
        var now = (TimeProvider.System.GetUtcNow() - DateTimeOffset.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick;
        return Math.Abs(now - modified) < tick;
    }

    private static void ForceRelisting(Folder folder)
    {
        foreach (var child in folder.Children.Where(child => child.ListedAtMtime != 0))
        {
            child.ListedAtMtime = MustRelist;
            ForceRelisting(child);
        }
    }

    private void ApplyMarkers(Folder folder, string path, FolderListing listing)
    {
        folder.IsCheckout = listing.Markers.Count > 0 && path != _filter.Home && Projects.CheckoutMarkers.Any(listing.Markers.Contains);
        var hasRules = (folder.IsCheckout || listing.Markers.Contains(IgnoreReader.IgnoreFile)) && _filter.HeedsIgnoreFiles(path);
        var stamp = hasRules ? IgnoreStampOf(folder, path) : default;
        if (stamp == folder.IgnoreStamp)
            return;

        (folder.IgnoreStamp, folder.ListedAtMtime) = (stamp, MustRelist);
        _rules.Remove(folder);
        ForceRelisting(folder);
    }

    private ushort IgnoreStampOf(Folder folder, string path) => disk.Read(path, () => _ignoreReader.StampOf(path, folder.IsCheckout));

    private List<(Subfolder, FolderKind)> WithKinds(Folder folder, string path, string realPath, FolderListing listing)
    {
        var rules = RulesAt(folder, path);
        _linksToFiles = 0;
        return listing.Subfolders.ConvertAll(child => (child, KindOf(folder, path, realPath, child, rules)));
    }

    private FolderKind KindOf(Folder folder, string path, string realPath, Subfolder child, List<IgnoreRules> rules)
    {
        var childPath = PathText.Join(path, child.Name);
        var realChildPath = realPath == path ? childPath : PathText.Join(realPath, child.Name);
        var isHomeAgain = realChildPath == _filter.RealHome && childPath != _filter.Home;
        var isKeptOut = isHomeAgain
            || _filter.IsJunk(child.Name, childPath)
            || _filter.IsPrivate(path, child.Name)
            || guard.IsForeignPoint(realChildPath)
            || _filter.Settings.Exclude.Covers(childPath)
            || (realPath != path && _filter.Settings.Exclude.Covers(realChildPath))
            || (child.IsLink && !LeadsToPlace(realPath, child.Name));
        if (isKeptOut)
            return FolderKind.KeptOut;
        if (!folder.IsRoot && IgnoreRules.Ignores(rules, childPath, child.Name))
            return FolderKind.Ignored;
        return child.IsLink ? FolderKind.Link : FolderKind.Plain;
    }

    /// <summary>A link whose target is missing counts, because its disk may return without a change to this folder's mtime.</summary>
    private bool LeadsToPlace(string realParent, string link)
    {
        if (_linksToFiles >= MostLinksToFiles)
            return false;

        var target = guard.Resolve(realParent, link);
        var isAllowed = target is not null && !PathText.IsWithin(realParent, target) && _filter.AllowsTarget(target);
        var stamp = isAllowed ? FileStamp.Of(target!, followLink: false) : default;
        _linksToFiles += stamp.IsDirectory ? 0 : 1;
        return isAllowed && (stamp.IsDirectory || !stamp.Exists);
    }

    private List<IgnoreRules> RulesAt(Folder folder, string path)
    {
        var nearestFirst = new List<IgnoreRules>();
        for (var at = folder; at is not null; at = at.IsCheckout || at.IsRoot ? null : at.Parent)
        {
            if (at.IgnoreStamp == 0)
                continue;
            if (_rules.Count > MostCachedRules)
                _rules.Clear();
            if (!_rules.TryGetValue(at, out var rules))
                rules = _rules[at] = _ignoreReader.Read(at == folder ? path : at.Path, at.IsCheckout);
            nearestFirst.Add(rules);
        }

        return nearestFirst;
    }
}
