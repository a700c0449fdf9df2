using Bookmarks.Core;
using Bookmarks.Platform;

namespace Bookmarks.Engine;

/// <summary>Tells a deleted directory from one on an unmounted disk. In doubt the answer is "not deleted": keeping an entry is harmless.</summary>
internal sealed class DeletionDetector(IHistoryView history, DiskProbe disk, long now)
{
    private const long LongAgoSeconds = 90 * 86_400;

    public bool IsDeleted(string path)
    {
        var top = PathText.SelfAndAncestors(path).TakeWhile(dir => disk.Check(dir) is Presence.Missing or Presence.File).LastOrDefault();
        if (top is null || PathText.Parent(top) is not { } parent || HoldsMountPoints(parent))
            return false;
        if (disk.Ask(parent, () => FileStamp.Of(top, followLink: false).IsLink, true))
            return false;

        // If the topmost missing folder was never visited, it may be a mount point that was removed on unmounting.
        var lastVisit = history.Index.UsageOf(path).LastVisit;
        var isLongAgo = lastVisit > 0 && now - lastVisit > LongAgoSeconds;
        if (history.Index.UsageOf(top).Visits == 0 && !isLongAgo)
            return false;

        if (history.Identities.TryGetValue(path, out var identity))
            return IsOnVolumeOf(parent, identity);
        return disk.Ask(parent, () => !MayBeMountPoint(parent, lastVisit), false);
    }

    private bool IsOnVolumeOf(string parent, FolderIdentity identity)
    {
        if (FolderIdentities.OfFolderOrLink(parent, disk) is not { } parentNow)
            return false;

        var parentThen = history.Identities.GetValueOrDefault(parent);
        return (parentThen.HasInodeOf(parentNow) ? identity.AfterRemount(parentThen, parentNow) : identity).Volume == parentNow.Volume;
    }

    /// <summary>Whether the system creates mount points in this directory while disks are plugged in.</summary>
    private static bool HoldsMountPoints(string directory) =>
        directory.Split('/') is ["", "mnt" or "media" or "Volumes" or "net"] or ["", "media", _] or ["", "run", ..];

    /// <summary>Deleting a folder updates its parent's mtime. Unmounting leaves a mount point with an old mtime and no subfolders.</summary>
    private static bool MayBeMountPoint(string directory, long lastVisit)
    {
        var isUnchanged = FileStamp.Of(directory).ModifiedSeconds < lastVisit;
        if (Directory.EnumerateFileSystemEntries(directory).Any())
            return isUnchanged || !Directory.EnumerateDirectories(directory).Any();
        return isUnchanged || lastVisit == 0 || Files.IsUntouched(directory);
    }
}
