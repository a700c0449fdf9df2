using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>
/// Finds the checkouts inside an ignored folder, such as repos/api or repos/acme/api, and keeps nothing else of it. Most ignored folders are
/// build output, so the search gives up early. Use it for one folder.
/// </summary>
internal sealed class NestedCheckouts(FolderTree tree, MountGuard guard, ScanDisk disk)
{
    /// <summary>The search of one ignored folder ends after this many folders in a row that are no checkouts.</summary>
    private const int MostMisses = 32;

    private int _misses;

    /// <summary>
    /// Whether an ignored folder is worth searching: it is at most two levels below a checkout's top or an ignore file. That leaves out the
    /// bin and dist of every package in a large repository.
    /// </summary>
    public static bool MayBeIn(Folder folder) =>
        folder.IsOutput && folder.Parent is { IgnoreStamp: not 0 } or { Parent.IgnoreStamp: not 0 };

    /// <returns>Whether the folder had to be listed.</returns>
    public bool Refresh(Folder folder, string path, string realPath, FolderStatus status)
    {
        if (folder.ListedAtMtime == status.Modified && folder.ListedAtMtime != 0)
            return false;

        var listed = FolderReader.MtimeToStore(status);
        var listing = disk.List(path);

        // Store no mtime for a checkout, so that it is listed in the usual way once the user has been there.
        folder.IsCheckout = listing is not null && Projects.CheckoutMarkers.Any(listing.Markers.Contains);
        if (folder.IsCheckout)
        {
            tree.NoteChange();
            return true;
        }

        var checkouts = new List<string>();
        var children = new List<(Subfolder Entry, FolderKind Kind)>();
        foreach (var entry in Searchable(listing))
        {
            var childPath = PathText.Join(realPath, entry.Name);
            var isOpen = MayLookAt(entry, childPath) && !tree.Filter.Settings.Exclude.Covers(PathText.Join(path, entry.Name));
            var isCheckout = isOpen && disk.Read(path, () => IsCheckout(childPath));
            var holdsCheckout = isOpen && !isCheckout && folder.Parent!.IsCheckout && disk.Read(path, () => HoldsCheckout(childPath));
            children.Add((entry, isCheckout || holdsCheckout ? FolderKind.Ignored : FolderKind.KeptOut));
            if (isCheckout)
                checkouts.Add(entry.Name);
        }

        tree.Replace(folder, children, listed);
        foreach (var name in checkouts)
            folder.Child(name)?.IsCheckout = true;
        return true;
    }

    private static List<Subfolder> Searchable(FolderListing? listing) => listing is null || ScanFilter.IsSkipped(listing) ? [] : listing.Subfolders;

    private bool MayLookAt(Subfolder entry, string realPath) =>
        _misses < MostMisses
        && !entry.IsLink
        && !tree.Filter.IsJunk(entry.Name, realPath)
        && !guard.IsForeignPoint(realPath)
        && !tree.Filter.Settings.Exclude.Covers(realPath);

    private bool IsCheckout(string realPath)
    {
        var isCheckout = Projects.CheckoutMarkers.Any(marker => FileStamp.Of(PathText.Join(realPath, marker), followLink: false).Exists);
        _misses = isCheckout ? 0 : _misses + 1;
        return isCheckout;
    }

    private bool HoldsCheckout(string realPath)
    {
        foreach (var entry in Searchable(FolderListing.Of(realPath, ScanFilter.Markers)))
        {
            var childPath = PathText.Join(realPath, entry.Name);
            if (MayLookAt(entry, childPath) && IsCheckout(childPath))
                return true;
        }

        return false;
    }
}
